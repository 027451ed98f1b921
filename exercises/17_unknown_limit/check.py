import math

from rnglab import Pareto, Truncated
from rnglab.course import expect_answer, expect_law, expect_uniforms

ROOT_3 = math.sqrt(3)
VARIANCE = 3 * math.log(ROOT_3) - (3 - ROOT_3) ** 2


def check_c(work):
    """(a) C"""
    expect_answer(work, "C", ROOT_3 - 1, {"That is 1 + c.": ROOT_3}, likely="Solve F(c) = 1.")


def check_mean(work):
    """(b) MEAN"""
    expect_answer(work, "MEAN", 2 - ROOT_3, {"That is the mean of 1 + X.": 3 - ROOT_3})


def check_variance(work):
    """(c) VARIANCE"""
    mistakes = {
        "That is the mean of X^2; take off the squared mean.": VARIANCE + (2 - ROOT_3) ** 2,
        "That is the standard deviation.": math.sqrt(VARIANCE),
    }
    expect_answer(work, "VARIANCE", VARIANCE, mistakes)


def check_sample(work):
    """(d) sample(rng), by inversion"""
    expect_uniforms(work.sample, 1, "inversion")
    law = Truncated(Pareto(2, 1), 1, ROOT_3) - 1
    expect_law(work.sample, law, likely="Solve 1.5 (1 - (1 + x)^-2) = u for x.")
