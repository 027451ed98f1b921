import math
from collections.abc import Callable

from rnglab import Estimate, Generator, Poisson, StalledError, estimate_mean, mean_interval
from rnglab.course import Page

FAILING_RATE = next(rate for rate in range(1000) if math.exp(-rate) == 0)


def pmf(x: int, rate: float) -> float:
    p = math.exp(-rate)
    for k in range(x):
        p *= rate / (k + 1)
    return p


def cdf(x: int, rate: float) -> float:
    return sum(pmf(k, rate) for k in range(x + 1))


def search_up(cdf: Callable[[int], float], u: float) -> int:
    for x in range(1000):
        if cdf(x) >= u:
            return x
    raise StalledError(f"the cdf is still below {u} at x = 1000")


def poisson(rate: float, u: float) -> int:
    x, p = 0, math.exp(-rate)
    total = p  # F(x)
    while total < u:
        if p == 0:
            raise StalledError(f"p({x}) has underflowed to 0, so F will never reach u")
        x += 1
        p *= rate / x
        total += p
    return x


def with_rnglab(rng: Generator) -> Estimate:
    return estimate_mean(Poisson(rate=1000), rng, 10_000)


def work(page: Page, rng: Generator) -> None:
    page.text(r"""
        **(a)** In the ratio of neighbouring terms nearly everything cancels:

        $$\frac{p(x+1)}{p(x)} = \frac{\lambda^{x+1}}{(x+1)!} \cdot \frac{x!}{\lambda^x}
        = \frac{\lambda}{x+1}.$$

        **(b)** So one exponential is enough, with no powers or factorials to overflow.
    """)
    page.code(pmf, cdf)
    formula = [math.exp(-4) * 4**x / math.factorial(x) for x in range(7)]
    page.result("p(6) for λ = 4", pmf(6, 4), exact=formula[6])
    page.result("F(6) for λ = 4", cdf(6, 4), exact=sum(formula))

    page.text(r"""
        **(c)** The smallest $x$ with $F(x) \ge U$ is returned when $F(x-1) < U \le F(x)$, which
        has probability $p(x)$. **(d)** Calling `cdf` starts the sum again at every $x$. Carrying
        $p$ and $F$ along makes the same comparisons at one multiplication a step, so the two
        searches agree for every $u$.
    """)
    page.code(search_up, poisson)
    uniforms = [rng.uniform() for _ in range(5000)]
    draws = [poisson(4, u) for u in uniforms]
    searched = [search_up(lambda x: cdf(x, 4), u) for u in uniforms]
    page.result("the searches agree on 5,000 uniforms", draws == searched)
    page.result("mean for λ = 4", mean_interval(draws), exact=4)

    page.text(r"""
        The loop fails once $e^{-\lambda}$ is below the smallest float. Then $p(0)$ is stored as 0,
        every later $p$ is a multiple of it, and $F$ stays at 0: without the guard above the loop
        would never end. Digits are already being lost from about $\lambda = 708$.
    """)
    page.result("first whole λ with exp(−λ) = 0", FAILING_RATE)

    page.text("### The library's way\n\n`Poisson` does not start from $p(0)$, so large rates work.")
    page.code(with_rnglab)
    page.result("mean for λ = 1000", with_rnglab(rng), exact=1000)
