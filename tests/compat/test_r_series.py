"""The papers' series against closed forms. A wrong digit seldom shows in a short recorded run."""

import math

import pytest
from scipy import stats

from rnglab.compat.r.gamma import _q
from rnglab.compat.r.poisson import _poisson_pmf, _rounded_normal_pmf


@pytest.mark.parametrize("shape", [1, 1.5, 4, 20])
@pytest.mark.parametrize("t", [-1, -0.35, 0, 0.35, 2])
def test_the_gamma_quotient(shape, t):
    root = math.sqrt(shape - 0.5) + t / 2
    exact = stats.gamma.logpdf(root**2, shape) + math.log(root) - stats.norm.logpdf(t)
    assert _q(t, shape) == pytest.approx(exact, abs=1e-7)


@pytest.mark.parametrize("mu", [10, 12.5, 40])
def test_the_two_pmfs_of_the_poisson_sampler(mu):
    for k in range(int(0.7 * mu), int(1.6 * mu)):
        low, high = stats.norm.cdf([k, k + 1], mu, math.sqrt(mu))
        assert _poisson_pmf(k, mu) == pytest.approx(stats.poisson.pmf(k, mu), rel=1e-7)
        assert _rounded_normal_pmf(k, mu) == pytest.approx(high - low, rel=1e-7)
