import math
from collections.abc import Callable

import numpy as np

from rnglab import Estimate, Generator, estimate_integral, mean_interval, proportion_interval
from rnglab.course import Page
from rnglab.estimators import running_mean
from rnglab.plots import plot_convergence

DRAWS_FACTOR = 10**2
RATE_DEPENDS_ON_K = False


def values_of(f: Callable[..., float], k: int, n: int, rng: Generator) -> np.ndarray:
    return np.array([f(*[rng.uniform() for _ in range(k)]) for _ in range(n)])


def integrate(f: Callable[..., float], k: int, n: int, rng: Generator) -> tuple[float, float]:
    values = values_of(f, k, n, rng)
    return values.mean(), values.std(ddof=1) / math.sqrt(n)


def bell(*point: float) -> float:
    return math.exp(-sum(x * x for x in point))


def with_rnglab(rng: Generator) -> Estimate:
    def ripple(x, y, z):
        return np.sin(np.pi * (9 * x - 6 * y + z)) ** 2

    return estimate_integral(ripple, [(0, 1)] * 3, rng, 10_000)


def work(page: Page, rng: Generator) -> None:
    page.text(r"""
        The integral of $f$ over the unit cube is the mean of $f$ at a uniform point. So average
        $n$ such values. If one has deviation $\sigma$, the average has the standard error
        $\sigma/\sqrt{n}$. A probability is the case where $f$ is 0 or 1.

        **(a)** $\int_0^1 e^{-x^2} dx = \frac{\sqrt{\pi}}{2} \operatorname{erf}(1)$.
        **(b)** A point of the unit square is within 1 of the origin with probability $\pi/4$.
        **(c)** $e^{-|x|^2}$ is a product over the coordinates, so its integral is the $k$-th power
        of (a).
    """)
    page.code(values_of, integrate, bell)
    n, one = 10_000, math.sqrt(math.pi) / 2 * math.erf(1)
    values = values_of(bell, 1, n, rng)
    hits = values_of(lambda x, y: x * x + y * y <= 1, 2, n, rng).sum()
    page.result("(a) integral of exp(−x²)", mean_interval(values), exact=one)
    page.result("(b) P(x² + y² ≤ 1)", proportion_interval(hits, n), exact=math.pi / 4)
    page.result("(c) integral for k = 5", mean_interval(values_of(bell, 5, n, rng)), exact=one**5)
    ax = page.figure("Estimate (a) as the draws mount up, with its 95% band.")
    plot_convergence(running_mean(values), truth=one, ax=ax)

    page.text(r"""
        The dimension changes $\sigma$ but not the rate: **the error falls as $1/\sqrt{n}$ for
        every $k$,** and each new digit costs a hundred times the draws. A grid would need $m^k$
        points for $m$ a side, which is why simulation wins in high dimensions.
    """)
    sizes = [100, 400, 1600, 6400, 25_600]
    ax = page.figure("The standard error has slope −½ in every dimension.")
    for k, marker in [(1, "o"), (5, "s"), (10, "^")]:
        errors = [integrate(bell, k, size, rng)[1] for size in sizes]
        ax.loglog(sizes, errors, marker=marker, label=f"k = {k}")
        slope = np.polyfit(np.log(sizes), np.log(np.maximum(errors, 1e-300)), 1)[0]
        page.result(f"slope of log error for k = {k}", round(slope, 3), exact=-0.5)
    ax.set(xlabel="n", ylabel="standard error")
    ax.legend()

    page.text("""
        ### The library's way

        All of this trusts the generator. The integrand below has mean $1/2$, and is chosen to
        vanish on RANDU's planes (exercise 33): try it with `--generator randu`.
    """)
    page.code(with_rnglab)
    page.result("integral of the ripple", with_rnglab(rng), exact=1 / 2)
