import math

import numpy as np
from attrs import astuple

from rnglab import (
    BoxMuller,
    Estimate,
    Generator,
    Normal,
    estimate_probability,
    mean_interval,
    proportion_interval,
    variance_interval,
)
from rnglab.course import Page
from rnglab.distributions import summarize
from rnglab.plots import plot_histogram

SHARE = math.erf(2 / math.sqrt(2))


def box_muller(rng: Generator) -> tuple[float, float]:
    theta = 2 * math.pi * rng.uniform()
    r = math.sqrt(-2 * math.log(1 - rng.uniform()))
    return r * math.cos(theta), r * math.sin(theta)


def normal(mean: float, variance: float, rng: Generator) -> float:
    return mean + math.sqrt(variance) * box_muller(rng)[0]


def with_rnglab(rng: Generator) -> Estimate:
    normal = BoxMuller(mu=10, sigma=3)
    return estimate_probability(normal, rng, 10_000, of=lambda x: abs(x - 10) < 6)


def work(page: Page, rng: Generator) -> None:
    page.text(r"""
        $\Theta$ is uniform on the circle and $S = R^2$ is exponential with mean 2, so their joint
        density is $e^{-s/2}/(4\pi)$. In polar coordinates $dx \, dy = \frac{1}{2} ds \, d\theta$,
        so the density of $(X, Y)$ is twice that:

        $$\frac{e^{-(x^2+y^2)/2}}{2\pi} = \frac{e^{-x^2/2}}{\sqrt{2\pi}} \cdot
        \frac{e^{-y^2/2}}{\sqrt{2\pi}}.$$

        It factors into two standard normal densities, so $X$ and $Y$ are independent. Many books
        write $\log V$ for $\log(1-V)$. That has the same law, gives other numbers from a seed, and
        fails if $V = 0$. Variance 9 means multiplying by 3.
    """)
    page.code(box_muller, normal)
    draws = np.array([normal(10, 9, rng) for _ in range(10_000)])
    within = np.sum(abs(draws - 10) < 2 * 3)
    page.result("share within 2σ", proportion_interval(within, len(draws)), exact=SHARE)
    page.result("mean", mean_interval(draws), exact=10)
    page.result("variance", variance_interval(draws), exact=9)
    six = [round(x, 3) for x in astuple(summarize(draws))]
    page.result("min, quartile, median, mean, quartile, max", six)
    ax = page.figure("10,000 normals. The dashed lines are two deviations from the mean.")
    plot_histogram(draws, Normal(mu=10, sigma=3), kde=True, ax=ax)
    ax.set_title("Normal with mean 10 and variance 9, by Box–Muller")
    for edge in (4, 16):
        ax.axvline(edge, color="black", linestyle="--", linewidth=1)

    page.text("If $X$ and $Y$ are independent, then $E(XY) = 0$ and $E(X^2 Y^2) = 1$.")
    x, y = np.array([box_muller(rng) for _ in range(10_000)]).T
    page.result("mean of XY", mean_interval(x * y), exact=0)
    page.result("mean of X²Y²", mean_interval((x * y) ** 2), exact=1)

    page.text("### The library's way")
    page.code(with_rnglab)
    page.result("share within 2σ, by BoxMuller", with_rnglab(rng), exact=SHARE)
