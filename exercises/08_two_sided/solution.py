import math
from collections.abc import Callable

from rnglab import (
    Estimate,
    Generator,
    MassFunction,
    estimate_mean,
    mean_interval,
    proportion_interval,
)
from rnglab.course import Page
from rnglab.plots import plot_histogram


def two_sided(pmf: Callable[[int], float], p: float, rng: Generator) -> int:
    u = rng.uniform()
    if u < p:
        indices = range(100_000)
    else:
        indices, u = range(-1, -100_000, -1), u - p
    for i in indices:
        u -= pmf(i)
        if u < 1e-15:  # not 0, since rounding can leave a sliver that no term would fill
            return i
    raise ValueError("this side holds less probability than p says")


def lopsided(i: int) -> float:
    return 0.7 * 0.25 * 0.75**i if i >= 0 else 0.3 * 0.5**-i


def with_rnglab(rng: Generator) -> Estimate:
    return estimate_mean(MassFunction(lopsided, support=(-math.inf, math.inf)), rng, 10_000)


def work(page: Page, rng: Generator) -> None:
    page.text(r"""
        Inversion needs only that each index own a piece of $[0, 1)$ as long as its probability;
        the order of the pieces does not matter. Lay out $p_0, p_1, \ldots$ from 0, which fills
        $[0, p)$, and then $p_{-1}, p_{-2}, \ldots$ from $p$. One comparison chooses the side, and
        the search goes outwards. It returns the index $i$; the value is $a_i$.

        In the example $a_i = i$. The right side holds 0.7 and decays slowly, with mean 3; the left
        holds 0.3 and decays fast, with mean $-2$. So the mean is $0.7 \cdot 3 - 0.3 \cdot 2$.
    """)
    page.code(two_sided, lopsided)
    draws = [two_sided(lopsided, 0.7, rng) for _ in range(10_000)]
    mean = 0.7 * 3 - 0.3 * 2
    page.result("mean", mean_interval(draws), exact=mean)
    page.result("P(X ≥ 0)", proportion_interval(sum(i >= 0 for i in draws), len(draws)), exact=0.7)
    law = MassFunction(lopsided, support=(-math.inf, math.inf))
    plot_histogram(draws, law, ax=page.figure("10,000 draws of the lopsided law, and its pmf."))

    page.text("### The library's way")
    page.code(with_rnglab)
    page.result("mean, by MassFunction", with_rnglab(rng), exact=mean)
