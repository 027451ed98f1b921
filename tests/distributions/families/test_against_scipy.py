"""Each family's formulas and draws, judged by SciPy."""

import math

import numpy as np
import pytest
from scipy import stats

from rnglab import distributions as d
from tests.distributions.judges import assert_same_law, assert_samples

PAIRS = [
    (d.Uniform(2, 6), stats.uniform(2, 4)),
    (d.Exponential(scale=5), stats.expon(scale=5)),
    (d.Erlang(3, scale=5), stats.gamma(3, scale=5)),
    (d.Erlang(500, rate=2), stats.gamma(500, scale=0.5)),
    (d.Gamma(0.3, rate=2), stats.gamma(0.3, scale=0.5)),
    (d.Gamma(1, rate=2), stats.expon(scale=0.5)),
    (d.Gamma(2.5, scale=2), stats.gamma(2.5, scale=2)),
    (d.ChiSquared(1), stats.chi2(1)),
    (d.ChiSquared(7), stats.chi2(7)),
    (d.Normal(10, sigma=3), stats.norm(10, 3)),
    (d.BoxMuller(10, sigma=3), stats.norm(10, 3)),
    (d.Polar(10, sigma=3), stats.norm(10, 3)),
    (d.Ziggurat(10, sigma=3), stats.norm(10, 3)),
    (d.LogNormal(1, sigma=0.5), stats.lognorm(0.5, scale=math.e)),
    (d.Laplace(1, 2), stats.laplace(1, 2)),
    (d.Logistic(1, 2), stats.logistic(1, 2)),
    (d.Cauchy(1, 2), stats.cauchy(1, 2)),
    (d.Pareto(9, 2), stats.pareto(9, scale=2)),
    (d.Pareto(1.5, 2), stats.pareto(1.5, scale=2)),
    (d.Pareto(0.5, 2), stats.pareto(0.5, scale=2)),
    (d.Beta(2, 6), stats.beta(2, 6)),
    (d.Beta(0.5, 0.5), stats.beta(0.5, 0.5)),
    (d.Beta(3, 0.7), stats.beta(3, 0.7)),
    (d.Weibull(1.5, 2), stats.weibull_min(1.5, scale=2)),
    (d.Weibull(0.5, 2), stats.weibull_min(0.5, scale=2)),
    (d.Triangular(1, 2, 5), stats.triang(0.25, 1, 4)),
    (d.Triangular(1, 1, 5), stats.triang(0, 1, 4)),
    (d.Triangular(1, 5, 5), stats.triang(1, 1, 4)),
    (d.StudentT(1.5), stats.t(1.5)),
    (d.StudentT(5), stats.t(5)),
    (d.Bernoulli(0.3), stats.bernoulli(0.3)),
    (d.Binomial(4, 0.6), stats.binom(4, 0.6)),
    (d.Binomial(1459, 0.4), stats.binom(1459, 0.4)),
    (d.Binomial(10**7, 0.4), stats.binom(10**7, 0.4)),
    (d.Poisson(4), stats.poisson(4)),
    (d.Poisson(1000), stats.poisson(1000)),
    (d.Poisson(250_000), stats.poisson(250_000)),
    (d.Geometric(0.2), stats.geom(0.2, loc=-1)),
    (d.Geometric(1e-4), stats.geom(1e-4, loc=-1)),
    (d.NegativeBinomial(2.5, 0.3), stats.nbinom(2.5, 0.3)),
    (d.NegativeBinomial(3, 0.001), stats.nbinom(3, 0.001)),
    (d.Hypergeometric(30, 20, 25), stats.hypergeom(50, 30, 25)),
    (d.DiscreteUniform(-2, 6), stats.randint(-2, 7)),
    (d.DiscreteUniform(1, 99_999), stats.randint(1, 100_000)),
]
every_pair = pytest.mark.parametrize(("ours", "theirs"), PAIRS, ids=[repr(p[0]) for p in PAIRS])


def test_every_family_is_judged():
    assert set(d.FAMILIES.values()) <= {type(ours) for ours, _ in PAIRS}
    assert all(name == cls.__name__.lower() for name, cls in d.FAMILIES.items())


@every_pair
def test_the_formulas(ours, theirs):
    with np.errstate(all="ignore"):
        assert_same_law(ours, theirs, rel=1e-8)


@every_pair
def test_the_draws(ours, theirs):
    assert_samples(ours, theirs)


@pytest.mark.long
@every_pair
def test_ten_million_draws(ours, theirs):
    assert_samples(ours, theirs, n=10**7)
