"""The accelerator changes speed, and never a bit."""

import copy
import os
import subprocess
import sys

import numpy as np
import pytest
from hypothesis import example, given, settings
from hypothesis import strategies as st

from rnglab.generators import GENERATORS, LCG, LFSR, MT19937, PCG64, Generator
from rnglab.generators._fast import FEW
from rnglab.generators._fast.arrays import BLOCK

SIZES = st.sampled_from([1, 2, FEW - 1, FEW, 227, 311, 312, 623, 624, 625])
CALLS = st.lists(st.tuples(st.sampled_from(["ints", "uniforms"]), SIZES), min_size=2, max_size=4)


def assert_equal_to_loops(rng, calls):
    looped = copy.copy(rng)
    for method, n in calls:
        assert getattr(rng, method)(n).tolist() == getattr(Generator, method)(looped, n).tolist()
        assert rng == looped


@pytest.mark.parametrize("name", GENERATORS)
@settings(max_examples=6)
@given(seed=st.integers(1, 2**31 - 2), calls=CALLS)
def test_any_mix_of_calls_gives_the_bits_and_state_of_a_loop(path, name, seed, calls):
    assert_equal_to_loops(GENERATORS[name].make(seed), calls)


@pytest.mark.parametrize("name", GENERATORS)
def test_across_block_edges(path, name):
    calls = [("ints", 1), ("uniforms", BLOCK + 1), ("ints", BLOCK + 1)]
    assert_equal_to_loops(GENERATORS[name].make(12345), calls)


@given(
    m=st.integers(1, 2**33) | st.integers(2**52, 2**65) | st.integers(0, 65).map(lambda k: 2**k),
    a=st.integers(),
    c=st.integers(),
    seed=st.integers(),
)
@example(m=2**32 - 1, a=-2, c=-1, seed=-1)
@example(m=2**64, a=1, c=-1, seed=0)  # outputs that would round up to 1
@example(m=2**63, a=1, c=-1, seed=0)
@example(m=2**64 - 59, a=1, c=-1, seed=0)
def test_any_lcg(m, a, c, seed):
    assert_equal_to_loops(LCG(a=a, c=c, m=m, seed=seed), [("uniforms", 70), ("ints", 130)])


@pytest.mark.parametrize("blocks_left", [0, 1, 25, 26, 27])
def test_philox_where_its_counter_carries(path, blocks_left):
    rng = GENERATORS["philox"].make(1)
    rng.advance(4 * (2**64 - 1 - blocks_left) + 1)
    assert_equal_to_loops(rng, [("ints", 101), ("uniforms", 50)])


@given(taps=st.sets(st.integers(1, 90), min_size=1, max_size=5), bits=st.integers(1, 66))
@settings(max_examples=20)
def test_any_shift_register(taps, bits):
    assert_equal_to_loops(LFSR(1, taps=taps, bits=bits), [("uniforms", 50), ("ints", 70)])


@pytest.mark.parametrize("name", GENERATORS)
def test_an_overriding_subclass_never_gets_the_fast_path(path, name):
    parent = GENERATORS[name].make

    class Halved(parent):
        def next_int(self):
            return super().next_int() // 2

    class Shrunk(parent):
        def uniform(self):
            return super().uniform() / 2

    assert np.array_equal(Halved(12345).ints(100), parent(12345).ints(100) // 2)
    assert np.array_equal(Shrunk(12345).uniforms(100), parent(12345).uniforms(100) / 2)
    assert_equal_to_loops(Halved(12345), [("uniforms", 100)])


def test_a_patched_instance_never_gets_the_fast_path(path):
    rng = PCG64(1)
    rng.next_int = lambda: 2**63
    assert set(rng.uniforms(100)) == {0.5}


def test_a_subclass_with_another_modulus_divides_by_it(path):
    class Low(PCG64):
        def next_int(self):
            return super().next_int() % self.modulus

    class LowByte(Low):
        modulus = 256

    set_later = Low(1)
    set_later.modulus = 256
    for rng in LowByte(1), set_later:
        assert np.array_equal(rng.uniforms(100), PCG64(1).ints(100) % 256 / 256)


def test_a_subclass_keeps_its_own_attributes_in_a_copy():
    class Labelled(MT19937):
        pass

    rng = Labelled(1)
    rng.label = "arrivals"
    assert copy.copy(rng).label == "arrivals"


def run_fresh(script, **environment):
    prelude = "import sys\nfrom rnglab.generators import *\n"
    finished = subprocess.run(
        [sys.executable, "-W", "error", "-c", prelude + script],
        env={**os.environ, "RNGLAB_NO_NUMBA": "", **environment},
        capture_output=True,
        text=True,
        timeout=120,
    )
    assert finished.returncode == 0, finished.stderr
    return finished.stdout.split()


def test_small_jobs_and_the_switch_keep_numba_unloaded():
    script = """
import os
for name in "pcg64", "mt19937", "xorshift32", "randu":
    GENERATORS[name].make(1).uniforms(10**5)
print(bool(sys.modules.get("numba")))
os.environ["RNGLAB_NO_NUMBA"] = "1"
anticipate(PCG64(1), 10**9)
print(bool(sys.modules.get("numba")))
"""
    assert run_fresh(script) == ["False", "False"]


def test_large_draws_work_without_numba():
    script = """
sys.modules["numba"] = None
rng = PCG64(1)
anticipate(rng, 10**9)
print(rng.uniforms(100)[-1])
"""
    assert run_fresh(script) == [str(np.random.default_rng(1).random(100)[-1])]


def test_a_large_job_is_compiled_even_if_no_cache_can_be_written():
    pytest.importorskip("numba")
    script = """
import tempfile
def read_only(*args, **kwargs):
    raise PermissionError
tempfile.TemporaryFile = read_only  # how numba tries a cache folder
print(Xorshift32(1).ints(10**6)[0])
PCG64(1).uniforms(10**4)
from rnglab.generators._fast.compiled import _pcg64_loop, _xorshift32_loop
print(len(_xorshift32_loop.signatures), _xorshift32_loop.stats.cache_path)
print(len(_pcg64_loop.signatures))
"""
    assert run_fresh(script) == ["270369", "1", "None", "0"]


def test_fused_arithmetic_gives_the_same_bits_and_no_small_draw_waits_for_it():
    pytest.importorskip("numba")
    script = """
import numpy as np
from rnglab.distributions import Normal
from rnglab.generators._fast.fusion import FUSED
u = np.append(PCG64(1).uniforms(10**5), np.geomspace(1e-300, 0.1, 1000))
plain = Normal().sample(Replay(u), len(u)), Normal().ppf(u)
print(any(formula.compiled for formula in FUSED))
anticipate(PCG64(1), 10**9)
print(all(formula.compiled for formula in FUSED))
print(np.array_equal(plain, (Normal().sample(Replay(u), len(u)), Normal().ppf(u))))
"""
    assert run_fresh(script) == ["False", "True", "True"]
