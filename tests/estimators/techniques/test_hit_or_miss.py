"""Checks against a truth use the 99.999% interval: one false alarm in 100,000."""

import math

import numpy as np
import pytest

from rnglab.errors import EnvelopeError, InputError
from rnglab.estimators import Antithetic, HitOrMiss, estimate_integral
from rnglab.generators import PCG64, Replay


def test_throws_are_counted_as_in_the_textbook():
    throws = Replay([0.5, 0.2, 0.5, 0.3, 0.9, 0.1, 0.1, 0.9])
    assert estimate_integral(abs, (0, 2), throws, 4, using=HitOrMiss(4)).value == 2 * 4 * 2 / 4


def test_it_loses_to_the_sample_mean_as_theory_says():
    e = estimate_integral(abs, (0, 1), PCG64(1), 50_000, using=HitOrMiss(1))
    assert e.gain == pytest.approx((1 / 12) / (1 / 4), rel=0.03)


@pytest.mark.parametrize("using", [HitOrMiss(), HitOrMiss(1, floor=-1)])
def test_negative_values_and_reversed_limits(using):
    e = estimate_integral(np.sin, (4, 0), PCG64(1), 20_000, using=using, level=0.99999)
    assert math.cos(4) - 1 in e
    assert e.half_width < 0.15


@pytest.mark.parametrize(
    ("bounds", "using", "error", "message"),
    [
        ((0, 3), HitOrMiss(0.9), EnvelopeError, "ceiling 0.9"),
        ((0, 6), HitOrMiss(1), EnvelopeError, "function is -0.99"),
        ((0, math.inf), HitOrMiss(1), InputError, "finite volume"),
        ((0, 3), [HitOrMiss(1), Antithetic()], InputError, "no other technique"),
    ],
)
def test_a_box_that_cannot_work_is_refused(bounds, using, error, message):
    with pytest.raises(error, match=message):
        estimate_integral(np.sin, bounds, PCG64(1), 1000, using=using)
