from rnglab import Discrete, Estimate, Generator, estimate_mean, mean_interval, proportion_interval
from rnglab.course import Page
from rnglab.plots import plot_inversion

PMF = {1: 0.1, 2: 0.3, 5: 0.6}
MEAN = sum(value * p for value, p in PMF.items())


def cdf(x: float) -> float:
    return sum(p for value, p in PMF.items() if value <= x)


def sample(rng: Generator) -> int:
    u = rng.uniform()
    if u <= 0.1:
        return 1
    if u <= 0.4:
        return 2
    return 5


def with_rnglab(rng: Generator) -> Estimate:
    return estimate_mean(Discrete([1, 2, 5], [0.1, 0.3, 0.6]), rng, 10_000)


def work(page: Page, rng: Generator) -> None:
    page.text(r"""
        The cdf $F$ is a staircase that jumps by $P(X = x)$ at each $x$. Return the smallest $x$
        with $F(x) \ge U$. That is $x$ exactly when $U$ falls within the jump at $x$, and a uniform
        falls in an interval with probability equal to its length.
    """)
    law = Discrete(list(PMF), list(PMF.values()))
    ax = page.figure("The cdf. Each uniform is carried across to a jump, and down to its value.")
    plot_inversion(law, [0.05, 0.3, 0.75], ax=ax)
    page.code(sample)
    draws = [sample(rng) for _ in range(10_000)]
    page.result("mean", mean_interval(draws), exact=MEAN)
    for x, p in PMF.items():
        page.result(f"P(X = {x})", proportion_interval(draws.count(x), len(draws)), exact=p)
    page.result("cdf at 1, 2 and 5", [cdf(x) for x in PMF])

    page.text("### The library's way")
    page.code(with_rnglab)
    page.result("mean, by Discrete", with_rnglab(rng), exact=MEAN)
