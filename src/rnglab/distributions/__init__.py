"""Distributions: the methods that turn uniforms into other laws, and the named families."""

from rnglab.distributions import families, numeric, rejection
from rnglab.distributions.composition.sums import Compound, Sum
from rnglab.distributions.composition.transformed import Simulation, Transformed
from rnglab.distributions.discrete import Discrete
from rnglab.distributions.families import *  # noqa: F403
from rnglab.distributions.inversion import Inversion
from rnglab.distributions.numeric import *  # noqa: F403
from rnglab.distributions.protocol import Distribution, Law
from rnglab.distributions.rejection import *  # noqa: F403

__all__ = [
    "Distribution",
    "Law",
    "Inversion",
    "Discrete",
    "Sum",
    "Compound",
    "Transformed",
    "Simulation",
]
__all__ += families.__all__
__all__ += numeric.__all__
__all__ += rejection.__all__
