"""Antithetic variates: use each uniform twice, as u and as 1 − u.

If the result rises with u, a high draw is paired with a low one and their errors partly cancel.
With correlation ρ inside a pair the gain is 1 / (1 + ρ). For a symmetric function ρ = 1, and half
of the draws are wasted.

>>> from rnglab.estimators import estimate_integral
>>> from rnglab.generators import PCG64
>>> estimate_integral(np.exp, (0, 1), PCG64(1), 10_000, using=Antithetic())
1.7184 (95% interval 1.7167 to 1.7201; antithetic, student, n = 10,000, gain 31)
"""

import numpy as np
from attrs import frozen

from rnglab.estimators._inputs import Floats
from rnglab.estimators.techniques.pattern import Pattern
from rnglab.generators import Generator


@frozen
class Antithetic(Pattern):
    """Draws in mirrored pairs."""

    name = "antithetic"

    def size(self, n: int, most: int) -> int:
        return 2

    def points(self, rng: Generator, replicates: int, size: int, dimension: int) -> Floats:
        u = rng.uniforms(replicates * dimension).reshape(replicates, dimension)
        return np.stack([u, 1 - u], axis=1)
