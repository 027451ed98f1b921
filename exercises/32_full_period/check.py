from rnglab import LCG
from rnglab.course import answer, expect, expect_answer, expect_function
from rnglab.generators import orbit


def period(a, c, m):
    return orbit(LCG(a=a, c=c, m=m, seed=0)).period


def check_test(work):
    """has_full_period(a, c, m)"""
    small = [(a, c, m) for m in range(2, 19) for a in range(m) for c in range(min(m, 4))]
    large = [(1664525, 1013904223, 2**32), (3, 1, 2**32), (21, 7, 10**10), (11, 7, 10**10)]
    likely = "Go through all three conditions by hand for these numbers; the third is about 4."
    expect_function(
        work.has_full_period, lambda a, c, m: period(a, c, m) == m, small + large, likely=likely
    )


def check_choice(work):
    """A and C have full period for m = 3600"""
    a, c = answer(work, "A"), answer(work, "C")
    expect(1 < a < 3600, f"A is {a}; choose it between 2 and 3599, since a = 1 only counts.")
    expect(
        period(a, c, 3600) == 3600,
        f"From 0, {a}x + {c} mod 3600 has period {period(a, c, 3600)}; expected 3600. "
        f'`rnglab cycles "{a}x + {c} mod 3600"` says which condition fails.',
    )


def check_multipliers(work):
    """MULTIPLIERS"""
    mistakes = {"4 divides 3600, so 4 must divide a - 1.": 120, "a = 1 counts too.": 59}
    expect_answer(work, "MULTIPLIERS", 60, mistakes)
