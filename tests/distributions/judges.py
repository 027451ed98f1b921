"""SciPy's verdict on a sample and on a law's formulas."""

import numpy as np
import pytest
from scipy import stats

from rnglab.generators import PCG64

# Fewer than 200 fits use it, so a right library would fail the suite for under 1 seed in 500.
FALSE_ALARM = 1e-5
LEVELS = np.array([1e-9, 0.001, 0.11, 0.37, 0.52, 0.83, 0.999, 1 - 1e-9])


def assert_fits(values, law):
    """A chi-squared test on about 50 cells of equal probability, with finer ones in the tails."""
    levels = np.concatenate([[0.001, 0.005], np.linspace(0.02, 0.98, 49), [0.995, 0.999]])
    edges = np.unique(law.ppf(levels))
    edges = edges[law.cdf(edges) < 1 - 5 / len(values)]
    expected = len(values) * np.diff([0, *law.cdf(edges), 1])
    found = np.bincount(np.searchsorted(edges, values), minlength=len(expected))
    assert stats.chisquare(found, expected).pvalue > FALSE_ALARM


def assert_samples(dist, law, n=30_000):
    assert_fits(dist.sample(PCG64(seed=1), n), law)


def assert_same_law(ours, theirs, rel=1e-9):
    x = theirs.ppf(LEVELS)
    weight = "pmf" if hasattr(theirs, "pmf") else "pdf"
    assert hasattr(ours, "pdf") != hasattr(ours, "pmf")
    assert ours.ppf(LEVELS[:-1]) == pytest.approx(x[:-1], rel=rel, abs=0)
    assert ours.isf(LEVELS[1:-1]) == pytest.approx(theirs.isf(LEVELS[1:-1]), rel=rel, abs=0)
    points = np.concatenate([x[1:-1], [-1e3, 1e3]])
    for name in weight, "cdf", "sf":
        expected = getattr(theirs, name)(points)
        assert getattr(ours, name)(points) == pytest.approx(expected, rel=rel, abs=1e-15), name
    if weight == "pmf":
        assert (ours.pmf(x + 0.25) == 0).all()
        assert (ours.cdf(x + 0.25) == ours.cdf(x)).all()
    expected = getattr(theirs, "log" + weight)(x[1:-1])
    assert getattr(ours, "log" + weight)(x[1:-1]) == pytest.approx(expected, rel=rel)
    for name in "mean", "var", "std", "support":
        expected = getattr(theirs, name)()
        assert getattr(ours, name)() == pytest.approx(expected, rel=rel, nan_ok=True), name


def assert_mean(values, mean, deviation):
    """Within 4.42 standard errors, which is the same false-alarm rate."""
    z = (np.mean(values) - mean) / deviation * len(values) ** 0.5
    assert abs(z) < stats.norm.isf(FALSE_ALARM / 2)
