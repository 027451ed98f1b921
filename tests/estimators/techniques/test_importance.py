"""Checks against a truth use the 99.999% interval: one false alarm in 100,000."""

import math

import numpy as np
import pytest
from scipy import stats

from rnglab import distributions as d
from rnglab.errors import EnvelopeError, InputError
from rnglab.estimators import (
    Antithetic,
    Control,
    Importance,
    estimate_integral,
    estimate_mean,
    estimate_pmf,
    estimate_probability,
    estimate_quantile,
)
from rnglab.generators import PCG64

SURE = 0.99999


def beyond(z, n, **options):
    using = Importance(d.Normal(mu=z))
    return estimate_probability(d.Normal(), PCG64(1), n, of=lambda x: x > z, using=using, **options)


def test_six_sigma_to_one_percent_with_the_gain_of_theory():
    e, p = beyond(6, 10**6), stats.norm.sf(6)
    assert e.value == pytest.approx(9.8659e-10, rel=0.01, abs=0)
    assert e.half_width < 0.01 * p
    assert e.gain == pytest.approx(
        p * (1 - p) / (math.exp(36) * stats.norm.sf(12) - p * p), rel=0.03
    )
    assert not e.warnings


def test_log_weights_reach_where_squares_vanish():
    e = beyond(36, 50_000, level=SURE)
    assert stats.norm.sf(36) in e
    assert e.half_width < e.value / 4


def test_the_function_is_not_called_outside_the_targets_support():
    using = Importance(d.Cauchy())
    e = estimate_mean(stats.expon(), PCG64(1), 5000, of=math.sqrt, using=using, level=SURE)
    assert math.gamma(1.5) in e


def test_discrete_laws_and_far_quantiles():
    pmf = estimate_pmf(d.Poisson(2), PCG64(1), 5000, using=Importance(d.Poisson(15)), level=SURE)
    assert stats.poisson.pmf(15, 2) in pmf[15]
    for p, mu in (1e-9, -6), (1 - 1e-9, 6):
        using = Importance(d.Normal(mu=mu))
        e = estimate_quantile(d.Normal(), PCG64(1), 5000, p=p, using=using, level=SURE)
        assert stats.norm.ppf(p) in e
        assert e.half_width < 0.05


def test_a_quantile_that_the_draws_never_reach_is_left_unbounded():
    e = estimate_quantile(d.Normal(), PCG64(1), 100, p=1e-9, using=Importance(d.Normal()))
    assert e.low == -math.inf
    assert "too few draws" in e.warnings[0]


def test_three_techniques_at_once_in_an_integral():
    using = [
        Importance([d.Exponential(rate=0.5), d.Uniform(0, 1.2)]),
        Antithetic(),
        Control(lambda x, y: np.exp(-x), known=-1),
    ]
    bounds = [(math.inf, 0), (0, 1)]
    e = estimate_integral(
        lambda x, y: x * y * np.exp(-x), bounds, PCG64(1), 9000, using=using, level=SURE
    )
    assert -0.5 in e
    assert e.method == "importance + antithetic + control, student"


def test_weights_carried_by_a_few_draws_warn():
    e = estimate_mean(d.Normal(), PCG64(1), 5000, of=abs, using=Importance(d.Normal(mu=5)))
    assert "a few draws carry the importance weights" in e.warnings[0]


@pytest.mark.parametrize(
    ("target", "proposal", "error", "message"),
    [
        (d.Normal(), d.Exponential(rate=1), EnvelopeError, r"covers \[0, inf\]"),
        (d.Poisson(1), d.Binomial(50, 0.1), EnvelopeError, r"covers \[0, 50\]"),
        (
            d.Uniform(0, 3),
            d.Mixture([d.Uniform(), d.Uniform(2, 3)], [0.5, 0.5]),
            EnvelopeError,
            "misses x = 1.0",
        ),
        (d.Binomial(4, 0.5), d.Discrete([0, 1, 3, 4], [0.25] * 4), EnvelopeError, "misses x = 2"),
        (d.Poisson(1), d.Normal(), EnvelopeError, "discrete"),
        (d.Simulation(lambda rng: 1), d.Normal(), TypeError, "must be a law"),
    ],
)
def test_a_proposal_that_misses_the_target_is_refused(target, proposal, error, message):
    with pytest.raises(error, match=message):
        estimate_mean(target, PCG64(1), 100, using=Importance(proposal))


def test_an_integral_needs_a_proposal_for_each_variable():
    with pytest.raises(InputError, match="2 proposals for 1"):
        estimate_integral(abs, (0, 1), PCG64(1), 100, using=Importance([d.Normal()] * 2))
