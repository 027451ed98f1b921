import copy
import math
import pickle
import random
from pathlib import Path

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from rnglab.compat import GENERATORS, CPython, Java, R
from rnglab.errors import InputError

VECTORS = Path(__file__).parent / "vectors"
JAVA = (VECTORS / "java.tsv").read_text().splitlines()[1:]


@pytest.mark.parametrize("line", JAVA, ids=lambda line: line.split()[0])
def test_equals_java(line):
    seed, *recorded = line.split()
    rng = Java(int(seed))
    assert rng.ints(3).tolist() == [int(x) % 2**32 for x in recorded[:3]]
    assert rng.uniforms(3).tolist() == [float(x) for x in recorded[3:]]


@given(st.integers(-(2**200), 2**200) | st.floats(allow_nan=False) | st.binary() | st.text("aé"))
def test_equals_cpython(seed):
    ours, theirs = CPython(seed), random.Random(seed)
    assert ours.next_int() == theirs.getrandbits(32)
    assert ours.uniforms(3).tolist() == [theirs.random() for _ in range(3)]


def test_cpython_takes_numpy_integers_and_seeds_longer_than_its_state():
    assert CPython(np.int32(-7)) == CPython(7)
    assert CPython(7**9000).uniform() == random.Random(7**9000).random()


@pytest.mark.parametrize(
    ("make", "seed", "error"),
    [
        (Java, 2**63, InputError),
        (Java, 1.5, InputError),
        (CPython, math.nan, InputError),
        (CPython, None, TypeError),
    ],
)
def test_seeds_with_no_fixed_meaning(make, seed, error):
    with pytest.raises(error, match="seed"):
        make(seed)


@pytest.mark.parametrize("name", GENERATORS)
def test_arrays_equal_loops_and_copies_are_apart(name):
    rng = GENERATORS[name].make(3)
    twin = copy.copy(rng)
    assert rng.ints(701).tolist() == [twin.next_int() for _ in range(701)]
    assert rng.uniforms(700).tolist() == [twin.uniform() for _ in range(700)]
    assert pickle.loads(pickle.dumps(rng)) == twin


@pytest.mark.parametrize("name", GENERATORS)
def test_a_subclass_keeps_its_own_outputs(name):
    class Stuck(GENERATORS[name].make):
        def next_int(self):
            return 2**31

    assert set(Stuck(1).ints(100).tolist()) == {2**31}
    assert set(Stuck(1).uniforms(100)) == {Stuck(1).uniform()}


@pytest.mark.parametrize("name", GENERATORS)
def test_a_subclass_is_copied_whole_and_held_to_its_range(name):
    class Shifted(GENERATORS[name].make):
        def next_int(self):
            return super().next_int() + self.shift

    rng = Shifted(1)
    rng.shift = 2**32
    with pytest.raises(InputError, match="outside range"):
        copy.copy(rng).uniform()


def test_recorded_pickles_still_open():
    """Recorded as {name: entry.make(1)}, with protocol 4. Never record it again: add another."""
    recorded = pickle.loads((VECTORS / "recorded.pickle").read_bytes())
    assert recorded == {"r": R(1), "cpython": CPython(1), "java": Java(1)}


def test_java_advances():
    rng = Java(1)
    rng.advance(99)
    assert rng.next_int() == Java(1).ints(100)[-1]
