import attrs
import numpy as np
import pytest
from scipy import stats

from rnglab.distributions.describe import kernel_density, moments_from_ppf, summarize
from rnglab.errors import InputError


def test_the_summary_is_what_r_prints():
    # summary(c(8, 1, 16, 2, 32, 4))
    assert attrs.astuple(summarize([8, 1, 16, 2, 32, 4])) == (1, 2.5, 6, 10.5, 14, 32)


def test_huge_values_do_not_overflow():
    assert summarize([1.7e308, 1.7e308]).mean == 1.7e308
    assert summarize([-1.7e308, 1.7e308]).median == 0
    assert summarize(np.array([2**62] * 4)).mean == 2.0**62


def test_the_kernel_estimate_uses_the_bandwidth_of_r():
    # x <- c(1, 2, 3, 4, 10); sapply(c(0, 3, 9), function(p) mean(dnorm(p, x, bw.nrd0(x))))
    expected = np.array([0.0590232059840054, 0.1886068225571936, 0.0483590022537371])
    for scale in (1, 1e-200, 1e200):
        found = kernel_density(scale * np.array([1, 2, 3, 4, 10]), scale * np.array([0, 3, 9]))
        assert found * scale == pytest.approx(expected, rel=1e-12)


def test_with_equal_quartiles_the_deviation_sets_the_bandwidth():
    x = np.array([0] * 9 + [5])
    peer = stats.gaussian_kde(x, bw_method=0.9 * len(x) ** -0.2)
    assert kernel_density(x, [0, 1, 5]) == pytest.approx(peer([0, 1, 5]))


@pytest.mark.parametrize("values", [[], [1, np.nan], [np.inf], [[1, 2], [3, 4]], 3])
def test_unusable_samples_are_refused(values):
    with pytest.raises(InputError, match="values"):
        summarize(values)


def test_text_and_constant_data_are_refused():
    with pytest.raises(TypeError, match="real numbers"):
        summarize(["1", "2"])
    with pytest.raises(InputError, match="every value is 3"):
        kernel_density([3, 3], [3])


@pytest.mark.parametrize(
    ("law", "tolerance"),
    [
        (stats.logistic(3, 1e-9), 1e-5),
        (stats.uniform(1e6, 1), 1e-5),
        (stats.lognorm(1), 1e-4),
        (stats.pareto(3), 1e-2),
        (stats.rv_discrete(values=([1, 2, 5], [0.1, 0.3, 0.6])), 1e-2),
    ],
)
def test_moments_from_a_ppf(law, tolerance):
    assert moments_from_ppf(law.ppf) == pytest.approx(law.stats(), rel=tolerance, abs=0)


def test_moments_that_do_not_exist_are_not_numbers():
    assert moments_from_ppf(stats.cauchy.ppf) == (None, None)
    assert moments_from_ppf(stats.pareto(2).ppf) == (2, None)


def test_masked_values_are_not_brought_back():
    with pytest.raises(InputError, match="masked"):
        summarize(np.ma.array([1, 2, 999], mask=[0, 0, 1]))
