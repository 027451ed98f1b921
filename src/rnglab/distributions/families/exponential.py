"""The exponential law: the wait for an event that is as likely at any moment as at any other.

Solving u = F(x) = 1 − exp(−rate·x) gives x = −log(1 − u)/rate. Books often write −log(u),
which has the same law, but falls as u rises and is infinite at u = 0.

>>> from rnglab.generators import Replay
>>> Exponential(scale=5).sample(Replay([0.5]))
3.4657...
"""

import math
from typing import Any

import numpy as np
from attrs import frozen

from rnglab.distributions import _parameters as parameter
from rnglab.distributions._arrays import Floats
from rnglab.distributions.families._rate import RateOrScale
from rnglab.distributions.inversion import InvertedLaw


@parameter.asks(parameter.RATE_OR_SCALE, after=0)
@frozen(init=False, repr=False)
class Exponential(RateOrScale, InvertedLaw):
    """Density rate·exp(−rate·x) for x ≥ 0. Give `rate=`, or `scale=`, which is the mean.

    Method: inversion, from one uniform.
    Range: rate or scale from 1e-150 to 1e150.
    """

    def _ppf(self, u: Floats) -> Any:
        rest = 1 - u
        lost = u - (1 - rest)  # what rounding took from a tiny u; log1p needs no help, but is slow
        return (lost - np.log(rest)) / self.rate

    def _isf(self, q: Floats) -> Any:
        return np.log(q) / -self.rate

    def _pdf(self, x: Floats) -> Any:
        return self.rate * np.exp(-self.rate * x)

    def _logpdf(self, x: Floats) -> Any:
        return math.log(self.rate) - self.rate * x

    def _cdf(self, x: Floats) -> Any:
        return -np.expm1(-self.rate * x)

    def _sf(self, x: Floats) -> Any:
        return np.exp(-self.rate * x)

    def support(self) -> tuple[float, float]:
        return 0.0, math.inf

    def mean(self) -> float:
        return self.scale

    def var(self) -> float:
        return self.scale**2
