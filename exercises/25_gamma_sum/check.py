from functools import partial

from rnglab import Erlang
from rnglab.course import expect_answer, expect_law, expect_uniforms


def check_gamma(work):
    """gamma(shape, scale, rng), as a sum"""
    expect_uniforms(partial(work.gamma, 3, 5.0), 3, "a sum of three exponentials")
    for shape, scale in [(3, 5.0), (2, 0.5)]:
        expect_law(partial(work.gamma, shape, scale), Erlang(shape, scale=scale))


def check_chance(work):
    """CHANCE"""
    law = Erlang(3, scale=5)
    mistakes = {"That is P(Y > 30).": law.sf(30), "That takes 5 as the rate.": 1.0}
    expect_answer(work, "CHANCE", law.cdf(30), mistakes, likely="Use at least 50,000 draws.")
