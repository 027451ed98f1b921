import copy
import pickle
import random
import sys

import numpy as np
import pytest
from scipy import stats
from scipy.stats import qmc, sampling

from rnglab.compat import CPython, as_numpy, as_random, from_numpy
from rnglab.compat.bridges import _guard
from rnglab.errors import InputError, StalledError
from rnglab.generators import LCG, MT19937, PCG64, Generator


class Student:
    """No base class, an odd modulus, and a bug that shows after a few calls."""

    modulus = 2**31 - 1

    def __init__(self, good_calls=10**9, error=ZeroDivisionError):
        self.x, self.good_calls, self.error = 1, good_calls, error

    def next_int(self):
        self.good_calls -= 1
        if self.good_calls < 0:
            raise self.error("the student's bug")
        self.x = 16807 * self.x % self.modulus
        return self.x


class Die(Generator):
    modulus = 6

    def __init__(self):
        self.source = random.Random(1)

    def next_int(self):
        return self.source.randrange(6)


class Bell:
    def pdf(self, x):
        return np.exp(-x * x / 2)

    def dpdf(self, x):
        return -x * self.pdf(x)


USES = {
    "normal": lambda g: g.normal(size=50),
    "integers": lambda g: g.integers(3, size=50),
    "gamma": lambda g: g.gamma(2.5, size=50),
    "shuffle": lambda g: g.shuffle(list(range(50))),
    "raw": lambda g: g.bit_generator.random_raw(50),
    "legacy": lambda g: np.random.RandomState(g.bit_generator).poisson(50, 50),
    "rvs": lambda g: stats.t(3).rvs(50, random_state=g),
    "urn": lambda g: stats.nchypergeom_fisher(140, 80, 60, 0.5).rvs(50, random_state=g),
    "unuran": lambda g: sampling.TransformedDensityRejection(Bell(), random_state=g).rvs(50),
    "table": lambda g: stats.random_table([90, 60], [70, 80]).rvs(50, random_state=g),
    "qmc": lambda g: qmc.LatinHypercube(2, seed=g).random(30),
}


@pytest.fixture(autouse=True)
def _keep_the_tracer():
    tracer = sys.gettrace()
    yield
    sys.settrace(tracer)


@pytest.mark.parametrize(
    ("ours", "theirs"),
    [
        (PCG64(1), np.random.PCG64(1)),
        (MT19937(1), np.random.RandomState(1)._bit_generator),
    ],
)
def test_the_same_bits_give_numpys_own_numbers(ours, theirs):
    ours, theirs = as_numpy(ours), np.random.Generator(theirs)
    for name, arguments in [("random", ()), ("normal", (0, 1)), ("gamma", (2.5, 1))]:
        assert np.array_equal(*(getattr(g, name)(*arguments, 300) for g in (ours, theirs)))


@pytest.mark.parametrize("use", USES.values(), ids=USES)
@pytest.mark.parametrize("error", [ZeroDivisionError, KeyboardInterrupt, StopIteration])
def test_an_error_reaches_the_caller_and_the_bridge_goes_on(use, error):
    student = Student(good_calls=9, error=error)
    bridge = as_numpy(student)
    with pytest.raises(error, match="the student's bug"):
        use(bridge)
    assert student.good_calls == -1  # it was not called again
    student.good_calls = 10**9
    use(bridge)
    assert bridge.random() == student.x / student.modulus


def test_an_error_reaches_the_caller_of_random():
    with pytest.raises(ZeroDivisionError):
        as_random(Student(good_calls=9)).shuffle(list(range(50)))


def test_any_modulus_gives_fair_bits():
    """Each of the three tests fails a right bridge with chance 1e-4."""
    for draws in (
        as_numpy(Die()).integers(7, size=1500),
        [*map(as_random(Die()).randrange, [7] * 1500)],
    ):
        assert stats.chisquare(np.bincount(draws, minlength=7)).pvalue > 1e-4
    assert stats.kstest(as_numpy(Student()).normal(size=1500), "norm").pvalue > 1e-4


@pytest.mark.parametrize(
    "hang",
    [
        lambda: as_numpy(LCG(a=1, m=16, seed=0)).integers(3),
        lambda: as_random(LCG(a=1, m=16, seed=15)).randrange(5),
        lambda: as_random(LCG(a=15, c=15, m=16, seed=15)).normalvariate(),  # 0, 15, 0, 15
    ],
)
def test_a_short_cycle_cannot_hang_a_rejection_loop(hang, monkeypatch):
    monkeypatch.setattr(_guard, "PATIENCE", 1000)
    with pytest.raises(StalledError, match="going round a cycle"):
        hang()


def test_a_small_modulus_is_not_mistaken_for_a_short_cycle(monkeypatch):
    monkeypatch.setattr(_guard, "PATIENCE", 1000)
    assert len(set(as_numpy(Die()).random(3000))) == 6


def test_a_uniform_outside_the_unit_interval_is_refused():
    class Overshoots(Die):
        def uniform(self):
            return 1.0

    for bridge in (as_numpy, as_random):
        with pytest.raises(InputError, match=r"must lie in \[0, 1\)"):
            bridge(Overshoots()).random()


def test_random_gives_its_own_numbers_from_its_own_stream():
    ours, theirs = as_random(CPython(5)), random.Random(5)
    assert [ours.gauss() for _ in range(5)] == [theirs.gauss() for _ in range(5)]
    assert ours.sample(range(1000), 20) == theirs.sample(range(1000), 20)
    for k in 0, 1, 32, 33, 64, 65, 1000:
        assert ours.getrandbits(k) == theirs.getrandbits(k)
        assert ours.randrange(2**k) == theirs.randrange(2**k)
        assert ours.randbytes(k) == theirs.randbytes(k)
    state, following = ours.getstate(), ours.random()
    ours.setstate(state)
    assert ours.random() == following
    with pytest.raises(TypeError, match="seed the generator"):
        ours.seed(1)


@pytest.mark.parametrize("bridge", [as_numpy, as_random])
def test_bridges_copy_and_pickle(bridge):
    original = bridge(PCG64(1))
    copies = [copy.deepcopy(original), pickle.loads(pickle.dumps(original))]
    assert [twin.random() for twin in copies] == [original.random()] * 2


def test_numpy_spawns_and_restores_through_the_bridge():
    bridge = as_numpy(PCG64(1))
    assert bridge.spawn(2)[1].random() == np.random.default_rng(1).spawn(2)[1].random()
    state, following = bridge.bit_generator.state, bridge.random()
    bridge.bit_generator.state = state
    assert bridge.random() == following
    with pytest.raises(TypeError, match="has no spawn"):
        as_numpy(Die()).spawn(2)


@pytest.mark.parametrize(
    ("source", "twin"),
    [
        (np.random.default_rng(1), PCG64(1)),
        (np.random.PCG64(2), PCG64(2)),
        (np.random.RandomState(3), MT19937(3)),
    ],
)
def test_from_numpy(source, twin):
    rng = from_numpy(source)
    assert [rng.uniform(), *rng.uniforms(3)] == twin.uniforms(4).tolist()
    assert [rng.next_int(), *rng.ints(3).tolist()] == [twin.below(2**64) for _ in range(4)]
    apart = copy.copy(rng)
    assert apart == rng
    apart.uniform()
    assert apart != rng


@pytest.mark.parametrize("bridge", [as_numpy, as_random, from_numpy])
def test_a_seed_is_not_a_generator(bridge):
    with pytest.raises(TypeError, match="a generator such as"):
        bridge(42)
