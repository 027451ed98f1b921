import math

import numpy as np
import pytest
from scipy import stats

from rnglab import distributions as d
from rnglab.distributions import RatioOfUniforms
from rnglab.errors import EnvelopeError, StalledError
from rnglab.generators import PCG64, Replay
from tests.distributions.judges import assert_samples

INF, LINE, V = math.inf, (-math.inf, math.inf), math.sqrt(2 / math.e)


@pytest.mark.parametrize(
    ("pdf", "support", "box", "acceptance", "judge"),
    [
        (
            lambda x: np.exp(-((x - 116) ** 2) / 2),
            LINE,
            (116, 1, -V, V),
            math.sqrt(math.pi * math.e) / 4,
            stats.norm(116),
        ),
        (lambda x: 1 / (1 + x * x), LINE, (0, 1, -1, 1), math.pi / 4, stats.cauchy()),
        (lambda x: math.exp(-x), (0, INF), (0, 1, 0, 2 / math.e), math.e / 4, stats.expon()),
        (lambda x: 4, (0, 1), (0, 2, 0, 2), 0.5, stats.uniform()),
    ],
)
def test_the_box_is_the_textbook_one(pdf, support, box, acceptance, judge):
    sampler, rng, twin = RatioOfUniforms(pdf, support), PCG64(seed=1), PCG64(seed=1)
    assert (sampler.center, sampler.u_max, sampler.v_min, sampler.v_max) == pytest.approx(box)
    assert sampler.acceptance == pytest.approx(acceptance)
    assert_samples(sampler, judge, n=10_000)
    assert sampler.sample(rng, 30).tolist() == [sampler.sample(twin) for _ in range(30)]
    assert rng == twin
    assert judge.pdf(sampler.sample(Replay([0, 0, 0, 1 - 2**-53, 0.3, 0.1, 0.9, 0.5]))) > 0


def test_a_given_center():
    sampler = RatioOfUniforms(lambda x: x * x * np.exp(-x), (0, INF), center=0)
    assert (sampler.u_max, sampler.v_max) == pytest.approx((2 / math.e, 16 / math.e**2))
    assert_samples(sampler, stats.gamma(3), n=10_000)
    with pytest.raises(StalledError, match="put the center near the mass"):
        RatioOfUniforms(d.Normal(1e6, sigma=1).pdf, center=0)


@pytest.mark.parametrize(
    ("pdf", "support", "message"),
    [
        (lambda x: (1 + x) ** -1.9, (0, INF), "x² f.x. grows without limit as x approaches inf"),
        (lambda x: (1 - x) ** -0.5, (0, 1), "f.x. grows without limit as x approaches 1"),
    ],
)
def test_no_box_exists(pdf, support, message):
    with pytest.raises(EnvelopeError, match=message):
        RatioOfUniforms(pdf, support)


def test_a_spike_that_no_probe_met_is_caught_at_its_candidate():
    sampler = RatioOfUniforms(lambda x: np.where(abs(x - 0.7182818284) < 1e-9, 9.0, 1.0), (0, 1))
    with pytest.raises(EnvelopeError, match=r"x = 0\.7182818 needs u up to 3"):
        sampler.sample(Replay([0.5, 0.7182818284 / 2]))
