import math
import statistics

from rnglab import Binomial, EstimatedPmf, Generator, estimate_pmf, mean_interval, variance_interval
from rnglab.compat import R
from rnglab.course import Page
from rnglab.plots import plot_pmf

MEAN = 4 * 0.6
VARIANCE = 4 * 0.6 * 0.4


def pmf(x: int) -> float:
    return math.comb(4, x) * 0.6**x * 0.4 ** (4 - x)


def heads(rng: Generator) -> int:
    u, total = rng.uniform(), 0.0
    for x in range(4):
        total += pmf(x)
        if u <= total:
            return x
    return 4


def draws_from_r() -> list[int]:
    r = R(361)
    return [heads(r) for _ in range(1000)]


MEAN_FROM_R = statistics.fmean(draws_from_r())


def with_rnglab() -> EstimatedPmf:
    return estimate_pmf(Binomial(n=4, p=0.6), R(361), 1000)


def work(page: Page, rng: Generator) -> None:
    page.text(r"""
        Each sequence with $x$ heads has the same probability, and the heads can fall in
        $\binom{4}{x}$ ways:

        $$P(X = x) = \binom{4}{x} \, 0.6^x \, 0.4^{4-x}.$$

        The mean is $np = 2.4$ and the variance $np(1-p) = 0.96$. Inversion spends one uniform on a
        value, where tossing would spend four.
    """)
    page.code(pmf, heads, draws_from_r)
    draws = draws_from_r()
    shares = [draws.count(x) / len(draws) for x in range(5)]
    page.result("mean on R's stream", MEAN_FROM_R, exact=MEAN)
    page.result("variance on R's stream", statistics.variance(draws), exact=VARIANCE)
    page.result("shares on R's stream", shares, exact=[pmf(x) for x in range(5)])
    page.text("Are those gaps more than chance? The intervals say.")
    page.result("mean", mean_interval(draws), exact=MEAN)
    page.result("variance", variance_interval(draws), exact=VARIANCE)

    page.text("### The library's way")
    page.code(with_rnglab)
    estimates = with_rnglab()
    page.result("shares, by Binomial", [estimate.value for estimate in estimates.values()])
    ax = page.figure("The shares with their 95% intervals, and the true pmf.", height=2.8)
    plot_pmf(estimates, Binomial(4, 0.6), ax=ax)
