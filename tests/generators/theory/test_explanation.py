import pytest

from rnglab.generators import LCG, MINSTD, RANDU, explain_period
from tests.generators.theory.by_walking import every_lcg, path


def period(a, c, m, seed=1):
    return len(path(LCG(a=a, c=c, m=m), seed % m)[1])


def test_the_hull_dobell_conditions_decide_and_the_mend_is_nearest():
    for lcg in every_lcg([2, 7, 8, 9, 12, 16, 18]):
        a, c, m = lcg.a, lcg.c, lcg.m
        if c == 0:
            continue
        told = explain_period(lcg)
        full = period(a, c, m) == m
        assert all(condition.holds for condition in told.conditions) == full
        assert (told.nearest is None) == full
        if not full:
            assert period(told.nearest.a, told.nearest.c, m) == m
            good = [b for b in range(m) if period(b, 1, m) == m and (b > 1 or a == 1)] or [1]
            assert abs(told.nearest.a - a) == min(abs(b - a) for b in good)


@pytest.mark.parametrize("m", [1, 2, 4, 8, 11, 15, 16, 27, 31, 32, 40])
def test_the_multiplicative_conditions_suffice_and_the_mend_works(m):
    longest = max(period(a, 0, m) for a in range(m))
    for a in range(m):
        for seed in (0, 1, 6):
            told = explain_period(LCG(a=a, m=m, seed=seed))
            assert told.longest == longest
            assert (told.nearest is None) == (period(a, 0, m, seed) == longest)
            if told.nearest:
                assert not all(condition.holds for condition in told.conditions)
                assert period(told.nearest.a, 0, m, told.nearest.state) == longest


@pytest.mark.parametrize(
    ("lcg", "words"),
    [
        (
            MINSTD(),
            "a is a primitive root, whose powers take m - 1 steps to return to 1. This holds",
        ),
        (LCG(a=2, m=7), "This fails: they take 3."),
        (LCG(a=2, m=7), "nearest parameters of full period 6 are a = 3, seed 1"),
        (RANDU(), "has period 2^29"),
        (RANDU(), "bits have periods 1, 2, 1, 4, 8, 16,"),
        (RANDU(), "needs an increment; the nearest parameters are a = 65537, c = 1"),
        (LCG(a=13, m=64, seed=2), "This fails: gcd(2, 64) = 2"),
        (LCG(a=9111, c=5309, m=6000, seed=1234), "period 500 after a tail of 1"),
        (LCG(a=8, c=2, m=12), "a - 1 = 7 is not a multiple of 2 or 3"),
        (LCG(a=9, c=3, m=11), "a mere counter"),
    ],
)
def test_sentences(lcg, words):
    assert words in str(explain_period(lcg))
    assert words in explain_period(lcg)._repr_html_()
