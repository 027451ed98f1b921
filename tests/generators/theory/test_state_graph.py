import pickle
from collections import Counter

import pytest
from hypothesis import given

from rnglab.errors import InputError
from rnglab.generators import LCG, PCG64, census, cycles
from tests.generators.theory.by_walking import every_lcg, lcgs, seeds_by_cycle


def listed(lcg):
    return [(cycle.states, list(cycle.seeds)) for cycle in cycles(lcg)]


def test_the_textbook_examples():
    def states(**parameters):
        return [cycle.states for cycle in cycles(LCG(**parameters))]

    assert states(a=9, c=3, m=11) == [(0, 3, 8, 9, 7), (1,), (2, 10, 5, 4, 6)]
    assert states(a=8, c=3, m=11) == [(0, 3, 5, 10, 6, 7, 4, 2, 8, 1), (9,)]
    assert listed(LCG(a=8, c=2, m=12)) == [
        ((2, 6), [0, 2, 3, 5, 6, 8, 9, 11]),
        ((10,), [1, 4, 7, 10]),
    ]


def test_every_small_lcg():
    for lcg in every_lcg(range(1, 17)):
        assert listed(lcg) == list(seeds_by_cycle(lcg).items())


@given(lcgs(200))
def test_cycles_partition_the_seeds(lcg):
    assert listed(lcg) == list(seeds_by_cycle(lcg).items())
    assert sorted(seed for cycle in cycles(lcg) for seed in cycle.seeds) == list(range(lcg.m))


def test_cycles_are_values_and_the_generator_stays_put():
    lcg = LCG(a=9, c=3, m=11, seed=5)
    found = cycles(lcg)
    assert lcg.state == 5
    assert found == cycles(LCG(a=9, c=3, m=11)) == pickle.loads(pickle.dumps(found))
    assert found[1:] == [found[1], found[-1]]
    assert len({*found, *found}) == 3


def test_many_cycles_take_little_memory_and_display_briefly(peak_memory):
    found, peak = peak_memory(lambda: cycles(LCG(a=1, m=20_000)))
    assert peak < 12 * 20_000
    for shown in (repr(found), found._repr_html_()):
        assert "20,000 cycles in all" in shown
        assert len(shown) < 2000
    assert "... 4,096 in all" in repr(cycles(LCG(a=5, c=1, m=4096)))


@pytest.mark.long
def test_ten_million_states():
    lcg = LCG(a=21, c=10, m=10**7)
    assert Counter(cycle.length for cycle in cycles(lcg)) == census(lcg)


def test_refusals():
    with pytest.raises(InputError, match="census"):
        cycles(LCG(a=5, m=2**31))
    with pytest.raises(TypeError, match="an LCG such as"):
        cycles(PCG64(1))
