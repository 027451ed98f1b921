import math

from rnglab import Estimate, Generator, Inversion, Normal, estimate_probability, proportion_interval
from rnglab.course import Page
from rnglab.plots import plot_quantiles


def phi(x: float) -> float:
    return math.erfc(-x / math.sqrt(2)) / 2


def inverse_phi(u: float) -> float:
    low, high = -10.0, 10.0
    for _ in range(40):
        middle = (low + high) / 2
        if phi(middle) < u:
            low = middle
        else:
            high = middle
    return (low + high) / 2


def normal(rng: Generator) -> float:
    return inverse_phi(rng.uniform())


SHARE = phi(1) - phi(-1)


def with_rnglab(rng: Generator) -> Estimate:
    bisected = Inversion.from_cdf(Normal().cdf, support=(-math.inf, math.inf))
    return estimate_probability(bisected, rng, 10_000, of=lambda x: abs(x) < 1)


def work(page: Page, rng: Generator) -> None:
    page.text(r"""
        $\Phi$ is continuous and increasing, so if $\Phi$ is below $u$ at the middle of a bracket,
        the root lies in the right half. $\Phi(-10)$ is about $10^{-23}$, far below the spacing of
        the uniforms, so $[-10, 10]$ is wide enough. Forty halvings shrink it to
        $20/2^{40} \approx 2 \cdot 10^{-11}$.
    """)
    page.code(phi, inverse_phi, normal)
    draws = [normal(rng) for _ in range(10_000)]
    inside = sum(-1 < x < 1 for x in draws)
    page.result("share in (−1, 1)", proportion_interval(inside, len(draws)), exact=SHARE)
    page.result("root for u = 0.975", inverse_phi(0.975), exact=Normal().ppf(0.975))
    plot_quantiles(draws, Normal(), ax=page.figure("The sorted draws against normal quantiles."))

    page.text("### The library's way\n\n`Inversion.from_cdf` finds its own bracket, for any cdf.")
    page.code(with_rnglab)
    page.result("share in (−1, 1), by from_cdf", with_rnglab(rng), exact=SHARE)
