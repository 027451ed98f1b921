"""Bridges: our generators under `random`, NumPy and SciPy, and NumPy's under us."""

from rnglab.compat.bridges.numpy_source import from_numpy
from rnglab.compat.bridges.to_numpy import as_numpy
from rnglab.compat.bridges.to_random import as_random

__all__ = ["as_random", "as_numpy", "from_numpy"]
