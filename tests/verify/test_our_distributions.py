"""rnglab's samplers, judged by `check_sampler` against SciPy's laws.

The seed is fixed. A right sampler fails for at most 1 seed in 1,000. Ours promise more than a
pass: they must leave no note either, so they are sound even at u = 0.
"""

import math

import pytest
from hypothesis import given, settings
from scipy import stats

from rnglab import distributions as d
from rnglab.verify import assert_samples, check_sampler, strategies

FAMILIES = [
    (d.Uniform(2, 6), stats.uniform(2, 4)),
    (d.Exponential(rate=2), stats.expon(scale=0.5)),
    (d.Erlang(3, scale=5), stats.gamma(3, scale=5)),
    (d.Gamma(4.3, rate=6.2), stats.gamma(4.3, scale=1 / 6.2)),
    (d.Gamma(0.001, scale=0.001), stats.gamma(0.001, scale=0.001)),
    (d.ChiSquared(3), stats.chi2(3)),
    (d.Normal(10, sigma=3), stats.norm(10, 3)),
    (d.LogNormal(1, sigma=2), stats.lognorm(2, scale=math.e)),
    (d.Laplace(1, 2), stats.laplace(1, 2)),
    (d.Logistic(1, 2), stats.logistic(1, 2)),
    (d.Cauchy(1, 2), stats.cauchy(1, 2)),
    (d.Pareto(9, 2), stats.pareto(9, scale=2)),
    (d.Beta(2, 6), stats.beta(2, 6)),
    (d.Beta(0.01, 0.01), stats.beta(0.01, 0.01)),
    (d.Weibull(1.5, 2), stats.weibull_min(1.5, scale=2)),
    (d.Triangular(1, 2, 5), stats.triang(0.25, 1, 4)),
    (d.StudentT(2.5), stats.t(2.5)),
    (d.Bernoulli(0.3), stats.bernoulli(0.3)),
    (d.Binomial(4, 0.6), stats.binom(4, 0.6)),
    (d.Binomial(1459, 0.4), stats.binom(1459, 0.4)),
    (d.Binomial(5 * 10**10, 5e-17), stats.poisson(2.5e-6)),
    (d.Poisson(4), stats.poisson(4)),
    (d.Poisson(604800), stats.poisson(604800)),
    (d.Geometric(0.2), stats.geom(0.2, loc=-1)),
    (d.NegativeBinomial(2.5, 0.3), stats.nbinom(2.5, 0.3)),
    (d.Hypergeometric(12, 20, 9), stats.hypergeom(32, 12, 9)),
    (d.DiscreteUniform(-2, 7), stats.randint(-2, 8)),
]

TABLE = {"never": 0, "sun": 0.7, "rain": 0.3, "nor this": 0}
METHODS = {
    "Inversion": lambda: (d.Inversion(lambda u: 1 + u ** (1 / 3)), stats.powerlaw(3, loc=1)),
    "from_cdf": lambda: (d.Inversion.from_cdf(lambda x: x**3, support=(0, 1)), stats.powerlaw(3)),
    "Density": lambda: (
        d.Density(stats.norm(116, 3.81).pdf, support=(0, math.inf)),
        stats.norm(116, 3.81),
    ),
    "Discrete": lambda: (d.Discrete(TABLE.keys(), TABLE.values()), TABLE),
    "Alias": lambda: (d.Alias(TABLE.keys(), TABLE.values()), TABLE),
    "Rejection": lambda: (d.Rejection(d.Normal().pdf, proposal=d.Cauchy()), stats.norm()),
    "BoxMuller": lambda: (d.BoxMuller(10, sigma=3), stats.norm(10, 3)),
    "Polar": lambda: (d.Polar(), stats.norm()),
    "Ziggurat": lambda: (d.Ziggurat(), stats.norm()),
    "Transformed": lambda: (d.Transformed(d.Normal(), lambda z: z * z), stats.chi2(1)),
    "affine": lambda: (10 - 3 * d.Normal(), stats.norm(10, 3)),
    "Sum": lambda: (d.Sum(d.Geometric(0.3), 4), stats.nbinom(4, 0.3)),
    "Mixture": lambda: (
        d.Mixture([d.Uniform(0, 1), d.Uniform(2, 3)], [0.25, 0.75]),
        stats.rv_histogram(([1, 0, 3], [0, 1, 2, 3])),
    ),
    "Compound": lambda: (d.Compound(d.Poisson(10), d.Bernoulli(0.3)), stats.poisson(3)),
    "Truncated": lambda: (d.Truncated(d.Normal(), 10, 11), stats.truncnorm(10, 11)),
}


def test_every_family_is_here():
    assert {type(ours) for ours, _ in FAMILIES} == set(d.FAMILIES.values())


@pytest.mark.parametrize(("ours", "law"), FAMILIES, ids=[repr(ours) for ours, _ in FAMILIES])
def test_families(ours, law):
    assert check_sampler(ours, law, n=30_000).findings == ()


@pytest.mark.parametrize("name", METHODS)
def test_methods(name):
    assert check_sampler(*METHODS[name](), n=30_000).findings == ()


@pytest.mark.long
@settings(max_examples=100)
@given(strategies.distributions())
def test_any_family_member_follows_its_own_law(dist):
    """The examples are derandomised. By the promised rate, 1 set in 10 at most holds an alarm."""
    assert_samples(dist, dist, n=20_000)
