"""Holds every method to docs/coverage.md, on a seed other than the one that made the page.

Each of the 100 or so comparisons has a false-alarm rate of 1e-5.
"""

import pytest
from scipy import stats

from rnglab.estimators import coverage, proportion_interval
from rnglab.generators import PCG64, Replay
from tests.estimators.coverage_study import REPEATS, TABLES, published

ALPHA = 1e-5
ROWS = [row for rows in TABLES.values() for row in rows]
every_row = pytest.mark.parametrize("row", ROWS, ids=lambda row: row.name)


def check_against_the_page(row, repeats):
    result = row.measure(seed=2, repeats=repeats)
    for now, then in zip((result.share.value, result.warned), published()[row.name], strict=True):
        # The page rounds, so allow its figure half of its last digit.
        then = min(max(now, then - 0.0005), then + 0.0005)
        counts = [[round(s * n), n - round(s * n)] for s, n in ((now, repeats), (then, REPEATS))]
        assert stats.fisher_exact(counts).pvalue > ALPHA


@every_row
def test_each_method_covers_and_warns_as_published(row):
    check_against_the_page(row, repeats=200 // row.cost)


@pytest.mark.long
@every_row
def test_each_method_covers_and_warns_as_published_at_full_length(row):
    check_against_the_page(row, repeats=REPEATS)


@every_row
def test_the_published_coverage_is_within_a_point_and_a_half_of_each_promise(row):
    covered, _ = published()[row.name]
    assert covered >= 0.935 or not row.keeps_promise


def test_the_published_warnings_are_rare_on_ordinary_cases_and_usual_on_hard_ones():
    warned = {name: share for name, (_, share) in published().items()}
    assert max(warned[row.name] for row in TABLES["Warnings on ordinary cases"]) < 0.03
    assert min(warned[row.name] for row in TABLES["Warnings on hard cases"]) > 0.97


def test_the_share_is_counted_and_has_its_own_interval():
    def estimator(rng):
        return proportion_interval(round(100 * rng.uniform()), 100)

    result = coverage(estimator, 0.5, Replay([0.5, 0.45, 0.0, 0.9]), 4)
    assert (result.share, result.warned) == (proportion_interval(2, 4), 0.25)
    assert "50.0% of 4 intervals" in str(result)
    assert "<td>50.0%</td>" in result._repr_html_()


def test_an_estimator_must_return_an_estimate():
    with pytest.raises(TypeError, match="not a float"):
        coverage(lambda rng: rng.uniform(), 0.5, PCG64(1))
