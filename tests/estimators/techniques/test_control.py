"""Checks against a truth use the 99.999% interval: one false alarm in 100,000."""

import math

import numpy as np
import pytest

from rnglab.distributions import Uniform
from rnglab.errors import InputError
from rnglab.estimators import Antithetic, Control, estimate_mean, estimate_probability
from rnglab.generators import PCG64

SURE = 0.99999
LINE, SQUARE = Control(lambda u: u, known=1 / 2), Control(np.square, known=1 / 3)


def mean_of_exp(using, n=100_000):
    return estimate_mean(Uniform(), PCG64(1), n, of=np.exp, using=using, level=SURE)


def test_the_gain_is_that_of_theory_less_the_pilot():
    rho2 = 12 * ((3 - math.e) / 2) ** 2 / ((math.e**2 - 1) / 2 - (math.e - 1) ** 2)
    e = mean_of_exp(LINE)
    assert math.e - 1 in e
    assert e.gain == pytest.approx(0.98 / (1 - rho2), rel=0.03)
    assert (e.n, e.warnings) == (100_000, ())


def test_more_controls_gain_more_and_idle_ones_do_no_harm():
    e = mean_of_exp([LINE, SQUARE, LINE, Control(lambda u: 0.1, known=0.1)], n=5000)
    assert math.e - 1 in e
    assert e.gain > 1000
    assert not e.warnings


def test_a_control_that_a_pattern_makes_constant_is_ignored():
    assert math.e - 1 in mean_of_exp([Antithetic(), LINE], n=5000)


def test_a_probability_takes_a_control_that_is_no_event():
    e = estimate_probability(
        Uniform(), PCG64(1), 5000, of=lambda u: u > 0.5, using=LINE, level=SURE
    )
    assert 0.5 in e
    assert e.gain == pytest.approx(4 * 0.95, rel=0.15)


def test_a_wrong_known_mean_warns():
    assert "was said to give 0.52" in mean_of_exp(Control(abs, known=0.52)).warnings[0]


def test_a_run_too_short_for_its_pilot_is_refused():
    with pytest.raises(InputError, match="at least 14"):
        mean_of_exp(LINE, n=13)
