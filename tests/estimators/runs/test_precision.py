import numpy as np
import pytest

from rnglab.distributions import Bernoulli, Binomial, Normal
from rnglab.errors import InputError
from rnglab.estimators import (
    Control,
    Precision,
    ShiftedLattice,
    estimate_integral,
    estimate_mean,
    estimate_pmf,
    estimate_quantile,
    mean_interval,
    plan_n,
)
from rnglab.generators import PCG64

NEEDED = (1.96 * 2 / 0.02) ** 2  # for a deviation of 2 and a half-width of 0.02


@pytest.mark.parametrize(
    "precision",
    [Precision(absolute=0.02), Precision(relative=0.002), Precision(absolute=0.02, relative=1e-9)],
)
def test_a_run_stops_soon_after_the_precision_is_reached(precision):
    steps = []
    e = estimate_mean(Normal(mu=-10, sigma=2), PCG64(1), precision, progress=steps.append)
    assert e.half_width < 0.0201
    assert 0.95 * NEEDED < e.n < 1.2 * NEEDED
    assert (sum(steps), e.warnings) == (e.n, ())


@pytest.mark.parametrize("using", [None, ShiftedLattice(100), Control(abs, known=0.5)])
def test_the_cap_is_kept_and_named(using):
    e = estimate_integral(
        np.sqrt, (0, 1), PCG64(1), Precision(absolute=1e-9, max_draws=5000), using=using
    )
    assert e.n == 5000
    assert "the cap stopped the run at 5,000 draws" in e.warnings[-1]


def test_seeing_nothing_is_not_taken_for_precision():
    assert estimate_mean(Bernoulli(1e-5), PCG64(1), Precision(absolute=0.01)).value > 0


def test_a_discrete_quantile_may_stop_with_no_width():
    e = estimate_quantile(Binomial(4, 0.5), PCG64(1), Precision(absolute=0.1), p=0.5)
    assert (e.low, e.high, e.n, e.warnings) == (2, 2, 1000, ())


def test_every_value_of_a_pmf_reaches_the_precision():
    pmf = estimate_pmf(Binomial(4, 0.5), PCG64(1), Precision(absolute=0.01))
    assert 0.009 < max(e.half_width for e in pmf.values()) <= 0.01


def test_n_is_planned_from_a_pilot():
    pilot = estimate_mean(Normal(mu=10, sigma=2), PCG64(1), 10_000)
    assert plan_n(pilot, absolute=0.02) == pytest.approx(NEEDED, rel=0.06)
    assert plan_n(pilot, relative=0.002) == pytest.approx(NEEDED, rel=0.06)


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (Precision, "no precision"),
        (lambda: Precision(relative=5), "for 1% write 0.01"),
        (lambda: Precision(absolute=0), "positive"),
        (lambda: plan_n(mean_interval([0, 0]), absolute=0.1), "longer pilot"),
        (lambda: plan_n(mean_interval([-1, 1]), relative=0.1), "absolute precision"),
    ],
)
def test_impossible_requests_are_refused(call, message):
    with pytest.raises(InputError, match=message):
        call()
