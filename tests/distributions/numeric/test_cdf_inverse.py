import math

import numpy as np
import pytest
from scipy import special, stats

from rnglab.distributions.numeric import CdfInverse
from rnglab.errors import InputError

INF, LINE = math.inf, (-math.inf, math.inf)
LEVELS = np.array([1e-6, 0.01, 0.3, 0.6, 0.975, 1 - 1e-6])


@pytest.mark.parametrize(
    ("cdf", "support", "judge"),
    [
        (special.ndtr, LINE, stats.norm()),
        (lambda x: 1 / (1 + math.exp(-x)), LINE, stats.logistic()),
        (lambda x: math.exp(x) / (1 + math.exp(x)), LINE, stats.logistic()),
        (lambda x: 0.5 + x / (2 * np.sqrt(2 + x * x)), LINE, stats.t(2)),
        (lambda x: 1 - np.exp(-x) * (1 + x + x * x / 2), (0, INF), stats.gamma(3)),
        (lambda x: math.exp(-1 / x), (0, INF), stats.invweibull(1)),
        (lambda x: -np.expm1(-x * 1e100), (0, INF), stats.expon(0, 1e-100)),
        (lambda x: special.ndtr(x - 1234567.8), LINE, stats.norm(1234567.8)),
        (lambda x: special.pdtr(np.floor(x), 3), (0, INF), stats.poisson(3)),
    ],
)
def test_quantiles_match_scipy(cdf, support, judge):
    ppf = CdfInverse(cdf, support)
    assert ppf(LEVELS) == pytest.approx(judge.ppf(LEVELS), rel=1e-9, abs=0)
    assert np.isfinite(ppf([0, 1 - 2**-53])).all()


def test_it_gives_the_smallest_float_that_reaches_u():
    x = CdfInverse(lambda x: x * x, (0, 1))(LEVELS)
    assert (x * x >= LEVELS).all()
    assert (np.nextafter(x, 0) ** 2 < LEVELS).all()


def test_flat_stretches_and_atoms():
    def cdf(x):
        return 0 if x < 1 else 0.25 if x < 2 else min(0.25 + (x - 2) / 4, 1)

    assert CdfInverse(cdf)([0, 0.25, 0.5]) == pytest.approx([1, 1, 3], abs=1e-14)


@pytest.mark.parametrize(
    ("cdf", "support", "message"),
    [
        (lambda x: np.exp(-x), (0, INF), "falls from 1 at x = 0 to"),
        (lambda x: x + 0.3 * np.sin(2 * np.pi * x), (0, 1), r"falls from 0\.593"),
        (lambda x: 1 - np.exp(-x), LINE, r"is -1\.718282 at x = -1, which is no probability"),
        (lambda x: x * x / 2, (0, 1), r"ends at 0\.5"),
        (lambda x: 1 - np.exp(-x), (1, INF), r"starts at 0\.632"),
        (lambda x: np.where(abs(x - 0.5) < 0.1, np.nan, x), (0, 1), "not a number at x = 0.4"),
        (lambda x: math.sqrt(-1), (0, 1), "not a number anywhere"),
    ],
)
def test_what_is_no_cdf_is_refused(cdf, support, message):
    with pytest.raises(InputError, match=message):
        CdfInverse(cdf, support)


def test_a_fall_between_the_probes_is_caught_when_bisection_meets_it():
    ppf = CdfInverse(lambda x: np.where(abs(x - 0.7182818) < 1e-6, 0.1, x), (0, 1))
    with pytest.raises(InputError, match=r"falls from .* to 0\.1 at x = 0\.71828"):
        ppf(0.7182818)
