import math

import numpy as np

from rnglab import (
    Cauchy,
    Generator,
    Normal,
    Rejection,
    StalledError,
    proportion_interval,
    variance_interval,
)
from rnglab.course import Page
from rnglab.distributions import tune_proposal
from rnglab.plots import plot_envelope, plot_histogram

BEST_ALPHA = 1
BEST_K = math.sqrt(2 * math.pi / math.e)
ACCEPTANCE = 1 / BEST_K


def cauchy(alpha: float, rng: Generator) -> float:
    return alpha * math.tan(math.pi * (rng.uniform() - 0.5))


def ratio(x: np.ndarray, alpha: float) -> np.ndarray:
    """f(x) / g(x)."""
    return math.sqrt(math.pi / 2) * (alpha**2 + x**2) / alpha * np.exp(-(x**2) / 2)


def trial(rng: Generator) -> tuple[float, bool]:
    y = cauchy(BEST_ALPHA, rng)
    return y, rng.uniform() * BEST_K <= ratio(y, BEST_ALPHA)


def normal(rng: Generator) -> float:
    for _ in range(1000):
        y, accepted = trial(rng)
        if accepted:
            return y
    raise StalledError("1,000 candidates in a row were rejected; is the generator stuck?")


def with_rnglab() -> tuple[float, float]:
    best = tune_proposal(Normal().pdf, lambda alpha: Cauchy(scale=alpha), between=(0.2, 5))
    return best.parameter, best.bound


def work(page: Page, rng: Generator) -> None:
    page.text(r"""
        **(a)** The cdf is $G(x) = 1/2 + \arctan(x/\alpha)/\pi$, so $X = \alpha \tan(\pi(U - 1/2))$.

        **(b)** The least $k$ is the peak of

        $$\frac{f(x)}{g(x)} = \sqrt{\frac{\pi}{2}} \, \frac{\alpha^2 + x^2}{\alpha} \, e^{-x^2/2}.$$

        Its derivative with respect to $x^2$ has the sign of $2 - \alpha^2 - x^2$. For
        $\alpha^2 < 2$ the peak is at $x^2 = 2 - \alpha^2$, where

        $$k(\alpha) = \frac{\sqrt{2\pi}}{\alpha} \, e^{\alpha^2/2 - 1}.$$

        The derivative of $\log k$ is $\alpha - 1/\alpha$, which vanishes at $\alpha = 1$. For
        $\alpha^2 \ge 2$ the peak is at 0 and $k = \alpha \sqrt{\pi/2}$, which only grows. So
        $\alpha = 1$ and $k = \sqrt{2\pi/e}$. A share $1/k$ of the candidates is accepted. A search
        over a grid of $x$ and $\alpha$ finds the same.
    """)
    page.code(cauchy, ratio, trial, normal)
    alphas, x = np.linspace(0.4, 2.4, 201), np.linspace(0, 4, 4001)
    ks = [ratio(x, alpha).max() for alpha in alphas]
    page.result("least k", min(ks), exact=BEST_K)
    page.result("best α", alphas[np.argmin(ks)], exact=BEST_ALPHA)
    ax = page.figure("The least k for each scale.", height=2.6)
    ax.plot(alphas, ks)
    ax.plot(BEST_ALPHA, BEST_K, "o")
    ax.set(xlabel="α", ylabel="k")

    page.text("**(c)** Each trial takes two uniforms: one for the candidate, and one to judge it.")
    n = 10_000
    accepted = sum(trial(rng)[1] for _ in range(n))
    draws = [normal(rng) for _ in range(n)]
    page.result("acceptance", proportion_interval(accepted, n), exact=ACCEPTANCE)
    page.result("variance of the draws", variance_interval(draws), exact=1)
    sampler = Rejection(Normal().pdf, proposal=Cauchy(), bound=BEST_K)
    ax = page.figure("Candidates fall evenly under kg, and are kept if they are under f too.")
    plot_envelope(sampler, sampler.trials(rng, 1000), ax=ax)
    plot_histogram(draws, Normal(), ax=page.figure("10,000 accepted values.", height=2.8))

    page.text("### The library's way\n\n`Rejection` finds $k$, and this searches the scales.")
    page.code(with_rnglab)
    alpha, k = with_rnglab()
    page.result("α, by tune_proposal", round(alpha, 4), exact=BEST_ALPHA)
    page.result("k, by tune_proposal", k, exact=BEST_K)
