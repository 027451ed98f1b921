import math

import numpy as np

from rnglab import (
    Estimate,
    Generator,
    Inversion,
    StalledError,
    estimate_probability,
    proportion_interval,
)
from rnglab.course import Page

EXPECTED_PASSES = math.inf


def pmf(y: int) -> float:
    return 1 / (y * (y + 1))


def by_loop(rng: Generator) -> int:
    u = rng.uniform()
    for y in range(1, 10**8):
        if u <= 1 - 1 / (1 + y):
            return y
    raise StalledError(f"u = {u} needs more than 100 million passes")


def by_formula(rng: Generator) -> int:
    v = 1 - rng.uniform()  # uniform too, and never 0
    return max(1, math.ceil(1 / v) - 1)  # v = 1 would give 0


def with_rnglab(rng: Generator) -> Estimate:
    y = Inversion(lambda u: np.maximum(1, np.ceil(1 / (1 - u)) - 1))
    return estimate_probability(y, rng, 10_000, of=lambda y: y > 9)


def work(page: Page, rng: Generator) -> None:
    page.text(r"""
        **(a)** The loop has stopped by $y$ exactly when $U \le y/(y+1)$, so that is the cdf, and

        $$P(Y = y) = \frac{y}{y+1} - \frac{y-1}{y} = \frac{1}{y(y+1)}.$$

        The loop makes $Y - 1$ passes, and $EY = \sum 1/(y+1)$ is a harmonic series. Every run
        ends, yet **the expected number of passes is infinite.**

        **(b)** $\lceil 1/U \rceil - 1 = y$ when $1/(y+1) \le U < 1/y$, an interval of length
        $1/(y(y+1))$. The formula takes the same time for every $U$, so it is the faster. A
        generator can return 0, so the code divides by $1 - U$. That also makes it give the very
        value that the loop would.
    """)
    page.code(by_loop, by_formula)
    n, twin = 2000, page.new_generator()
    looped, direct = [by_loop(rng) for _ in range(n)], [by_formula(twin) for _ in range(n)]
    for y in (1, 2, 3):
        page.result(f"P(Y = {y})", proportion_interval(looped.count(y), n), exact=pmf(y))
    page.result("loop and formula agree on 2,000 uniforms", looped == direct)
    page.result("passes made by the loop", sum(looped) - n)
    page.result("of which in its longest run", max(looped) - 1)
    page.text("The partial sums for the mean grow like a logarithm, and never settle.")
    sums = [[f"{10**k:,}", sum(y * pmf(y) for y in range(1, 10**k + 1))] for k in range(1, 6)]
    page.table(["terms", "sum of y P(Y = y)"], sums)

    page.text("### The library's way")
    page.code(with_rnglab)
    page.result("P(Y > 9)", with_rnglab(rng), exact=1 - sum(map(pmf, range(1, 10))))
