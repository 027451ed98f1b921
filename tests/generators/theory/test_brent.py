import itertools

import numpy as np
import pytest
from hypothesis import given

from rnglab.errors import InputError, StalledError
from rnglab.generators import LCG, PCG64, Generator, MiddleSquare, Orbit, census, orbit
from tests.generators.theory.by_walking import lcgs, path


class Homemade:
    """No base class and no __eq__, and its first state is a class attribute."""

    modulus, x = 16, 0

    def next_int(self):
        self.x = (5 * self.x + 3) % 16
        return self.x


class Wrapped(Generator):
    def __init__(self, lcg):
        self.modulus, self.lcg, self.parts = lcg.m, lcg, [np.zeros(2), Homemade()]

    def next_int(self):
        return self.lcg.next_int()


@given(lcgs(100))
def test_finds_the_orbit_exactly_when_it_is_within_the_limit(lcg):
    tail, period = map(len, path(lcg, lcg.state))
    assert orbit(Wrapped(lcg), max_steps=tail + period) == Orbit(tail, period)
    if tail + period > 1:
        with pytest.raises(StalledError):
            orbit(Wrapped(lcg), max_steps=tail + period - 1)


def test_middle_square():
    rng = MiddleSquare(seed=540)  # 0540, 2916, 5030, 3009, 0540
    assert orbit(rng) == Orbit(0, 4)
    assert rng.state == 540
    assert orbit(MiddleSquare(seed=10)) == Orbit(2, 1)  # 0010, 0001, 0000


def test_a_bare_class():
    assert orbit(Homemade()) == Orbit(0, 16)


def test_an_lcg_with_another_step_is_walked():
    class Squaring(LCG):
        def next_int(self):
            self.state = self.state**2 % self.m
            return self.state

    assert orbit(Squaring(a=1, m=11, seed=2)) == Orbit(1, 4)  # 2, 4, 5, 3, 9, 4
    with pytest.raises(TypeError, match="does not step by"):
        census(Squaring(a=1, m=11, seed=2))


def test_an_lcg_is_walked_if_it_mixes_in_more_state_and_solved_if_it_only_counts():
    class Mixing(LCG):
        k = 0

        def next_int(self):
            self.k = (self.k + 1) % 3
            return (super().next_int() + self.k) % self.m

    class Counting(LCG):
        calls = 0

        def next_int(self):
            self.calls += 1
            return super().next_int()

    assert orbit(Mixing(a=5, c=1, m=16)) == Orbit(0, 3 * 16)
    assert orbit(Counting(a=5, c=1, m=2**64)) == Orbit(0, 2**64)


def test_state_out_of_sight_is_refused():
    counter = itertools.count()

    class Global(Homemade):
        def next_int(self):
            return next(counter) % 16

    class Yielding(Homemade):
        def __init__(self):
            self.stream = (x for x in range(9))

    for rng in (Global(), Yielding()):
        with pytest.raises(InputError, match="keep it all in attributes"):
            orbit(rng)


def test_a_long_period_meets_the_limit():
    with pytest.raises(StalledError, match="within 500 steps"):
        orbit(PCG64(1), max_steps=500)
