from functools import partial

from rnglab import Uniform
from rnglab.course import expect_answer, expect_law


def check_uniform(work):
    """uniform(a, b, rng)"""
    for a, b in [(2.0, 6.0), (-3.0, 0.5)]:
        expect_law(partial(work.uniform, a, b), Uniform(a, b), likely="The length is b - a.")


def check_moments(work):
    """MEAN and VARIANCE"""
    expect_answer(work, "MEAN", 7.0, likely="The mean is the midpoint.")
    expect_answer(work, "VARIANCE", 3.0, {"Square the length before you divide by 12.": 0.5})
