"""The exponential without a logarithm: algorithm SA of Ahrens and Dieter (1972).

Cut the line into pieces of length ln 2. An exponential passes each cut with chance 1/2, so the
number of whole pieces is the number of leading zero bits in a uniform. The place within the
last piece is ln 2 times the least of k uniforms, where P(k) = (ln 2)**k / k! for k = 1, 2, ...

>>> from rnglab.generators import Replay
>>> round(exponential(Replay([0.3])), 4)  # one piece, and then 0.3 * 4 - 1
0.8931
"""

import math
from bisect import bisect_left
from itertools import accumulate

from rnglab.generators import Generator

LN2 = math.log(2)
K_CDF = [*accumulate(LN2**k / math.factorial(k) for k in range(1, 16)), 1.0]


def exponential(rng: Generator) -> float:
    """An exponential of rate 1. The generator's uniforms must be above 0, as R's are."""
    whole_pieces, u = 0.0, 2 * rng.uniform()
    while 0 < u <= 1:
        whole_pieces, u = whole_pieces + LN2, 2 * u
    u -= 1  # the bits after the first 1 make a fresh uniform
    k = 1 + bisect_left(K_CDF, u)
    if k == 1:
        return whole_pieces + u  # u is known to be below ln 2, so it is the place itself
    return whole_pieces + LN2 * min(rng.uniform() for _ in range(k))
