"""Figures from R and from closed forms, and inputs on which samplers have gone wrong."""

import inspect
import math

import numpy as np
import pytest
from scipy import stats

from rnglab import distributions as d
from rnglab.compat import R
from rnglab.errors import InputError, StalledError
from rnglab.generators import LCG, PCG64, Replay
from tests.distributions.judges import FALSE_ALARM, assert_mean, assert_samples


def test_pareto_on_rs_stream():
    """R: set.seed(361); runif(1e4); summary(2 * (1 - runif(1e4))^(-1/9))"""
    rng = R(361)
    rng.uniforms(10_000)
    x = d.Pareto(shape=9, minimum=2).sample(rng, 10_000)
    assert np.quantile(x, [0, 0.25, 0.5, 0.75, 1]).round(3).tolist() == [
        2, 2.066, 2.156, 2.337, 5.398
    ]  # fmt: skip
    assert round(x.mean(), 3) == 2.253


def test_binomial_on_rs_stream():
    """R: set.seed(361); table(qbinom(runif(1000), 4, 0.6))"""
    x = d.Binomial(4, 0.6).sample(R(361), 1000)
    assert np.bincount(x).tolist() == [33, 154, 351, 335, 127]
    assert (x.mean(), round(x.var(ddof=1), 4)) == (2.369, 0.9938)


@pytest.mark.parametrize(
    ("law", "u", "k"),
    [
        (d.Binomial(2, 0.5), 0.25, 0),
        (d.Binomial(4, 0.6), 0.1792, 1),
        (d.Bernoulli(0.9), 0.1, 0),
        (d.Geometric(0.2), 0.36, 1),
        (d.NegativeBinomial(2, 0.5), 0.5, 1),
        (d.Hypergeometric(2, 3, 2), 0.3, 0),
        (d.Hypergeometric(2, 3, 2), 0.9, 1),
        (d.DiscreteUniform(1, 100), 0.07, 7),
    ],
)
def test_a_uniform_that_meets_a_step_on_paper_meets_it_here(law, u, k):
    assert law.sample(Replay([u])) == law.ppf(u) == k
    assert law.sample(Replay([u, math.nextafter(u, 1)]), 2).tolist() == [k, k + 1]


def test_a_uniform_of_zero_gives_the_lower_end_where_there_is_one():
    laws = [d.Uniform(2, 6), d.Exponential(rate=1), d.Pareto(9, 2), d.Poisson(4), d.Bernoulli(1)]
    assert [law.sample(Replay([0.0])) for law in laws] == [2, 0, 2, 0, 1]


def test_the_normal_is_as_far_out_at_zero_as_at_the_largest_uniform():
    low, high = d.Normal().sample(Replay([0.0, 1 - 2**-53]), 2)
    assert low == -high == pytest.approx(stats.norm.ppf(2**-53))


def test_a_week_of_seconds():
    law = d.Poisson(604800)
    x = law.sample(PCG64(1), 50_000)
    assert law.std() == pytest.approx(777.689, abs=5e-4)
    assert_mean(x, 604800, 777.689)
    assert_mean((x - 604800) ** 2, 604800, 604800 * 2**0.5)


@pytest.mark.parametrize(("n", "p", "mean"), [(1459, 0.4, 583.6), (5 * 10**10, 5e-17, 2.5e-6)])
def test_binomials_that_have_broken_other_samplers(n, p, mean):
    law = d.Binomial(n, p)
    assert law.mean() == pytest.approx(mean)
    assert law.sf(law.ppf(1 - 1e-6) - 1) > 1e-6
    assert_mean(law.sample(PCG64(1), 50_000), mean, law.std())


def test_a_rare_success_takes_just_its_share_of_the_uniforms():
    u = [1 - 2.51e-6, 1 - 2.49e-6]
    assert d.Binomial(5 * 10**10, 5e-17).sample(Replay(u), 2).tolist() == [0, 1]


def test_a_tiny_gamma_rounds_to_zero_as_often_as_it_should():
    zeros = np.count_nonzero(d.Gamma(0.001, scale=0.001).sample(PCG64(1), 200_000) == 0)
    share = math.exp(0.001 * (-1075 * math.log(2) - math.log(0.001))) / math.gamma(1.001)
    assert round(share, 3) == 0.478
    assert stats.binomtest(zeros, 200_000, share).pvalue > FALSE_ALARM


def test_a_beta_of_tiny_shapes_is_a_coin():
    assert_samples(d.Transformed(d.Beta(1e-9, 3e-9), np.round), stats.bernoulli(0.25))


def test_a_gamma_of_huge_shape_is_normal():
    assert_samples(d.Gamma(1e12, rate=1), stats.norm(1e12, 1e6))


def test_an_erlang_is_a_sum_of_exponentials():
    waits = d.Exponential(scale=5).sample(PCG64(1), 3).tolist()
    assert d.Erlang(k=3, scale=5).sample(PCG64(1)) == waits[0] + waits[1] + waits[2]
    assert d.Erlang(k=3, scale=5).cdf(30) == pytest.approx(0.9380312, abs=5e-8)


def test_a_wide_die_is_fair_on_a_coarse_generator():
    whole_period = LCG(a=5, c=1, m=2**14)
    assert set(np.bincount(d.DiscreteUniform(0, 4999).sample(whole_period, 15_000))) == {3}


@pytest.mark.parametrize("dist", [d.Gamma(2, rate=1), d.Beta(2, 6), d.Polar()], ids=repr)
@pytest.mark.parametrize("n", [None, 5000])
def test_a_stuck_generator_is_named(dist, n):
    with pytest.raises(StalledError, match="generator is stuck"):
        dist.sample(LCG(a=1, m=16, seed=0), n)


@pytest.mark.parametrize(
    ("make", "message"),
    [
        (lambda: d.Exponential(5), "is 5 the rate or the scale"),
        (lambda: d.Gamma(3, 5), "is 5 the rate or the scale"),
        (lambda: d.Erlang(3, 5), "is 5 the rate or the scale"),
        (lambda: d.Gamma(3), "exactly one of rate= and scale="),
        (lambda: d.Exponential(rate=2, scale=0.5), "exactly one of rate= and scale="),
        (lambda: d.Normal(10, 9), "is 9 the standard deviation or the variance"),
        (lambda: d.Polar(10, 9), "is 9 the standard deviation or the variance"),
    ],
)
def test_parameters_on_which_books_differ_must_be_named(make, message):
    with pytest.raises(InputError, match=message) as caught:
        make()
    assert isinstance(caught.value, TypeError)


def test_signatures_show_the_real_parameters():
    assert list(inspect.signature(d.Gamma).parameters) == ["shape", "rate", "scale"]
    assert list(inspect.signature(d.Bernoulli).parameters) == ["p"]


@pytest.mark.parametrize(
    ("make", "message"),
    [
        (lambda: d.Uniform(3, 3), "low must be less than high"),
        (lambda: d.Normal(sigma=0), "must be positive"),
        (lambda: d.Exponential(rate=1e-310), "between 1e-150 and 1e\\+150"),
        (lambda: d.Pareto(0.01), "where floats end"),
        (lambda: d.LogNormal(50_000), "between -250 and 250"),
        (lambda: d.Triangular(0, 5, 2), "low ≤ mode ≤ high"),
        (lambda: d.Erlang(2.5, rate=1), "whole number"),
        (lambda: d.Poisson(1e19), "between 0 and 1e\\+15"),
        (lambda: d.Binomial(10, 60), "for 60% write 0.6"),
        (lambda: d.Geometric(0), "must be positive"),
        (lambda: d.NegativeBinomial(1e9, 1e-9), "at most 1e12"),
        (lambda: d.Hypergeometric(2, 3, 6), "only 5 items"),
        (lambda: d.DiscreteUniform(6, 1), "swap them"),
    ],
)
def test_parameters_past_the_range_are_refused(make, message):
    with pytest.raises(InputError, match=message):
        make()


def test_text_is_not_a_point():
    with pytest.raises(TypeError, match="must be a number"):
        d.Normal().cdf("1.5")
