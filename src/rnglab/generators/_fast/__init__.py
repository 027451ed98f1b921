"""The accelerator: arrays of outputs, bit for bit what a loop of single calls gives."""

import numpy as np
from numpy.typing import NDArray

from rnglab import _checks as check
from rnglab.generators.protocol import Generator

FEW = 48  # below this many values a loop is quicker than setting up arrays


class Accelerated(Generator):
    """A generator whose arrays the accelerator may fill."""

    __slots__ = ()

    def ints(self, n: int) -> NDArray[np.uint64]:
        return super().ints(check.array_size(n))


def anticipate(rng: Generator, n: int) -> None:
    """Say that about n draws are coming, perhaps in blocks."""
