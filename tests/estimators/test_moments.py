from functools import reduce
from operator import add

import numpy as np
import pytest
from hypothesis import assume, given
from hypothesis import strategies as st
from scipy import stats

from rnglab.estimators.moments import Moments
from rnglab.estimators.tails import Extremes

BLOCKS = st.lists(st.lists(st.integers(-99, 99), min_size=1, max_size=9), min_size=1, max_size=5)


@given(BLOCKS, st.sampled_from([1e-200, 1, 1e200]))
def test_merged_blocks_have_the_moments_of_the_whole(blocks, scale):
    whole = np.concatenate(blocks)
    assume(np.ptp(whole) > 0)
    m = reduce(add, (Moments.of(scale * np.array(block, float)) for block in blocks))
    expected = whole.mean(), whole.std(), stats.skew(whole), stats.kurtosis(whole, fisher=False)
    ours = m.mean / scale, m.spread / scale, m.skewness, m.kurtosis
    assert ours == pytest.approx(expected, abs=1e-9)


def test_merged_extremes_are_those_of_the_whole():
    x = np.random.default_rng(1).standard_cauchy(30_000)
    merged = reduce(add, map(Extremes, np.split(x, [10, 1500, 2100, 20_000])))
    assert np.array_equal(merged.values, np.sort(x)[np.r_[:1000, -1000:0]])


@pytest.mark.parametrize("shape", [-0.5, 0, 0.3, 0.7, 1.5])
@pytest.mark.parametrize("sign", [1, -1])
def test_the_tail_shape_is_found_at_either_end_and_any_location(shape, sign):
    x = stats.genpareto(shape).ppf((np.arange(5000) + 0.5) / 5000)
    assert Extremes(1e6 + sign * x).tail_shape() == pytest.approx(shape, abs=0.06)
