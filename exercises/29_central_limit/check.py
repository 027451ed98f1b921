import math
from functools import partial

from rnglab import Triangular, Uniform
from rnglab.course import expect_function, expect_law, expect_uniforms


def check_sample_mean(work):
    """sample_mean(n, rng)"""
    expect_uniforms(partial(work.sample_mean, 5), 5, "a mean of five uniforms")
    for n, law in [(1, Uniform()), (2, Triangular(0, 0.5, 1))]:
        expect_law(partial(work.sample_mean, n), law, likely="Divide the sum by n.")


def check_deviation(work):
    """deviation(n)"""
    mistakes = {
        "That is the variance.": lambda n: 1 / (12 * n),
        "Divide by the square root of n.": lambda n: math.sqrt(1 / 12) / n,
        "That is the deviation of the sum.": lambda n: math.sqrt(n / 12),
    }
    expect_function(work.deviation, lambda n: math.sqrt(1 / (12 * n)), [1, 2, 30], mistakes)
