import math

from rnglab import EstimatedPmf, Generator, Poisson, Simulation, estimate_pmf
from rnglab.course import Page
from rnglab.plots import plot_pmf

MISSES = 40 * 0.05


def poisson(rate: float, rng: Generator) -> int:
    """The sampler of exercise 6."""
    u, x = rng.uniform(), 0
    p = total = math.exp(-rate)
    while total < u and p > 0:
        x += 1
        p *= rate / x
        total += p
    return x


def shares(draws: list[int], k: int) -> list[float]:
    return [draws.count(x) / len(draws) for x in range(k + 1)]


def interval(hits: int, n: int) -> tuple[float, float]:
    p = hits / n
    margin = 1.96 * math.sqrt(p * (1 - p) / n)
    return p - margin, p + margin


def with_rnglab(rng: Generator) -> EstimatedPmf:
    return estimate_pmf(Poisson(rate=4), rng, 10_000)


def work(page: Page, rng: Generator) -> None:
    page.text(r"""
        The number of draws equal to $x$ is binomial, so their share $\hat{p}$ has mean $p(x)$ and
        variance $p(1-p)/n$. For large $n$ it is nearly normal, which gives the interval
        $\hat{p} \pm 1.96 \sqrt{\hat{p}(1-\hat{p})/n}$. Here $\lambda = 4$ and $n$ is 10,000.
    """)
    page.code(shares, interval)
    law, n, k = Poisson(4), 10_000, 10
    start = page.new_generator()
    draws = [poisson(4, rng) for _ in range(n)]
    rows = []
    for x, share in enumerate(shares(draws, k)):
        low, high = interval(draws.count(x), n)
        rows.append([x, *(f"{p:.4f}" for p in (law.pmf(x), share, low, high))])
        rows[-1].append(low <= law.pmf(x) <= high)
    page.table(["x", "true p", "estimate", "low", "high", "covers"], rows)
    ax = page.figure("The estimates with their 95% intervals, and the true pmf.")
    plot_pmf(estimate_pmf(Simulation(lambda rng: poisson(4, rng)), start, n), law, ax=ax)

    page.text("""
        A right sampler still misses one interval in twenty, so a miss or two in one table means
        nothing. Many misses, or misses that lean one way, would. Repeating the table 20 times with
        2,000 draws each shows the long-run rate.
    """)
    covered = []
    for _ in range(20):
        draws = [poisson(4, rng) for _ in range(2000)]
        for x in range(k + 1):
            low, high = interval(draws.count(x), len(draws))
            covered.append(low <= law.pmf(x) <= high)
    page.result("share of intervals that cover", sum(covered) / len(covered))
    page.result("intervals in all", len(covered))

    page.text("""
        ### The library's way

        `estimate_pmf` uses Wilson's interval, which keeps its promise better for rare values. The
        figure above shows those.
    """)
    page.code(with_rnglab)
    page.result("p(4), by estimate_pmf", with_rnglab(rng).at(4), exact=law.pmf(4))
