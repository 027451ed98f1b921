from collections.abc import Callable
from functools import partial

from rnglab import (
    Estimate,
    Generator,
    Poisson,
    Simulation,
    estimate_mean,
    proportion_interval,
)
from rnglab.course import Page

Sampler = Callable[[Generator], int]
Pmf = Callable[[int], float]
GAIN = "P(Z > n)"
STEPS = (2, 5, 10, 15, 20)


def estimate(sample_x: Sampler, sample_y: Sampler, z: int, n: int, rng: Generator) -> float:
    return sum(sample_x(rng) + sample_y(rng) == z for _ in range(n)) / n


def convolve(pmf_x: Pmf, pmf_y: Pmf, z: int) -> float:
    return sum(pmf_x(x) * pmf_y(z - x) for x in range(z + 1))


def capped_mean(pmf_z: Pmf, n: int) -> float:
    return n - sum((n - z) * pmf_z(z) for z in range(n))


def with_rnglab(rng: Generator) -> Estimate:
    x, y = Poisson(2), Poisson(3)
    return estimate_mean(Simulation(lambda rng: x.sample(rng) + y.sample(rng)), rng, 10_000)


def work(page: Page, rng: Generator) -> None:
    page.text(r"""
        We take Poissons of means 2 and 3, because their sum is known to be Poisson with mean 5.
        **(a)** Count the pairs that add up to $z$. **(b)** Split the event by the value of $X$ and
        use independence. The result is the convolution

        $$P(Z = z) = \sum_{x=0}^{z} P(X = x) P(Y = z - x).$$
    """)
    page.code(estimate, convolve)
    x, y, z, pairs = Poisson(2), Poisson(3), Poisson(5), 10_000
    hits = round(pairs * estimate(x.sample, y.sample, 4, pairs, rng))
    pmf_z = partial(convolve, x.pmf, y.pmf)
    page.result("(a) P(Z = 4)", proportion_interval(hits, pairs), exact=z.pmf(4))
    page.result("(b) P(Z = 4)", pmf_z(4), exact=z.pmf(4))

    page.text(r"""
        **(c)** The sum is the mean of $\max(n - Z, 0)$, so $m_n = E \min(Z, n)$. Raising the cap
        by one adds 1 exactly when $Z > n$:

        $$m_{n+1} - m_n = P(Z > n), \qquad EZ - m_n = \sum_{k \ge n} P(Z > k).$$

        So $m_n$ rises to $EZ$, and $n$ is large enough once that tail is below the error you can
        accept. For a light tail it is about its first term. For a heavy tail it can be far larger,
        and a small gain proves nothing.
    """)
    page.code(capped_mean)
    table = [pmf_z(k) for k in range(41)]
    m = [capped_mean(table.__getitem__, n) for n in range(41)]
    rows = [[n, m[n], f"{5 - m[n]:.2g}", f"{m[n + 1] - m[n]:.4g}", f"{z.sf(n):.4g}"] for n in STEPS]
    page.table(["n", "mₙ", "error", "next gain", "P(Z > n)"], rows)
    page.result("(c) least n with error below 10⁻⁶", next(n for n in range(41) if 5 - m[n] < 1e-6))
    page.result("(c) approximation at n = 30", m[30], exact=z.mean())
    page.result("draws for a standard error of 10⁻⁶", z.var() / 1e-6**2)
    page.text("""
        A few hundred multiplications do what would take trillions of draws. Simulation wins only
        when the pmfs are unknown, or the sum has too many terms.

        ### The library's way
    """)
    page.code(with_rnglab)
    page.result("EZ, by simulation", with_rnglab(rng), exact=z.mean())
