import itertools
import math

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from rnglab.errors import InputError
from rnglab.generators import LCG, MINSTD, MMIX, RANDU, spectral_test
from rnglab.generators.theory.spectral import pair_lattice
from tests.generators.theory.by_walking import lcgs


def test_minstd():
    found = [spectral_test(MINSTD(), dim).nu_squared for dim in range(2, 7)]
    assert found == [282475250, 408197, 21682, 4439, 895]
    assert spectral_test(MINSTD(), 2).merit == pytest.approx(16807 / math.sqrt(2**32 / 3**0.5))


def test_randus_triples_lie_on_fifteen_planes():
    result = spectral_test(RANDU(), 3)
    assert (result.nu_squared, result.vector, result.planes) == (118, (9, -6, 1), 15)
    assert result.spacing == pytest.approx(118**-0.5)
    u = RANDU().uniforms(5000)
    assert set(9 * u[:-2] - 6 * u[1:-1] + u[2:]) == set(range(-5, 10))


@given(lcgs(400), st.integers(2, 8))
def test_no_vector_is_shorter(lcg, dim):
    result = spectral_test(lcg, dim)
    powers = np.array([pow(lcg.a, k, lcg.m) for k in range(dim)])
    assert powers @ result.vector % lcg.m == 0
    assert result.nu_squared == sum(s * s for s in result.vector)
    assert next(s for s in result.vector if s) > 0
    assert 0 < result.merit <= 1 + 1e-12

    reach = math.isqrt(result.nu_squared - 1)
    box = np.indices([2 * reach + 1] * dim).reshape(dim, -1) - reach
    lengths = (box**2).sum(axis=0)[powers @ box % lcg.m == 0]
    assert not np.any((lengths > 0) & (lengths < result.nu_squared))


@given(lcgs(400), st.integers(2, 4))
def test_the_planes_hold_every_point(lcg, dim):
    result = spectral_test(lcg, dim)
    x, levels = np.arange(lcg.m), 0
    for s in result.vector:
        levels, x = levels + s * x, (lcg.a * x + lcg.c) % lcg.m
    assert len(set(levels % lcg.m)) == 1
    assert len(set(levels)) <= result.planes <= sum(map(abs, result.vector))


def test_a_large_modulus_stays_exact():
    lcg = MMIX()
    results = [spectral_test(lcg, dim) for dim in range(2, 9)]
    for result in results:
        assert sum(s * lcg.a**k for k, s in enumerate(result.vector)) % lcg.m == 0
    assert all(low.nu_squared >= high.nu_squared for low, high in itertools.pairwise(results))


@given(lcgs(5000))
def test_the_corner_holds_just_the_pairs_that_fall_in_it(lcg):
    side, points = pair_lattice(lcg, about=100)
    pairs = [(x, lcg.a * x % lcg.m) for x in range(side)]
    assert sorted(points) == [pair for pair in pairs if pair[1] < side]


@pytest.mark.parametrize(("m", "dim"), [(64, 1), (64, 9), (64, 2.5), (2**300, 2)], ids=str)
def test_refusals(m, dim):
    with pytest.raises(InputError):
        spectral_test(LCG(a=5, m=m), dim)
