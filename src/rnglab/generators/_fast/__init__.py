"""The accelerator: arrays that hold, bit for bit, what a loop of single calls gives.

Nothing here is needed to understand a generator. `dispatch` chooses between NumPy (`arrays`,
`conventions`) and numba (`compiled`, `compiler`). It imports the generators, which import this
module, so it is loaded at the first large draw.
"""

import functools
import importlib
from typing import Any

import numpy as np
from numpy.typing import NDArray

from rnglab import _checks as check
from rnglab.generators.protocol import Generator

FEW = 48  # below this many values a loop is quicker than setting up arrays


class Accelerated(Generator):
    """A generator whose arrays the accelerator may fill."""

    def __init_subclass__(cls) -> None:
        """A published `uniform` suits one modulus. A subclass with another gets the plain one."""
        super().__init_subclass__()
        inherited = getattr(super(cls, cls), "modulus", None)
        if vars(cls).get("modulus", inherited) != inherited and "uniform" not in vars(cls):
            cls.uniform = Generator.uniform  # type: ignore[method-assign]

    def ints(self, n: int) -> NDArray[np.uint64]:
        n = check.array_size(n)
        fast = _dispatch().ints(self, n) if n >= FEW else None
        return super().ints(n) if fast is None else fast

    def uniforms(self, n: int) -> NDArray[np.float64]:
        n = check.array_size(n)
        fast = _dispatch().uniforms(self, n) if n >= FEW else None
        return super().uniforms(n) if fast is None else fast


def anticipate(rng: Generator, n: int) -> None:
    """Say that about n draws are coming, perhaps in blocks. It changes speed, never numbers.

    numba is loaded for large jobs only, and a block does not show how large its job is.
    """
    if n >= FEW:
        _dispatch().anticipate(rng, n)


@functools.cache
def _dispatch() -> Any:
    return importlib.import_module("rnglab.generators._fast.dispatch")
