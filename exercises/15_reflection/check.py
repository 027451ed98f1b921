from rnglab import Uniform
from rnglab.course import expect_answer, expect_function


def check_cdf(work):
    """cdf_of_v(v)"""
    mistakes = {
        "Multiplying by -1 turns the inequality round.": lambda v: 1 - v,
        "A cdf stays between 0 and 1.": lambda v: v,
    }
    expect_function(work.cdf_of_v, Uniform().cdf, [0.25, 0.5, 0.0, 1.0, 2.0, -1.0], mistakes)


def check_answers(work):
    """SAME_LAW and SAME_NUMBERS"""
    expect_answer(work, "SAME_LAW", True, likely="U and 1 - U have the same cdf.")
    expect_answer(work, "SAME_NUMBERS", False, likely="Try U = 0.1 in both forms.")
