"""Checks against a truth use the 99.999% interval: one false alarm in 100,000."""

import numpy as np
import pytest

from rnglab.distributions import Exponential, Simulation
from rnglab.estimators import Stratified, estimate_difference
from rnglab.generators import PCG64

SURE = 0.99999


def test_the_gain_is_over_two_separate_runs():
    e = estimate_difference(Exponential(scale=5), Exponential(scale=4), PCG64(1), 5000, level=SURE)
    assert 1 in e
    assert e.gain == pytest.approx((25 + 16) / 1)


def test_a_function_applies_to_each_system_and_a_pattern_to_both():
    systems = Exponential(scale=4), Exponential(scale=1)
    e = estimate_difference(*systems, PCG64(1), 5000, of=np.sqrt, using=Stratified(), level=SURE)
    assert np.sqrt(np.pi) / 2 in e
    assert e.gain > 100


def test_simulations_of_varying_length_stay_in_step():
    def trials_until(p):
        return Simulation(lambda rng: next(i for i in range(1, 999) if rng.uniform() < p))

    e = estimate_difference(trials_until(0.4), trials_until(0.5), PCG64(1), 3000, level=SURE)
    assert 2.5 - 2 in e
    assert e.gain == pytest.approx((3.75 + 2) / 1.75, rel=0.3)
