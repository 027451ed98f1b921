import math

from rnglab import (
    Compound,
    Estimate,
    Generator,
    Geometric,
    Poisson,
    estimate_probability,
    mean_interval,
    proportion_interval,
)
from rnglab.course import Page
from rnglab.plots import plot_histogram

LAW_OF_N, LAW_OF_X = "poisson", "geometric"
CHANCE_OF_NONE = math.exp(-10 * (1 - 0.8))


def customers(rng: Generator) -> int:
    u, n = rng.uniform(), 0
    p = total = math.exp(-10)
    while total < u and p > 0:  # the search of exercise 6
        n += 1
        p *= 10 / n
        total += p
    return n


def rejected(rng: Generator) -> int:
    return math.floor(math.log(1 - rng.uniform()) / math.log(0.2))


def total_rejected(rng: Generator) -> int:
    return sum(rejected(rng) for _ in range(customers(rng)))


def with_rnglab(rng: Generator) -> Estimate:
    total = Compound(count=Poisson(10), term=Geometric(0.8))
    return estimate_probability(total, rng, 10_000, of=lambda y: y == 0)


def work(page: Page, rng: Generator) -> None:
    page.text(r"""
        **(a)** Arrivals at random make $N$ Poisson with mean 10. Each $X_i$ counts failures before
        a first success, so it is geometric on $0, 1, 2, \ldots$ with $P(X_i \ge k) = 0.2^k$. The
        total is $Y = X_1 + \cdots + X_N$.

        **(b)** $X_i$ needs no loop: $\log(1-U) / \log 0.2 \ge k$ exactly when $1 - U \le 0.2^k$,
        so rounding that ratio down gives the right law.
    """)
    page.code(customers, rejected, total_rejected)
    page.text(r"""
        **(c)** Given $N = n$, all $n$ customers like their first pair with probability $0.8^n$:

        $$P(Y = 0) = \sum_{n \ge 0} e^{-10} \frac{10^n}{n!} \, 0.8^n = e^{-10} e^{8} = e^{-2}.$$
    """)
    n = 10_000
    totals = [total_rejected(rng) for _ in range(n)]
    page.result("P(Y = 0)", proportion_interval(totals.count(0), n), exact=CHANCE_OF_NONE)
    page.result("mean of N", mean_interval([customers(rng) for _ in range(n)]), exact=10)
    page.result("mean of X", mean_interval([rejected(rng) for _ in range(n)]), exact=0.2 / 0.8)
    page.result("mean of Y", mean_interval(totals), exact=10 * 0.2 / 0.8)
    ax = page.figure("Rejected pairs in each of 10,000 simulated hours.")
    plot_histogram(totals, ax=ax).set_xlabel("Y")

    page.text("### The library's way")
    page.code(with_rnglab)
    page.result("P(Y = 0), by Compound", with_rnglab(rng), exact=CHANCE_OF_NONE)
