import math

from rnglab import Discrete, Replay
from rnglab.course import expect, expect_answer, expect_function, expect_law

CAP = 30


def pmf(y):
    return 1 / (y * (y + 1))


def check_pmf(work):
    """(a) pmf(y)"""
    expect_function(work.pmf, pmf, [1, 2, 3, 100], {"That is the cdf.": lambda y: y / (y + 1)})


def check_expected_passes(work):
    """(a) EXPECTED_PASSES"""
    likely = "The mean is the sum of y P(Y = y) = 1/(y + 1), a harmonic series."
    expect_answer(work, "EXPECTED_PASSES", math.inf, likely=likely)


def check_law(work):
    """(b) by_formula has that pmf"""
    capped = Discrete(range(1, CAP + 1), [*map(pmf, range(1, CAP)), 1 / CAP])
    likely = f"(Values above {CAP} are counted as {CAP}.) Round up, and then take 1 away."
    expect_law(lambda rng: min(work.by_formula(rng), CAP), capped, likely=likely)


def check_zero(work):
    """(b) it survives u = 0"""
    try:
        y = work.by_formula(Replay([0.0, 0.4, 0.4]))
    except ZeroDivisionError as error:
        error.add_note("rng.uniform() gave 0.0, as it may. 1 - u is never 0.")
        raise
    expect(1 <= y < math.inf, f"u = 0 gives {y}; expected one of 1, 2, 3, ... Treat it apart.")
