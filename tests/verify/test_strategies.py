import copy
import math

import pytest
from hypothesis import Phase, find, given, settings

from rnglab.distributions import FAMILIES, Discrete
from rnglab.errors import InputError
from rnglab.generators import LCG
from rnglab.verify import strategies

QUICK = settings(max_examples=300, phases=[Phase.generate])


@given(strategies.lcgs(full_period=True, max_modulus=2000))
def test_full_period_lcgs_visit_every_state(lcg):
    assert {lcg.next_int() for _ in range(lcg.m)} == set(range(lcg.m))


def test_full_period_lcgs_are_not_only_counters():
    find(strategies.lcgs(full_period=True, max_modulus=2**64), lambda g: g.a > 1, settings=QUICK)


@given(strategies.lcg_parameters(max_modulus=50))
def test_lcg_parameters_are_already_reduced(p):
    lcg = LCG(**p)
    assert (lcg.a, lcg.c, lcg.m, lcg.state) == (p["a"], p["c"], p["m"], p["seed"])
    assert lcg.m <= 50


def test_any_lcg_includes_short_periods():
    find(strategies.lcgs(), lambda g: g.m > 2 and g.next_int() == g.next_int(), settings=QUICK)


@given(strategies.generators() | strategies.shrinkable_generators())
def test_generators_give_arrays_equal_to_loops(rng):
    twin = copy.copy(rng)
    u = rng.uniforms(600).tolist()
    assert u == [twin.uniform() for _ in range(600)]
    assert rng.uniform() == twin.uniform()
    assert 0 <= min(u) < max(u) < 1


@pytest.mark.parametrize("edge", [0.0, 0.5, 1 - 2**-53])
def test_shrinkable_generators_find_an_edge_and_shrink_to_it(edge):
    def second_is_the_edge(rng):
        return copy.copy(rng).uniforms(2)[1] == edge

    rng = find(strategies.shrinkable_generators(), second_is_the_edge)
    assert f"[0.0, {edge}]" in repr(rng)


@given(strategies.probability_vectors(min_size=2, max_size=6))
def test_probability_vectors_are_laws(probs):
    assert 2 <= len(probs) <= 6
    assert min(probs) >= 0
    assert math.fsum(probs) == pytest.approx(1, abs=1e-15)
    Discrete(range(len(probs)), probs)


def test_probability_vectors_include_zeros():
    find(strategies.probability_vectors(), lambda probs: 0 in probs, settings=QUICK)


@pytest.mark.parametrize("name", FAMILIES)
def test_every_family_gives_possible_values_on_awkward_uniforms(name):
    @settings(max_examples=15)
    @given(strategies.distributions(name), strategies.shrinkable_generators())
    def stays_in_the_support(dist, rng):
        low, high = dist.support()
        x = dist.sample(rng)
        assert isinstance(dist, FAMILIES[name])
        assert low <= x <= high
        assert math.isfinite(x)

    stays_in_the_support()


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: strategies.distributions("gama"), "did you mean gamma"),
        (lambda: strategies.lcgs(max_modulus=1), "at least 2"),
        (lambda: strategies.probability_vectors(min_size=3, max_size=2), "at least 3"),
        (lambda: strategies.shrinkable_generators(max_size=0), "at least 1"),
    ],
)
def test_bad_arguments_are_refused_at_once(call, message):
    with pytest.raises(InputError, match=message):
        call()
