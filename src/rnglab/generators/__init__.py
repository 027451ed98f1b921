"""Generators and their theory."""

from rnglab.generators._fast import anticipate
from rnglab.generators.catalog import GENERATORS, CatalogEntry
from rnglab.generators.conversion import words
from rnglab.generators.lcg import LCG
from rnglab.generators.mt19937 import MT19937
from rnglab.generators.pcg64 import PCG64
from rnglab.generators.protocol import Generator, as_generator
from rnglab.generators.replay import Replay

__all__ = [
    "Generator",
    "as_generator",
    "anticipate",
    "words",
    "GENERATORS",
    "CatalogEntry",
    "LCG",
    "MT19937",
    "PCG64",
    "Replay",
]
