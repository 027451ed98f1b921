from rnglab import Binomial
from rnglab.compat import R
from rnglab.course import (
    answer,
    expect_answer,
    expect_equal,
    expect_function,
    expect_law,
    expect_uniforms,
)

LAW = Binomial(4, 0.6)


def check_pmf(work):
    """pmf(x)"""
    mistakes = {
        "Count the orders in which the heads can fall.": lambda x: 0.6**x * 0.4 ** (4 - x),
        "Heads and tails have changed places.": Binomial(4, 0.4).pmf,
    }
    expect_function(work.pmf, LAW.pmf, range(5), mistakes)


def check_heads(work):
    """heads(rng), by inversion"""
    expect_uniforms(work.heads, 1, "inversion")
    expect_law(work.heads, LAW)


def check_moments(work):
    """MEAN, VARIANCE and MEAN_FROM_R"""
    expect_answer(work, "MEAN", LAW.mean(), likely="It is n p.")
    expect_answer(work, "VARIANCE", LAW.var(), {"That is the standard deviation.": LAW.std()})
    seen, likely = answer(work, "MEAN_FROM_R"), "Make R(361) once, and search upwards from 0."
    expect_equal(seen, LAW.sample(R(361), 1000).mean(), "MEAN_FROM_R", likely=likely)
