import math

import numpy as np

from rnglab import Estimate, Generator, Laplace, estimate_quantile
from rnglab.course import Page
from rnglab.plots import plot_histogram


def quantile(p: float) -> float:
    return math.log(2 * p) if p <= 0.5 else -math.log(2 * (1 - p))


def laplace(rng: Generator) -> float:
    return quantile(rng.uniform() or 2**-54)  # a generator may give 0, which has no logarithm


def standard_error(p: float, n: int) -> float:
    density = math.exp(-abs(quantile(p))) / 2
    return math.sqrt(p * (1 - p) / n) / density


def with_rnglab(rng: Generator) -> Estimate:
    return estimate_quantile(Laplace(), rng, 10_000, p=0.1)


def work(page: Page, rng: Generator) -> None:
    page.text(r"""
        The cdf is $e^x/2$ to the left of 0 and $1 - e^{-x}/2$ to the right. So the inverse has two
        branches: $\log(2U)$ for $U \le 1/2$, and $-\log(2(1-U))$ above.

        The share of draws below the true quantile $q$ has the standard error $\sqrt{p(1-p)/n}$.
        Near $q$ the cdf has slope $f(q)$, so an error in that share moves the sample's quantile by

        $$\frac{\sqrt{p(1-p)/n}}{f(q)}.$$
    """)
    page.code(quantile, laplace, standard_error)
    n = 10_000
    draws = [laplace(rng) for _ in range(n)]
    rows = []
    for p in np.arange(1, 10) / 10:
        found, q, error = np.quantile(draws, p), quantile(p), standard_error(p, n)
        rows.append([p, f"{found:.4f}", f"{q:.4f}", f"{error:.4f}", f"{(found - q) / error:+.2f}"])
    page.table(["p", "sample", "theory", "std. error", "deviation"], rows)
    page.result("standard error at p = 0.1", standard_error(0.1, n))
    page.result("standard error at p = 0.5", standard_error(0.5, n))
    page.text("""
        Most deviations should be within 2. Neighbouring deciles come from the same draws, so they
        tend to err together.

        **A version in circulation gives 0.0155 and 0.0071 for these two.** Its density term is
        wrong: those figures result if one puts $e^{-q^2}/2$ under the root, where $f(q)^2$
        belongs. They are too small, and make a right sampler look suspect. Repeating the whole
        experiment 100 times settles it.
    """)
    repeats = [np.quantile(Laplace().sample(rng, n), [0.1, 0.5]) for _ in range(100)]
    for p, spread in zip([0.1, 0.5], np.std(repeats, axis=0, ddof=1), strict=True):
        page.result(f"observed spread at p = {p}", round(spread, 4), exact=standard_error(p, n))
    plot_histogram(draws, Laplace(), ax=page.figure("10,000 draws, and the density."))

    page.text("### The library's way\n\nIts interval uses order statistics, and needs no density.")
    page.code(with_rnglab)
    page.result("first decile, by Laplace", with_rnglab(rng), exact=quantile(0.1))
