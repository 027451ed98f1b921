"""The streams of other languages, and bridges to NumPy and `random`."""

from rnglab.compat.bridges import as_numpy, as_random, from_numpy
from rnglab.compat.cpython import CPython
from rnglab.compat.java import Java
from rnglab.compat.r import R
from rnglab.generators import CatalogEntry

GENERATORS = {
    "r": CatalogEntry(R, "What R gives after set.seed: a Mersenne Twister, 32 bits a uniform."),
    "cpython": CatalogEntry(CPython, "What Python's random.Random(seed) gives."),
    "java": CatalogEntry(Java, "What java.util.Random gives: the top bits of a 48-bit LCG."),
}

__all__ = ["R", "CPython", "Java", "as_random", "as_numpy", "from_numpy", "GENERATORS"]
