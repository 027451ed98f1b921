"""What a student's own generator inherits, and what it is told when it breaks its promise."""

from collections import Counter
from itertools import cycle, product

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from rnglab.errors import InputError, StalledError
from rnglab.generators import GENERATORS, PCG64, Generator, as_generator, words

DRAWS = [
    lambda rng: rng.uniform(),
    lambda rng: rng.below(2),
    lambda rng: rng.ints(2),
    lambda rng: rng.uniforms(2),
    lambda rng: words(rng, 2),
]


class Given(Generator):
    def __init__(self, modulus, outputs):
        self.modulus, self.outputs = modulus, cycle(outputs)

    def next_int(self):
        return next(self.outputs)


@pytest.mark.parametrize(("m", "n", "digits"), [(8, 3, 1), (7, 7, 1), (5, 1, 1), (3, 20, 3)])
def test_below_is_exactly_fair_over_all_outputs(m, n, digits):
    rng = Given(m, [x for draw in product(range(m), repeat=digits) for x in draw])
    each = m**digits // n
    assert Counter(rng.below(n) for _ in range(2 * n * each)) == dict.fromkeys(range(n), 2 * each)


def test_below_reads_the_high_end():
    rng = Given(16, [0, 7, 8, 15])
    assert [rng.below(2) for _ in range(4)] == [0, 0, 1, 1]


@pytest.mark.parametrize("draw", [lambda rng: rng.below(3), lambda rng: words(rng, 5)])
def test_a_stuck_generator_is_named(draw):
    with pytest.raises(StalledError, match=r"Given .* stuck"):
        draw(Given(10, [9]))
    with pytest.raises(InputError, match="modulus is 1"):
        draw(Given(1, [0]))


@pytest.mark.parametrize("m", [2**53, 2**54 + 1, 2**64, 10**400])
def test_a_uniform_never_rounds_up_to_one(m):
    assert Given(m, [m - 1]).uniform() == 1 - 2**-53


@given(st.integers(2, 2**70) | st.sampled_from([2, 2**31, 2**32 - 1, 2**32 + 1, 3 << 31, 2**64]))
def test_words_equal_a_loop_of_below_for_any_modulus(m):
    source = PCG64(m)
    outputs = [source.below(m) for _ in range(200)]
    bulk, single = Given(m, outputs), Given(m, outputs)
    assert words(bulk, 20).tolist() == [single.below(2**32) for _ in range(20)]
    assert bulk.next_int() == single.next_int()


@pytest.mark.parametrize("draw", DRAWS)
@pytest.mark.parametrize(
    ("modulus", "output", "error", "message"),
    [
        (8, 8, InputError, r"gave 8, outside range\(8\)"),
        (8, np.int32(-1), InputError, "gave -1"),
        (8, 0.5, TypeError, "gave 0.5, not an integer"),
        (8, None, TypeError, "`return` missing"),
        (0, 0, InputError, "Given.modulus is 0"),
        (2.5, 0, InputError, "whole number"),
        (None, 0, TypeError, "Given has no modulus"),
        ("8", 0, TypeError, "Given.modulus must be a number"),
    ],
)
def test_a_broken_promise_is_an_error_and_never_a_number(draw, modulus, output, error, message):
    with pytest.raises(error, match=message):
        draw(Given(modulus, [output]))


@pytest.mark.parametrize("draw", DRAWS)
def test_numpy_integers_behave_as_python_integers(draw):
    outputs = [2**30, 123456789, 5]
    narrow = Given(np.int32(2**31 - 1), np.array(outputs, np.int32))
    assert np.array_equal(draw(narrow), draw(Given(2**31 - 1, outputs)))


def test_a_missing_next_int_is_named():
    class Misspelt(Generator):
        modulus = 8

    with pytest.raises(TypeError, match="Misspelt needs a method next_int"):
        Misspelt().uniform()


@pytest.mark.parametrize("u", [1.0, -0.1, float("nan")])
def test_an_overridden_uniform_is_held_to_its_range(u):
    class Wild(PCG64):
        def uniform(self):
            return u

    with pytest.raises(InputError, match=r"Wild.uniform\(\) gave"):
        Wild(1).uniforms(100)


@pytest.mark.parametrize("name", GENERATORS)
def test_a_subclass_keeps_its_parents_convention_and_is_held_to_its_range(name):
    parent = GENERATORS[name].make

    class Shifted(parent):
        shift = 0

        def next_int(self):
            return super().next_int() + self.shift

    rng = Shifted(12345)
    assert rng.uniform() == parent(12345).uniform()
    rng.shift = rng.modulus
    with pytest.raises(InputError, match=r"Shifted.next_int\(\) gave \d+, outside"):
        rng.uniform()


def test_a_plain_class_is_adapted():
    class Plain:
        modulus, x = 8, 0

        def next_int(self):
            self.x = (self.x + 3) % 8
            return self.x

    class WithConvention(Plain):
        def uniform(self):
            return (self.next_int() + 0.5) / 8

    assert as_generator(Plain()).uniforms(3).tolist() == [3 / 8, 6 / 8, 1 / 8]
    assert as_generator(WithConvention()).uniform() == 3.5 / 8
    rng = PCG64(1)
    assert as_generator(rng) is rng


@pytest.mark.parametrize(
    ("source", "message"),
    [(42, r"PCG64\(seed=1\)"), (PCG64, "is a class"), (np.random.default_rng(1), "from_numpy")],
)
def test_what_is_no_generator_is_told_the_mend(source, message):
    with pytest.raises(TypeError, match=message):
        as_generator(source)
