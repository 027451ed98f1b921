"""Checks against a truth use the 99.999% interval: one false alarm in 100,000."""

import math

import numpy as np
import pytest
from scipy import stats

from rnglab import distributions as d
from rnglab.errors import InputError
from rnglab.estimators import (
    estimate_difference,
    estimate_integral,
    estimate_mean,
    estimate_pmf,
    estimate_probability,
    estimate_quantile,
    proportion_interval,
    quantile_interval,
)
from rnglab.generators import PCG64, Replay

SURE, INF = 0.99999, math.inf


@pytest.mark.parametrize(
    "dist",
    [
        d.Exponential(rate=2),
        d.Polar(),
        d.Mixture([d.Normal(), d.Uniform(5, 6)], [0.5, 0.5]),
        d.Compound(d.Poisson(2), d.Geometric(0.8)),
    ],
    ids=lambda dist: type(dist).__name__,
)
def test_a_mean_uses_the_very_draws_of_sample_across_blocks(dist):
    rng, twin = PCG64(1), PCG64(1)
    e, x = estimate_mean(dist, rng, 70_001), dist.sample(twin, 70_001)
    assert (e.value, e.std_error, e.n) == pytest.approx((x.mean(), stats.sem(x), 70_001), rel=1e-11)
    assert (rng, e.warnings, e.gain) == (twin, (), None)


def test_counts_and_quantiles_use_the_very_draws_of_sample():
    dist, n = d.Binomial(4, 0.6), 70_000
    x = dist.sample(PCG64(1), n)
    share = estimate_probability(dist, PCG64(1), n, of=lambda k: k == 2, method="wald")
    assert share == proportion_interval(np.sum(x == 2), n, method="wald")
    assert estimate_pmf(dist, PCG64(1), n) == {
        k: proportion_interval(np.sum(x == k), n) for k in range(5)
    }
    y = d.Normal().sample(PCG64(1), n)
    assert estimate_quantile(d.Normal(), PCG64(1), n, p=0.9, of=abs) == quantile_interval(
        abs(y), 0.9
    )


def test_a_large_offset_leaves_the_error_right():
    near, far = (estimate_mean(d.Normal(mu=mu), PCG64(1), 200_000) for mu in (0, 1e9))
    assert far.std_error == pytest.approx(near.std_error, rel=1e-6)
    assert far.value - 1e9 == pytest.approx(near.value, abs=1e-6)


def test_a_value_never_drawn_still_has_an_estimate():
    pmf = estimate_pmf(d.Bernoulli(0.5), PCG64(1), 77)
    assert 5 not in pmf
    assert pmf.at(5) == proportion_interval(0, 77)


@pytest.mark.parametrize(
    ("f", "bounds", "truth"),
    [
        (math.sin, (0, math.pi), 2),
        (lambda x: x if x > 0 else 0, [(-1, 2)], 2),
        (np.exp, (1, 0), 1 - math.e),
        (lambda x: np.exp(-x), (2, INF), math.exp(-2)),
        (lambda x: np.exp(-x), (INF, 2), -math.exp(-2)),
        (np.exp, (-INF, 1), math.e),
        (lambda x: np.exp(-x * x), (-INF, INF), math.sqrt(math.pi)),
        (lambda x, y: x * np.exp(-y), [(3, 0), (INF, 0)], 4.5),
        (lambda *x: sum(x), np.tile([0, 1], (100, 1)), 50),
    ],
)
def test_integrals(f, bounds, truth):
    e = estimate_integral(f, bounds, PCG64(1), 10_000, level=SURE)
    assert truth in e
    assert e.half_width < 0.1 * abs(truth)
    assert not e.warnings


def test_an_integral_is_the_textbook_sum():
    e = estimate_integral(lambda x, y: x * y, [(0, 2), (1, 4)], Replay([0.5, 0, 0.25, 0.5]), 2)
    assert e.value == 6 * (1 * 1 + 0.5 * 2.5) / 2


def test_equal_limits_give_exactly_zero():
    e = estimate_integral(np.log, [(0, 0)], PCG64(1), 100)
    assert (e.low, e.high, e.warnings) == (0, 0, ())


def test_events_seldom_or_never_seen_warn():
    never = {"of": lambda z: z > 9}
    assert "no hits" in estimate_probability(d.Normal(), PCG64(1), 999, **never).warnings[0]
    assert "rare outcome" in estimate_mean(d.Normal(), PCG64(1), 999, **never).warnings[0]
    seldom = estimate_probability(d.Uniform(), Replay([0.9] * 3 + [0] * 97), 100, of=round)
    assert "only 3 hits" in seldom.warnings[0]


@pytest.mark.parametrize(
    ("call", "error", "message"),
    [
        (lambda r: estimate_mean(d.Normal(), r, 1), InputError, "n is 1, too few"),
        (lambda r: estimate_mean(d.Normal(), r, 0.01), InputError, r"Precision\(absolute=0.01"),
        (lambda r: estimate_mean(d.Normal(), r, 9, level=95), InputError, "write 0.95"),
        (lambda r: estimate_mean(d.Normal(), r, 9, method="wilson"), InputError, "no interval"),
        (lambda r: estimate_mean(d.Normal(), r, 9, of=3), TypeError, "of must be a function"),
        (lambda r: estimate_mean(d.Normal, r, 9), TypeError, "the class Normal"),
        (lambda r: estimate_mean([1, 2], r, 9), TypeError, "mean_interval takes data"),
        (lambda r: estimate_mean(d.Normal(), 9, r), TypeError, "not a generator"),
        (lambda r: estimate_difference(3, d.Normal(), r, 9), TypeError, "a distribution"),
        (lambda r: estimate_quantile(d.Normal(), r, 99, p=0.999), InputError, "at least 3,688"),
        (lambda r: estimate_quantile(d.Normal(), r, 10**9, p=0.5), InputError, "at most"),
        (lambda r: estimate_pmf(d.Normal(), r, 9), InputError, "continuous"),
        (lambda r: estimate_integral(abs, (0, 1, 2), r, 9), InputError, "give \\(a, b\\)"),
        (lambda r: estimate_integral(abs, [], r, 9), InputError, "give \\(a, b\\)"),
        (lambda r: estimate_integral(abs, (0, math.nan), r, 9), InputError, "NaN"),
        (lambda r: estimate_integral(abs, (-1e308, 1e308), r, 9), InputError, "wider"),
        (lambda r: estimate_integral(abs, 1, r, 9), TypeError, "not a pair"),
    ],
)
def test_bad_arguments_are_refused_before_any_draw(call, error, message):
    rng = PCG64(1)
    with pytest.raises(error, match=message):
        call(rng)
    assert rng == PCG64(1)


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda r: estimate_mean(d.Uniform(), r, 2, of=lambda u: np.log(u - 0.5)), "nan at 0.25"),
        (lambda r: estimate_integral(lambda x: 1 / (x - 1), (0, 4), r, 2), "inf at 1.0"),
        (lambda r: estimate_pmf(d.Uniform(), r, 2, of=lambda u: 1 / (u - 0.25)), "inf at 0.25"),
        (lambda r: estimate_probability(d.Uniform(), r, 2, of=abs), "0.75 at 0.75, not True"),
    ],
)
def test_an_unusable_value_is_an_error_that_gives_the_input(call, message):
    with pytest.raises(InputError, match=message):
        call(Replay([0.75, 0.25]))


def test_a_pmf_of_endless_values_stops_early():
    with pytest.raises(InputError, match="too many for a pmf"):
        estimate_pmf(d.Uniform(), PCG64(1), 10**6, of=abs)
