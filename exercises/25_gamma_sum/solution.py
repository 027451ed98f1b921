import math

from rnglab import (
    Erlang,
    Estimate,
    Generator,
    estimate_probability,
    mean_interval,
    proportion_interval,
)
from rnglab.course import Page
from rnglab.plots import plot_histogram

CHANCE = 1 - math.exp(-6) * (1 + 6 + 6**2 / 2)


def gamma(shape: int, scale: float, rng: Generator) -> float:
    return sum(-scale * math.log(1 - rng.uniform()) for _ in range(shape))


def with_rnglab(rng: Generator) -> Estimate:
    return estimate_probability(Erlang(k=3, scale=5), rng, 10_000, of=lambda y: y <= 30)


def work(page: Page, rng: Generator) -> None:
    page.text(r"""
        Think of events whose gaps are independent exponentials of mean 5. Then $Y$, a sum of three
        gaps, is the time of the third event. It exceeds $y$ when at most two events come by then,
        and that count is Poisson with mean $y/5$. Differentiating gives the gamma density, and at
        $y = 30$,

        $$P(Y \le 30) = 1 - e^{-6} \left(1 + 6 + \frac{6^2}{2}\right).$$
    """)
    page.code(gamma)
    draws = [gamma(3, 5, rng) for _ in range(10_000)]
    hits = sum(y <= 30 for y in draws)
    page.result("P(Y ≤ 30)", proportion_interval(hits, len(draws)), exact=CHANCE)
    page.result("mean", mean_interval(draws), exact=3 * 5)
    ax = page.figure("10,000 sums and the gamma density. The dashed line is at 30.")
    plot_histogram(draws, Erlang(3, scale=5), ax=ax)
    ax.axvline(30, color="black", linestyle="--", linewidth=1)
    ax.set_xlabel("y")

    page.text("### The library's way\n\nA gamma of whole shape is called an Erlang.")
    page.code(with_rnglab)
    page.result("P(Y ≤ 30), by Erlang", with_rnglab(rng), exact=CHANCE)
