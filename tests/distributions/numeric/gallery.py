"""Awkward pdfs, each with SciPy's law as its judge.

`python -m tests.distributions.numeric.gallery` prints the accuracy table of docs/custom-laws.md.
"""

import math
import statistics
import time
import warnings
from types import SimpleNamespace

import numpy as np
from scipy import stats

from rnglab.distributions import Density

INF, LINE, PI = math.inf, (-math.inf, math.inf), math.pi
SMALL = 10.0 ** -np.arange(1, 16)
LEVELS = np.sort(np.concatenate([np.random.default_rng(1).random(2000), SMALL, 1 - SMALL]))


def own(law):
    return law.pdf, law.support(), law


def bell(mu, sigma):
    return lambda x: np.exp(-(((x - mu) / sigma) ** 2) / 2) / (sigma * math.sqrt(2 * PI))


def normal(mu, sigma, support=LINE):
    return bell(mu, sigma), support, stats.norm(mu, sigma)


def mixed(*parts):
    mean = sum(w * law.mean() for w, law in parts)
    return SimpleNamespace(
        cdf=lambda x: sum(w * law.cdf(x) for w, law in parts),
        mean=lambda: mean,
        var=lambda: sum(w * (law.var() + (law.mean() - mean) ** 2) for w, law in parts),
    )


def two_blocks(x):
    return 0.5 if 0 <= x <= 1 or 2 <= x <= 3 else 0


GALLERY = {
    "smooth": {
        "exercise 13": (lambda x: 3 * (x - 1) ** 2, (1, 2), stats.beta(3, 1, loc=1)),
        "exercise 17": (
            lambda x: 3 / (1 + x) ** 3,
            (0, math.sqrt(3) - 1),
            stats.truncpareto(2, math.sqrt(3), loc=-1),
        ),
        "normal": normal(0, 1),
        "constant": (lambda x: 1, (0, 1), stats.uniform()),
        "Weibull 50": own(stats.weibull_min(50)),
    },
    "formulas that fail far out": {
        "OverflowError": (
            lambda x: math.exp(-x) / (1 + math.exp(-x)) ** 2,
            LINE,
            stats.logistic(),
        ),
        "inf / inf": (lambda x: np.exp(-x) / (1 + np.exp(-x)) ** 2, LINE, stats.logistic()),
        "inf * 0": (lambda x: x**3 * np.exp(-x) / 6, (0, INF), stats.gamma(4)),
        "cancellation": (lambda x: (1 - np.tanh(x / 2) ** 2) / 4, LINE, stats.logistic()),
        "ValueError": (lambda x: 2 / PI * math.sqrt(1 - x * x), LINE, stats.semicircular()),
        "early overflow": (lambda x: 20 * x**19 / (1 + x) ** 21, (0, INF), stats.betaprime(20, 1)),
    },
    "heavy tails": {
        "Cauchy": (lambda x: 1 / (PI * (1 + x * x)), LINE, stats.cauchy()),
        "Student 2": (lambda x: (2 + x * x) ** -1.5, LINE, stats.t(2)),
        "Levy": (lambda x: np.exp(-0.5 / x) / np.sqrt(2 * PI * x**3), (0, INF), stats.levy()),
        **{f"Pareto {shape}": own(stats.pareto(shape)) for shape in (0.1, 1, 1.1, 2.05)},
        "lognormal 5": own(stats.lognorm(5)),
    },
    "poles at 0": {
        "ZeroDivisionError": (
            lambda x: math.exp(-x) / math.sqrt(PI * x),
            (0, INF),
            stats.gamma(0.5),
        ),
        "steep": (lambda x: 0.05 * x**-0.95, (0, 1), stats.powerlaw(0.05)),
        "inside": (lambda x: np.exp(-abs(x)) / np.sqrt(4 * PI * abs(x)), LINE, stats.dgamma(0.5)),
        "upper end": (
            lambda x: np.exp(x) / np.sqrt(-PI * x),
            (-INF, 0),
            SimpleNamespace(
                cdf=lambda x: stats.gamma.sf(-x, 0.5), mean=lambda: -0.5, var=lambda: 0.5
            ),
        ),
    },
    "kinks, jumps and gaps": {
        "Laplace": (lambda x: np.exp(-abs(x - 0.3137)) / 2, LINE, stats.laplace(0.3137)),
        "triangle": own(stats.triang(0.3137)),
        "gap": (two_blocks, (0, 3), mixed((0.5, stats.uniform()), (0.5, stats.uniform(2)))),
        "histogram": own(stats.rv_histogram((np.arange(40) % 7, np.linspace(0.123, 7, 41)))),
    },
    "scales 1e-12 and 1e12": {
        "tiny": normal(0, 1e-12),
        "huge": normal(0, 1e12),
        "tiny and shifted": normal(3e-12, 1e-14),
        "huge and shifted": normal(7.3e12, 1e10),
        "tiny Cauchy": own(stats.cauchy(0, 1e-12)),
        "huge exponential": own(stats.expon(0, 1e12)),
    },
    "far peaks": {
        "at 116": normal(116, 3.81, (0, INF)),
        "at a million": normal(1e6, 1),
        "at no round number": normal(54321.123, 0.5),
        "second mode": (
            lambda x: (bell(0, 1)(x) + bell(1000, 1)(x)) / 2,
            LINE,
            mixed((0.5, stats.norm()), (0.5, stats.norm(1000))),
        ),
        "faint second mode": (
            lambda x: 0.999 * bell(0, 1)(x) + 0.001 * bell(12345.6, 0.1)(x),
            LINE,
            mixed((0.999, stats.norm()), (0.001, stats.norm(12345.6, 0.1))),
        ),
    },
}

# Here one step between floats holds more than 1e-10 of the mass, so no sampler can do better.
TOO_FINE_FOR_FLOATS = {
    "arcsine": (lambda x: 1 / (PI * math.sqrt(1 - x * x)), (-1, 1), stats.arcsine(-1, 2)),
    "upper pole": (lambda x: 0.5 / np.sqrt(1 - x), (0, 1), stats.beta(1, 0.5)),
    "shifted pole": own(stats.gamma(0.5, loc=3)),
    "pole behind an if": (
        lambda x: 0.5 / math.sqrt(x - 1) if 1 < x < 2 else 0,
        LINE,
        stats.beta(0.5, 1, loc=1),
    ),
    "peak at a billion": normal(1e9, 1),
}


def true_error(density, judge):
    return np.abs(judge.cdf(density.ppf(LEVELS)) - LEVELS).max()


def main():
    warnings.simplefilter("ignore")
    print("| pdfs | number | worst error | worst `error` | median build, ms | slowest, ms |")
    print("|---|---:|---:|---:|---:|---:|")
    for kind, cases in {**GALLERY, "too fine for floats": TOO_FINE_FOR_FLOATS}.items():
        errors, stated, times = [], [], []
        for pdf, support, judge in cases.values():
            runs = []
            for _ in range(5):
                start = time.process_time()
                density = Density(pdf, support)
                runs.append(1000 * (time.process_time() - start))
            times.append(statistics.median(runs))
            errors.append(true_error(density, judge))
            stated.append(density.error)
        accuracy = f"{max(errors):.1e} | {max(stated):.1e}"
        speed = f"{statistics.median(times):.0f} | {max(times):.0f}"
        print(f"| {kind} | {len(cases)} | {accuracy} | {speed} |")


if __name__ == "__main__":
    main()
