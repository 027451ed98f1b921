import math

from rnglab import Beta, Geometric
from rnglab.course import expect_answer, expect_law

C = 2  # the peak of f/g is 16/9


def run(work, rng):
    return work.rejection(
        lambda x: 12 * x**2 * (1 - x), lambda x: 2 * x, lambda rng: math.sqrt(rng.uniform()), C, rng
    )


def check_values(work):
    """the values follow f"""
    likely = "Accept when u c g(y) <= f(y); here g is not constant."
    expect_law(lambda rng: run(work, rng)[0], Beta(3, 2), likely=likely)


def check_trials(work):
    """the trials are counted"""
    likely = "Count the accepted trial too."
    expect_law(lambda rng: run(work, rng)[1], Geometric(1 / C) + 1, likely=likely)


def check_answers(work):
    """LAW_OF_TRIALS and IF_C_IS_TOO_SMALL"""
    expect_answer(work, "LAW_OF_TRIALS", "geometric", likely="It is a wait for a first success.")
    likely = "Where f > c g, the chance of acceptance would have to be above 1."
    expect_answer(work, "IF_C_IS_TOO_SMALL", "wrong law", likely=likely)
