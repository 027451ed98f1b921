import math

from rnglab import (
    Estimate,
    Generator,
    Normal,
    Sum,
    Uniform,
    estimate_probability,
    variance_interval,
)
from rnglab.course import Page
from rnglab.plots import plot_histogram


def sample_mean(n: int, rng: Generator) -> float:
    return sum(rng.uniform() for _ in range(n)) / n


def deviation(n: int) -> float:
    return math.sqrt(1 / 12) / math.sqrt(n)


def with_rnglab(rng: Generator) -> Estimate:
    mean = Sum(Uniform(), k=30) / 30
    return estimate_probability(mean, rng, 10_000, of=lambda m: m < 0.5 + deviation(30))


def work(page: Page, rng: Generator) -> None:
    page.text(r"""
        A uniform has mean $1/2$ and variance $\sigma^2 = 1/3 - 1/4 = 1/12$. Independent variances
        add, so the mean of $n$ has variance $n\sigma^2/n^2$, and deviation $\sigma/\sqrt{n}$. That
        much is exact for every $n$. The theorem adds that the shape tends to the normal.
    """)
    page.code(sample_mean, deviation)
    means = {n: [sample_mean(n, rng) for _ in range(5000)] for n in (1, 2, 5, 30)}
    for n in reversed(means):
        page.result(f"variance for n = {n}", variance_interval(means[n]), exact=deviation(n) ** 2)
    panels = [
        *page.panels("5,000 means each, under the normal curve. Two make a triangle.", 2, 2.6),
        *page.panels("By n = 5 the curve fits well. From then on it mostly narrows.", 2, 2.6),
    ]
    for ax, n in zip(panels, means, strict=True):
        plot_histogram(means[n], Normal(mu=0.5, sigma=deviation(n)), bins=25, ax=ax)
        ax.set(title=f"n = {n}", xlabel="sample mean", xlim=(-0.1, 1.1))
        ax.get_legend().remove()

    page.text("### The library's way\n\nCompare this with the normal's value, $\\Phi(1) = 0.8413$.")
    page.code(with_rnglab)
    page.result("P(mean of 30 is below ½ + σ/√30)", with_rnglab(rng))
