import numpy as np
import pytest
from scipy import stats

from rnglab.errors import InputError
from rnglab.estimators import bootstrap_interval
from rnglab.generators import PCG64

GRID = (np.arange(51) + 0.5) / 51
SKEWED = stats.expon.ppf(GRID)


@pytest.mark.parametrize("method", ["bca", "percentile"])
def test_ends_match_scipy(method):
    """The resampling noise of an end is under 0.005, and the two methods differ by 0.04."""
    ours = bootstrap_interval(SKEWED, np.mean, PCG64(1), resamples=20_000, method=method)
    theirs = stats.bootstrap(
        (SKEWED,), np.mean, n_resamples=40_000, method=method, random_state=np.random.default_rng(1)
    )
    assert (ours.low, ours.high) == pytest.approx(theirs.confidence_interval, abs=0.018)
    assert ours.std_error == pytest.approx(SKEWED.std() / np.sqrt(51), rel=0.025)


def test_rows_are_kept_whole_and_the_data_left_alone():
    rows = np.column_stack([GRID, 3 * GRID])[::-1].copy()
    before = rows.copy()

    def ratio(sample):
        sample.sort(axis=0)
        return sample[:, 1].sum() / sample[:, 0].sum()

    e = bootstrap_interval(rows, ratio, PCG64(1), resamples=100)
    assert (e.low, e.high) == pytest.approx((3, 3))
    assert np.array_equal(rows, before)


@pytest.mark.parametrize(
    ("values", "statistic", "warning"),
    [
        (GRID, np.max, "extremes"),
        (GRID[:8], np.mean, "too few"),
        (np.ones(30), np.mean, "are the same"),
        (1 / GRID**2, np.mean, "infinite"),
    ],
)
def test_hard_cases_warn(values, statistic, warning):
    assert warning in bootstrap_interval(values, statistic, PCG64(1), resamples=200).warnings[0]


def test_a_median_is_not_blamed_for_heavy_tails():
    assert not bootstrap_interval(
        stats.cauchy.ppf(GRID), np.median, PCG64(1), resamples=200
    ).warnings


def test_bad_statistics_and_too_few_resamples_are_refused():
    with pytest.raises(InputError, match=r"gave inf on \[0"):
        bootstrap_interval([0, 1], lambda x: 1 / x.sum(), PCG64(1))
    with pytest.raises(TypeError, match="one number"):
        bootstrap_interval([0, 1], np.sort, PCG64(1))
    with pytest.raises(InputError, match="at least 40"):
        bootstrap_interval(GRID, np.mean, PCG64(1), resamples=10)
