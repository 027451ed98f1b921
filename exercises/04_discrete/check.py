from rnglab import Discrete
from rnglab.course import expect_answer, expect_function, expect_law, expect_uniforms

LAW = Discrete([1, 2, 5], [0.1, 0.3, 0.6])


def check_cdf(work):
    """cdf(x) has the right steps"""
    mistakes = {
        "That is P(X < x); the cdf includes x itself.": lambda x: LAW.cdf(x - 1e-9),
        "That is P(X = x); the cdf adds up everything to x.": LAW.pmf,
    }
    expect_function(work.cdf, LAW.cdf, [0, 1, 2, 5, 1.5, 4.9, 6, -1], mistakes)


def check_sample(work):
    """sample(rng) follows the law, from one uniform"""
    expect_uniforms(work.sample, 1, "inversion")
    expect_law(work.sample, LAW, likely="Compare u with the running totals 0.1, 0.4 and 1.")


def check_mean(work):
    """MEAN"""
    expect_answer(work, "MEAN", LAW.mean(), {"Weight each value by its probability.": 8 / 3})
