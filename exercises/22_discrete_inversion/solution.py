from rnglab import Discrete, EstimatedPmf, Generator, estimate_pmf, proportion_interval
from rnglab.compat import R
from rnglab.course import Page
from rnglab.plots import plot_pmf

PROBS = [0.3, 0.2, 0.5]


def discrete(probs: list[float], rng: Generator) -> int:
    u, total = rng.uniform(), 0.0
    for x, p in enumerate(probs):
        total += p
        if u <= total and p > 0:
            return x
    return len(probs) - 1  # rounding can leave the total just short of 1


def counts_from_r() -> list[int]:
    r = R(361)
    draws = [discrete([0.3, 0.2, 0.5], r) for _ in range(1000)]
    return [draws.count(x) for x in range(3)]


SHARES_FROM_R = [count / 1000 for count in counts_from_r()]


def with_rnglab() -> EstimatedPmf:
    return estimate_pmf(Discrete([0, 1, 2], [0.3, 0.2, 0.5]), R(361), 1000)


def work(page: Page, rng: Generator) -> None:
    page.text(r"""
        Return the smallest $x$ with $F(x) \ge U$. The running totals are 0.3, 0.5 and 1, so the
        three values own pieces of the unit interval as long as their probabilities.
    """)
    page.code(discrete, counts_from_r)
    page.result("shares on R's stream", SHARES_FROM_R, exact=PROBS)
    for x, count in enumerate(counts_from_r()):
        page.result(f"P(X = {x})", proportion_interval(count, 1000), exact=PROBS[x])

    page.text("### The library's way\n\n`Discrete` inverts too, so it gives the very same draws.")
    page.code(with_rnglab)
    estimates = with_rnglab()
    page.result("shares, by Discrete", [estimate.value for estimate in estimates.values()])
    ax = page.figure("The shares with their 95% intervals, and the true pmf.", height=2.8)
    plot_pmf(estimates, Discrete(range(3), PROBS), ax=ax)
