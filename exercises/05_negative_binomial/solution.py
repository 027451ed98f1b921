from rnglab import Estimate, Generator, NegativeBinomial, StalledError, estimate_mean, mean_interval
from rnglab.course import Page
from rnglab.plots import plot_histogram


def negative_binomial(r: int, p: float, rng: Generator) -> int:
    successes = 0
    for trials in range(1, 1_000_000):
        successes += rng.uniform() < p
        if successes == r:
            return trials - r
    raise StalledError("too few successes in a million trials; is the generator stuck?")


def mean(r: int, p: float) -> float:
    return r * (1 - p) / p


def with_rnglab(rng: Generator) -> Estimate:
    return estimate_mean(NegativeBinomial(r=3, p=0.4), rng, 10_000)


def work(page: Page, rng: Generator) -> None:
    page.text(r"""
        The event $U < p$ has probability $p$, so each uniform is one trial. For $X = x$ the last
        trial is a success, and the $x + r - 1$ before it hold $x$ failures in any order:

        $$P(X = x) = \binom{x+r-1}{x} p^r (1-p)^x.$$

        The mean $g$ of the failures before one success obeys $g = (1-p)(1 + g)$, since after a
        failure we start afresh. So $g = (1-p)/p$, and $r$ such waits have mean $r(1-p)/p$. Some
        books count all the trials instead, which adds $r$.
    """)
    page.code(negative_binomial)
    draws = [negative_binomial(3, 0.4, rng) for _ in range(10_000)]
    page.result("mean for r = 3, p = 0.4", mean_interval(draws), exact=mean(3, 0.4))
    ax = page.figure("10,000 draws with r = 3 and p = 0.4, and the pmf.")
    plot_histogram(draws, NegativeBinomial(3, 0.4), ax=ax)

    page.text("### The library's way")
    page.code(with_rnglab)
    page.result("mean, by NegativeBinomial", with_rnglab(rng), exact=mean(3, 0.4))
