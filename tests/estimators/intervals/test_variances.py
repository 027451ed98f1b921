import numpy as np
import pytest
from scipy import stats

from rnglab.errors import InputError
from rnglab.estimators import variance_interval

X = np.array([3, 5, 7, 18, 43, 85, 91, 98, 100, 130, 230, 487.0])


def test_chi_squared_matches_scipy():
    e, s2 = variance_interval(X, method="chi-squared"), X.var(ddof=1)
    assert [e.value, e.low, e.high] == pytest.approx(
        [s2, *11 * s2 / stats.chi2(11).ppf([0.975, 0.025])]
    )


def test_bonett_matches_his_formula():
    n, z = len(X), stats.norm.ppf(0.975)
    centre = stats.trim_mean(X, 1 / (2 * np.sqrt(n - 4)))
    kurtosis = n * np.sum((X - centre) ** 4) / np.sum((X - X.mean()) ** 2) ** 2
    c = n / (n - z)
    error = c * np.sqrt((kurtosis - (n - 3) / n) / (n - 1))
    e = variance_interval(1e9 + X)
    assert [e.low, e.high] == pytest.approx(c * X.var(ddof=1) * np.exp([-z * error, z * error]))


def test_equal_values_warn():
    assert "are the same" in variance_interval([2] * 9).warnings[0]


@pytest.mark.parametrize(("values", "message"), [([1, 2, 4], "at least 5"), (X * 1e200, "rescale")])
def test_unusable_values_are_refused(values, message):
    with pytest.raises(InputError, match=message):
        variance_interval(values)
