"""The generators by name, as the command line knows them.

>>> GENERATORS["mt19937"].make(0).next_int()
2357136044
"""

from collections.abc import Callable

from attrs import frozen

from rnglab.generators.mt19937 import MT19937
from rnglab.generators.pcg64 import PCG64
from rnglab.generators.protocol import Generator


@frozen
class CatalogEntry:
    """`make(seed)` builds the generator, and `summary` describes it in a line."""

    make: Callable[[int], Generator]
    summary: str


GENERATORS = {
    "pcg64": CatalogEntry(PCG64, "A scrambled 128-bit LCG; NumPy's default, and ours."),
    "mt19937": CatalogEntry(MT19937, "The Mersenne Twister; a huge period, but linear."),
}
