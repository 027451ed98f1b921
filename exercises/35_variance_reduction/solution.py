import math
from collections.abc import Callable

import numpy as np

from rnglab import Estimate, Generator, estimate_integral, mean_interval
from rnglab.course import Page
from rnglab.estimators import Antithetic
from rnglab.plots import plot_histogram

INTEGRAL = math.e - 1
PLAIN_VARIANCE = (math.e**2 - 1) / 2 - INTEGRAL**2


def replicate(f: Callable[[float], float], rng: Generator) -> float:
    u = rng.uniform()
    return (f(u) + f(1 - u)) / 2


def with_rnglab(rng: Generator) -> Estimate:
    return estimate_integral(np.exp, (0, 1), rng, 10_000, using=Antithetic())


def work(page: Page, rng: Generator) -> None:
    page.text(r"""
        $1 - U$ is uniform, so $f(1-U)$ has the right mean too, and so has the average of the
        **antithetic pair**. If $f$ rises, one of the two is high when the other is low. For $e^x$,

        $$\sigma^2 = \frac{e^2 - 1}{2} - (e-1)^2, \qquad \gamma = e - (e-1)^2$$

        are the variance of each and their covariance, since $e^U e^{1-U} = e$. The pair's average
        has variance $(\sigma^2 + \gamma)/2$ and costs two calls, so the gain for equal work is
        $\sigma^2/(\sigma^2 + \gamma)$.
    """)
    page.code(replicate)
    plain = [math.exp(rng.uniform()) for _ in range(10_000)]
    paired = [replicate(math.exp, rng) for _ in range(5000)]
    gain = PLAIN_VARIANCE / (PLAIN_VARIANCE + math.e - INTEGRAL**2)
    page.result("gain", round(np.var(plain) / (2 * np.var(paired)), 1), exact=gain)
    page.result("plain, 10,000 calls", mean_interval(plain), exact=INTEGRAL)
    page.result("antithetic, 10,000 calls", mean_interval(paired), exact=INTEGRAL)
    ax = page.figure("The same mean, and a far smaller spread.", height=2.8)
    bins = np.linspace(1, math.e, 60)
    plot_histogram(plain, bins=bins, label="exp(U)", ax=ax)
    plot_histogram(paired, bins=bins, label="average of a pair", ax=ax).set_xlim(0.95, 2.8)
    page.text("""
        The interval must come from the pairs' averages, since the two halves are not independent.
        For an $f$ that is symmetric about $1/2$ the halves are equal, and pairing wastes half of
        the work.

        ### The library's way
    """)
    page.code(with_rnglab)
    page.result("integral, by Antithetic", with_rnglab(rng), exact=INTEGRAL)
