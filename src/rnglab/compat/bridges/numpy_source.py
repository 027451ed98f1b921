"""One of NumPy's generators as one of ours, to drive our samplers or to face our tests.

>>> from_numpy(np.random.default_rng(1)).uniform() == np.random.default_rng(1).random()
True
"""

import numpy as np
from attrs import cmp_using, define, field
from numpy.typing import NDArray

from rnglab import _checks as check
from rnglab.generators import Generator


def from_numpy(
    generator: np.random.Generator | np.random.BitGenerator | np.random.RandomState,
) -> Generator:
    """A `Generator` with the uniforms and the 64-bit words of NumPy's. Drawing moves NumPy's."""
    if isinstance(generator, np.random.RandomState):
        generator = generator._bit_generator
    if isinstance(generator, np.random.BitGenerator):
        generator = np.random.Generator(generator)
    if not isinstance(generator, np.random.Generator):
        raise TypeError(
            f"a generator such as numpy.random.default_rng(1) is needed, not {generator!r}"
        )
    return FromNumPy(generator)


def _same_state(one: np.random.Generator, other: np.random.Generator) -> bool:
    return _equal(one.bit_generator.state, other.bit_generator.state)


def _equal(x: object, y: object) -> bool:
    if isinstance(x, dict) and isinstance(y, dict):
        return x.keys() == y.keys() and all(_equal(x[key], y[key]) for key in x)
    return bool(np.all(x == y))


@define
class FromNumPy(Generator):
    modulus = 2**64

    source: np.random.Generator = field(eq=cmp_using(eq=_same_state))

    def next_int(self) -> int:
        return int(self.source.integers(self.modulus, dtype=np.uint64))

    def uniform(self) -> float:
        return self.source.random()

    def ints(self, n: int) -> NDArray[np.uint64]:
        return self.source.integers(self.modulus, size=check.array_size(n), dtype=np.uint64)

    def uniforms(self, n: int) -> NDArray[np.float64]:
        return self.source.random(check.array_size(n))
