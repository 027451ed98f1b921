import math
from collections import Counter

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from rnglab.errors import InputError
from rnglab.generators import ANSIC, LCG, MINSTD, MMIX, RANDU, Orbit, census, orbit
from rnglab.generators.theory.arithmetic import factors
from rnglab.generators.theory.periods import bit_periods
from tests.generators.theory.by_walking import every_lcg, lcgs, path, seeds_by_cycle

PRIME_64 = 2**64 - 59
SEMIPRIME = (2**32 - 5) * (2**32 - 17)


@pytest.mark.parametrize(
    ("lcg", "tail", "period"),
    [
        (LCG(a=538918, c=376524, m=931161, seed=np.int32(548687)), 0, 690),
        (LCG(a=9111, c=5309, m=6000, seed=1234), 1, 500),
        *((LCG(a=13, m=64, seed=s), 0, n) for s, n in [(1, 16), (2, 8), (3, 16), (4, 4), (0, 1)]),
        (RANDU(), 0, 2**29),
        (MINSTD(), 0, 2**31 - 2),
        (ANSIC(), 0, 2**31),
        (MMIX(), 0, 2**64),
        (LCG(a=5, c=1, m=2**1000), 0, 2**1000),
        (LCG(a=2, m=2**1000), 1000, 1),
        (LCG(a=21, c=1, m=10**30), 0, 10**30),
    ],
)
def test_known_orbits(lcg, tail, period):
    assert orbit(lcg) == Orbit(tail, period)


@settings(max_examples=300)
@given(lcgs(5000))
def test_orbit_equals_a_walk(lcg):
    assert orbit(lcg) == Orbit(*map(len, path(lcg, lcg.state)))


@given(lcgs(250))
def test_census_equals_a_count(lcg):
    assert census(lcg) == Counter(map(len, seeds_by_cycle(lcg)))


def test_census_of_every_small_lcg():
    for lcg in every_lcg([*range(1, 13), 16, 18, 27]):
        assert census(lcg) == Counter(map(len, seeds_by_cycle(lcg)))


@settings(max_examples=25)
@given(
    st.integers(2**40, 2**64) | st.sampled_from([PRIME_64, SEMIPRIME, 2**64 - 1, 2**128]),
    *[st.integers(0, 2**64)] * 3,
)
def test_large_orbits_close_and_no_sooner(m, a, c, seed):
    def state(steps):
        lcg = LCG(a=a, c=c, m=m, seed=seed)
        lcg.advance(steps)
        return lcg.state

    found = orbit(LCG(a=a, c=c, m=m, seed=seed))
    tail, period = found.tail, found.period
    assert state(tail + period) == state(tail)
    assert tail == 0 or state(tail - 1 + period) != state(tail - 1)
    assert all(state(tail + period // p) != state(tail) for p in factors(period))
    counts = census(LCG(a=a, c=c, m=m))
    assert period in counts
    assert sum(n * count for n, count in counts.items()) == m // math.gcd(pow(a, 128, m), m)


@pytest.mark.parametrize(
    ("n", "primes"),  # as GNU factor gives them
    [
        (1, {}),
        (PRIME_64, {PRIME_64: 1}),
        (SEMIPRIME, {2**32 - 17: 1, 2**32 - 5: 1}),
        ((2**32 - 5) ** 2, {2**32 - 5: 2}),
        (1009**6, {1009: 6}),
        (3825123056546413051, {149491: 1, 747451: 1, 34233211: 1}),  # fools the first 11 witnesses
    ],
)
def test_factors(n, primes):
    assert factors(n) == primes


def test_bit_periods_equal_a_walk():
    for lcg in every_lcg([2, 8, 32]):
        for lcg.state in (1, 6):
            cycle = path(lcg, lcg.state)[1]
            columns = [[x >> bit & 1 for x in cycle] for bit in range(lcg.m.bit_length() - 1)]
            periods = [next(n for n in range(1, 33) if b[n:] + b[:n] == b) for b in columns]
            assert bit_periods(lcg) == periods


@pytest.mark.parametrize(
    ("m", "message"), [(2**127 - 1, "too hard"), (2**5000, "up to 2..4096")], ids=["prime", "huge"]
)
def test_moduli_past_the_limits(m, message):
    for function in (orbit, census):
        with pytest.raises(InputError, match=message):
            function(LCG(a=3, m=m))
