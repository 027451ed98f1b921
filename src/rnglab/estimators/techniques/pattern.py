"""A pattern spreads a group of points over the unit cube more evenly than chance would.

A point picked at random from the group is still uniform, so the group's mean is unbiased. But the
points depend on each other, so their spread says nothing of its error. The error comes from
*replicates*: whole groups, made independently, whose means are an ordinary sample.

>>> from rnglab.estimators import Stratified
>>> from rnglab.generators import PCG64
>>> Stratified().points(PCG64(1), replicates=3, size=4, dimension=2).shape
(3, 4, 2)
"""

from abc import ABC, abstractmethod
from typing import ClassVar

import numpy as np
from attrs import field, frozen
from numpy.typing import NDArray

from rnglab import _checks as check
from rnglab.errors import InputError
from rnglab.estimators._inputs import Floats
from rnglab.generators import Generator

REPLICATES = 32  # enough for a sound interval; more would leave fewer points for each
MAX_SIZE = 2**20
MAX_QUASI_DIMENSION = 1000


class Pattern(ABC):
    """The base of `Antithetic`, `Stratified`, `ScrambledHalton` and `ShiftedLattice`."""

    name: ClassVar[str]

    @abstractmethod
    def size(self, n: int, most: int) -> int:
        """The points in a replicate, for a run of about n. More than `most` is slow."""

    @abstractmethod
    def points(self, rng: Generator, replicates: int, size: int, dimension: int) -> Floats:
        """Uniforms, in an array of shape (replicates, size, dimension)."""


def optional_size(value: int | None) -> int | None:
    return None if value is None else check.integer(value, "the size of a replicate", 1, MAX_SIZE)


@frozen
class QuasiPattern(Pattern):
    """A pattern of quasi-random points, `length` of them to a replicate."""

    length: int | None = field(default=None, converter=optional_size)

    def size(self, n: int, most: int) -> int:
        return self.length or min(n // REPLICATES, most)

    def _check_dimension(self, dimension: int) -> None:
        if dimension > MAX_QUASI_DIMENSION:
            raise InputError(
                f"a draw takes {dimension:,} uniforms, and {type(self).__name__} goes up to "
                f"{MAX_QUASI_DIMENSION:,}; use Stratified(), which has no such limit"
            )


def permutations(rng: Generator, count: int, k: int) -> NDArray[np.intp]:
    """`count` random orders of range(k). The ranks of k uniforms are equally likely in any."""
    return rng.uniforms(count * k).reshape(count, k).argsort(axis=1, kind="stable")
