import math

import numpy as np

from rnglab import Exponential, Generator, Uniform, mean_interval, proportion_interval
from rnglab.course import Page
from rnglab.plots import plot_cdf

SAME_LAW, SAME_NUMBERS = True, False


def cdf_of_v(v: float) -> float:
    return 1 - min(max(1 - v, 0), 1)  # 1 - P(U < 1 - v)


def both_forms(rng: Generator) -> tuple[float, float]:
    u = rng.uniform() or 2**-54  # a generator may give 0, which has no logarithm
    return -math.log(u), -math.log(1 - u)


def with_rnglab(rng: Generator) -> np.ndarray:
    return Exponential(rate=1).sample(rng, 3)


def work(page: Page, rng: Generator) -> None:
    page.text(r"""
        For $0 \le v \le 1$,

        $$P(1 - U \le v) = P(U \ge 1 - v) = 1 - (1 - v) = v,$$

        which is the uniform cdf. So either form may be used in a sampler. But equal in law is not
        equal: when one is large the other is small.
    """)
    page.code(both_forms)
    pairs = np.array([both_forms(rng) for _ in range(10_000)])
    page.table(["−log U", "−log(1 − U)"], [[f"{x:.4f}" for x in pair] for pair in pairs[:3]])
    v = [1 - rng.uniform() for _ in range(1000)]
    below = sum(value <= 0.3 for value in v)
    page.result("P(1 − U ≤ 0.3)", proportion_interval(below, len(v)), exact=cdf_of_v(0.3))
    page.result("mean of −log U", mean_interval(pairs[:, 0]), exact=1)
    page.result("mean of −log(1 − U)", mean_interval(pairs[:, 1]), exact=1)
    page.result("the two give the same numbers", np.allclose(pairs[:, 0], pairs[:, 1]))
    page.result("their covariance", np.cov(pairs.T)[0, 1], exact=1 - math.pi**2 / 6)
    plot_cdf(Uniform(), v, ax=page.figure("1,000 values of 1 − U against the uniform cdf."))

    page.text("""
        ### The library's way

        rnglab always uses the form that rises with $U$, here $-\\log(1-U)$, which is also safe at
        $U = 0$. From the same seed it repeats the second column above. If your numbers differ from
        an answer key's, try the other form.
    """)
    page.code(with_rnglab)
    page.result("three, by Exponential", with_rnglab(page.new_generator()), exact=pairs[:3, 1])
