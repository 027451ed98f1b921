"""The collision test: throw n balls into many more urns, and count those that find one taken.

A ball is a point of t outputs, and an urn is a cell of the cube. The serial test wants ten
points for each cell; this one wants 32 cells for each point, and so sees far finer detail.
With k equal urns, about n²/2k balls collide, and the count follows the Poisson law.

>>> from rnglab.generators import LCG
>>> collision_test(LCG(a=1664525, c=1013904223, m=2**32), low_bits=8).verdict
'fail'
"""

import math

import numpy as np

from rnglab.verify.battery.harness import classroom_test
from rnglab.verify.battery.pvalues import Score, poisson_count
from rnglab.verify.battery.sample import Sample, groups, numbered

URNS_PER_BALL = 32
FEWEST_BALLS = 1000


@classroom_test(
    "collision",
    "Short sequences recur too often, as in a short period, or, if p is near 1, too seldom.",
)
def collision_test(sample: Sample) -> Score:
    """Do points in many dimensions share a cell as often as they should?"""
    t = sample.dimension(4, lambda n: URNS_PER_BALL * n, require=FEWEST_BALLS)
    n = len(sample) // t
    cell, chances = sample.cells(math.ceil((URNS_PER_BALL * n) ** (1 / t)))
    urns = np.sort(numbered(groups(cell, t), base=len(chances)))
    # Inclusion and exclusion: the pairs that share an urn, less the triples, and so on.
    mean = sum((-1) ** j * math.comb(n, j) * (chances**j).sum() ** t for j in range(2, 8))
    return poisson_count(int(np.count_nonzero(np.diff(urns) == 0)), mean, "collisions")
