import math

from rnglab import PCG64
from rnglab.course import expect, expect_answer, expect_equal

N = 4000


def judge(work, name, f, k, exact, variance):
    value, error = work.integrate(f, k, N, PCG64(1))
    true_error = math.sqrt(variance / N)
    expect(
        abs(value - exact) < 5 * true_error,
        f"The integral of {name} came out as {value:.4f}; expected {exact:.4f} ± "
        f"{2 * true_error:.4f}. Average f over the points, with a new uniform for each coordinate.",
    )
    mistakes = {
        "That is the deviation of one value; divide by sqrt(n).": math.sqrt(variance),
        "That is the variance of the mean; take its root.": variance / N,
        "That is the half-width of a 95% interval.": 1.96 * true_error,
    }
    expect_equal(error, true_error, f"the standard error for {name}", mistakes, tolerance=0.15)


def check_one_dimension(work):
    """(a, b) integrate in one dimension"""
    judge(work, "x^2", lambda x: x * x, 1, 1 / 3, 4 / 45)


def check_cube(work):
    """(c) integrate over a cube"""
    judge(work, "xyz", lambda x, y, z: x * y * z, 3, 1 / 8, 1 / 27 - 1 / 64)


def check_answers(work):
    """DRAWS_FACTOR and RATE_DEPENDS_ON_K"""
    expect_answer(work, "DRAWS_FACTOR", 100, likely="The error falls as 1 / sqrt(n).")
    likely = "The standard error is a deviation over sqrt(n), however many arguments f has."
    expect_answer(work, "RATE_DEPENDS_ON_K", False, likely=likely)
