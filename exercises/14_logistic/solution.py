import math

from rnglab import (
    Estimate,
    Generator,
    Logistic,
    estimate_mean,
    mean_interval,
    proportion_interval,
)
from rnglab.course import Page
from rnglab.plots import plot_histogram, plot_inversion


def cdf(x: float) -> float:
    return 1 / (1 + math.exp(-x))


def sample(rng: Generator) -> float:
    u = rng.uniform() or 2**-54  # a generator may give 0, which has no logarithm
    return math.log(u / (1 - u))


def with_rnglab(rng: Generator) -> Estimate:
    return estimate_mean(Logistic(), rng, 10_000, of=lambda x: x**2)


def work(page: Page, rng: Generator) -> None:
    page.text(r"""
        The numerator is, but for its sign, the derivative of $1 + e^{-x}$. So

        $$F(x) = \frac{1}{1 + e^{-x}},$$

        which rises from 0 to 1 as it should. Setting $F(X) = U$ gives $e^{-X} = (1-U)/U$, that is
        $X = \log(U/(1-U))$. The law is symmetric about 0, with variance $\pi^2/3$.
    """)
    page.code(cdf, sample)
    draws = [sample(rng) for _ in range(10_000)]
    below = sum(x <= 1 for x in draws)
    page.result("P(X ≤ 1)", proportion_interval(below, len(draws)), exact=cdf(1))
    page.result("mean", mean_interval(draws), exact=0)
    ax = page.figure("Three uniforms carried through the cdf.", height=2.8)
    plot_inversion(Logistic(), [0.1, 0.6, 0.95], ax=ax)
    plot_histogram(draws, Logistic(), ax=page.figure("10,000 draws, and the density.", height=2.8))

    page.text("### The library's way")
    page.code(with_rnglab)
    page.result("variance, by Logistic", with_rnglab(rng), exact=math.pi**2 / 3)
