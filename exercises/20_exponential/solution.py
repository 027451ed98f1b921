import math
import statistics

from attrs import astuple

from rnglab import Estimate, Exponential, Generator, Uniform, estimate_mean, mean_interval
from rnglab.compat import R
from rnglab.course import Page
from rnglab.distributions import summarize
from rnglab.plots import plot_cdf, plot_histogram


def exponential(mean: float, rng: Generator) -> float:
    return -mean * math.log(1 - rng.uniform())


def rate_two_from_r() -> list[float]:
    r = R(361)
    return [-math.log(r.uniform()) / 2 for _ in range(10_000)]


MEAN_FROM_R = statistics.fmean(rate_two_from_r())


def with_rnglab(rng: Generator) -> Estimate:
    return estimate_mean(Exponential(scale=5), rng, 10_000)


def work(page: Page, rng: Generator) -> None:
    page.text(r"""
        **(a)** Since $F$ is increasing, $P(F(X) \le u) = P(X \le F^{-1}(u)) = F(F^{-1}(u)) = u$.
        So $F(X)$ is uniform, and, read backwards, $F^{-1}(U)$ has the cdf $F$. For mean $\theta$,

        $$F(x) = 1 - e^{-x/\theta}, \qquad X = -\theta \log(1 - U).$$
    """)
    page.code(exponential)
    law = Exponential(scale=5)
    hundred = [exponential(5, rng) for _ in range(100)]
    draws = [exponential(5, rng) for _ in range(10_000)]
    page.text("**(b)** The mean is above the median, $5 \\log 2$, as the long right tail suggests.")
    page.result("mean of 10,000", mean_interval(draws), exact=5)
    six = [round(x, 3) for x in astuple(summarize(hundred))]
    page.result("100 values: min, quartile, median, mean, quartile, max", six)
    ax = page.figure("The kernel estimate sags at 0, where it smooths mass across the edge.")
    plot_histogram(draws, law, kde=True, ax=ax)
    page.text("To check (a) on values that were not made by inversion, take R's own `rexp`.")
    transformed = law.cdf(R(1).rexp(1000, rate=1 / 5))
    ax = page.figure("F(X) for 1,000 exponentials, against the uniform cdf.", height=2.6)
    plot_cdf(Uniform(), transformed, ax=ax).set_xlabel("F(X)")

    page.text("**(c)** $1 - U$ is uniform too, so books often write $U$ in its place.")
    page.code(rate_two_from_r)
    page.result("mean for rate 2, on R's stream", MEAN_FROM_R, exact=1 / 2)

    page.text("### The library's way\n\nSay which you mean: `scale=5` or `rate=0.2`.")
    page.code(with_rnglab)
    page.result("mean, by Exponential", with_rnglab(rng), exact=5)
