import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy import stats

from rnglab.errors import InputError
from rnglab.estimators import proportion_interval


@pytest.mark.parametrize(
    ("hits", "n", "level", "method", "ends", "digits"),
    [
        (0, 18, 0.99, "clopper-pearson", (0, 0.25498503), 8),
        (2, 199, 0.95, "wilson", (0.002760, 0.035898), 6),
        (2, 199, 0.95, "clopper-pearson", (0.001219, 0.035831), 6),
        (0, 77, 0.95, "wilson", (0, 0.047518), 6),
        (50, 100, 0.95, "wald", (0.402002, 0.597998), 6),
    ],
)
def test_published_intervals(hits, n, level, method, ends, digits):
    e = proportion_interval(hits, n, level=level, method=method)
    assert (round(e.low, digits), round(e.high, digits)) == ends


@given(st.integers(0, 500), st.integers(1, 500), st.floats(0.5, 0.999))
def test_wilson_and_clopper_pearson_match_scipy(hits, misses, level):
    n = hits + misses
    for ours, theirs in ("wilson", "wilson"), ("clopper-pearson", "exact"):
        e = proportion_interval(hits, n, level=level, method=ours)
        expected = stats.binomtest(hits, n).proportion_ci(level, theirs)
        assert (e.low, e.high) == pytest.approx(expected, abs=1e-9)


@pytest.mark.parametrize("method", ["wilson", "wald", "clopper-pearson"])
def test_no_hits_or_no_misses_reach_the_very_end_and_warn(method):
    none, every = (proportion_interval(hits, 77, method=method) for hits in (0, 77))
    assert (none.low, every.high) == (0, 1)
    assert "no hits" in none.warnings[0]
    assert "no misses" in every.warnings[0]


def test_wald_warns_of_few_hits_only():
    assert "only 2 hits" in proportion_interval(2, 199, method="wald").warnings[0]
    assert not proportion_interval(40, 199, method="wald").warnings


def test_clopper_pearson_covers_at_every_p():
    intervals = [proportion_interval(hits, 25, method="clopper-pearson") for hits in range(26)]
    for p in np.linspace(0.001, 0.999, 200):
        assert stats.binom.pmf(range(26), 25, p) @ [p in e for e in intervals] >= 0.95


@pytest.mark.parametrize(
    ("hits", "n", "message"),
    [(100, 5, "hits first"), (0, 0, "at least 1"), (-1, 5, "at least 0"), (0.3, 10, "whole")],
)
def test_impossible_counts_are_refused(hits, n, message):
    with pytest.raises(InputError, match=message):
        proportion_interval(hits, n)
