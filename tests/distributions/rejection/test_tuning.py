import math

import pytest

from rnglab import distributions as d
from rnglab.errors import EnvelopeError, InputError


def test_exercise_18_from_a_range_that_starts_at_a_scale_of_zero():
    best = d.tune_proposal(d.Normal().pdf, lambda scale: d.Cauchy(0, scale), (0, 7))
    assert best.parameter == pytest.approx(1, abs=1e-6)
    assert best.bound == pytest.approx(math.sqrt(2 * math.pi / math.e), rel=1e-12)
    assert best.acceptance == pytest.approx(0.657745, abs=5e-7)
    assert best.sampler.proposal == d.Cauchy(0, best.parameter)


def test_parameters_with_no_bound_are_passed_over():
    """For a gamma of shape a, the best exponential has rate 1/a; from rate 1 on, none will do."""
    best = d.tune_proposal(
        lambda x: math.sqrt(x) * math.exp(-x), lambda r: d.Exponential(rate=r), (0.01, 5)
    )
    assert best.parameter == pytest.approx(2 / 3, abs=1e-6)


def test_a_family_that_never_covers_the_target():
    with pytest.raises(EnvelopeError, match=r"no parameter tried from 1 to 9 .* heavier tail"):
        d.tune_proposal(d.Cauchy().pdf, lambda sigma: d.Normal(sigma=sigma), (1, 9))


def test_the_range_must_be_finite():
    with pytest.raises(InputError, match="must be finite"):
        d.tune_proposal(d.Normal().pdf, lambda scale: d.Cauchy(0, scale), (1, math.inf))
