"""The Poisson law: how many events occur, when each of very many has a very small chance.

The textbook sampler walks up the cdf from 0, using p(k+1) = p(k)·rate/(k+1). That takes about
`rate` steps, and fails once p(0) = exp(−rate) underflows, at a rate of 746. This one finds the
same k from the cdf itself: at most k events occur exactly when event k + 1, a gamma variable,
comes too late.

>>> from rnglab.generators import Replay
>>> Poisson(4).sample(Replay([0.01, 0.5, 0.99]), 3)
array([0, 4, 9])
"""

import math
from typing import Any

from attrs import field, frozen

from rnglab.distributions import _parameters as parameter
from rnglab.distributions._arrays import Floats
from rnglab.distributions._parameters import checked
from rnglab.distributions.families._counts import CountLaw
from rnglab.distributions.families._special import gamma_above, gamma_below, log_poisson


@frozen
class Poisson(CountLaw):
    """P(k) = exp(−rate)·rateᵏ/k! for k = 0, 1, 2, ...

    Method: inversion, from one uniform.
    Range: rate from 0 to 1e15.
    """

    rate: float = field(validator=checked(parameter.within, 0, 1e15))

    def _logpmf(self, k: Floats) -> Any:
        return log_poisson(k, self.rate)

    def _at_most(self, k: Floats) -> Any:
        return gamma_above(k + 1, self.rate)

    def _more_than(self, k: Floats) -> Any:
        return gamma_below(k + 1, self.rate)

    def support(self) -> tuple[float, float]:
        return 0, math.inf if self.rate else 0

    def mean(self) -> float:
        return self.rate

    def var(self) -> float:
        return self.rate
