import math

from rnglab import PCG64, mean_interval
from rnglab.course import expect, expect_answer

PLAIN = (math.e**2 - 1) / 2 - (math.e - 1) ** 2
N = 10_000


def run(work, f):
    """The estimate from N replicates, and the calls of f that one of them makes."""
    calls, rng = [], PCG64(1)

    def counted(x):
        calls.append(getattr(x, "size", 1))
        return f(x)

    return mean_interval([work.replicate(counted, rng) for _ in range(N)]), sum(calls) / N


def check_plain_variance(work):
    """PLAIN_VARIANCE"""
    mistakes = {"Take off the squared mean.": (math.e**2 - 1) / 2}
    expect_answer(work, "PLAIN_VARIANCE", PLAIN, mistakes)


def check_unbiased(work):
    """replicate has the right mean"""
    cases = [("exp(x)", lambda x: math.e**x, math.e - 1), ("x^4", lambda x: x**4, 1 / 5)]
    for name, f, integral in cases:
        estimate, _ = run(work, f)
        expect(
            abs(estimate.value - integral) <= 5 * estimate.std_error + 1e-12,
            f"For f(x) = {name} the replicates average {estimate.value:.5f}; expected "
            f"{integral:.5f}. Whatever you add must have mean 0, and weights must add up to 1.",
        )


def check_gain(work):
    """it gains a factor of ten"""
    estimate, calls = run(work, lambda x: math.e**x)
    cost = N * estimate.std_error**2 * calls
    expect(
        cost <= PLAIN / 10,
        f"The variance times the calls of f is {cost:.4f}; expected at most {PLAIN / 10:.4f}. "
        "Independent values gain nothing: make their errors cancel.",
    )
