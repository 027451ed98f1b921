"""R's normal: inversion, with two uniforms joined to reach further into the tails.

One of R's uniforms has 32 bits, so its normal could never pass 6.4. Taking 27 bits from one
and the rest from the next fills a float. R inverts with Wichura's algorithm AS 241 (1988).
The standard library's version rounds in the same order, and so agrees to the last bit.

>>> from rnglab.generators import Replay
>>> round(normal(Replay([0.975, 0.5])), 2)
1.96
"""

import math
from statistics import NormalDist

from rnglab.generators import Generator
from rnglab.generators.protocol import ALMOST_ONE

_ppf = NormalDist().inv_cdf


def normal(rng: Generator) -> float:
    """A standard normal."""
    return from_uniforms(rng.uniform(), rng.uniform())


def from_uniforms(coarse: float, fine: float) -> float:
    u = (math.floor(2**27 * coarse) + fine) / 2**27
    return _ppf(min(u, ALMOST_ONE))
