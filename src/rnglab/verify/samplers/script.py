"""The generator that a sampler under test is handed: chosen uniforms first, then random ones.

Going on at random matters. A rejection loop that was fed 0.0 for ever would never accept.

>>> rng = Script([0.0, 0.5], seed=1)
>>> rng.uniform(), rng.below(10), rng.uniform(), rng.used
(0.0, 5, 0.5118216247002567, 3)
"""

import copy
import functools
from collections.abc import Sequence

import numpy as np
from attrs import define, field
from numpy.typing import NDArray

from rnglab import _checks as check
from rnglab.generators import PCG64, Generator
from rnglab.verify._watchdog import Overrun

DRAW_LIMIT = 1_000_000  # for one value
BLOCK = 4096


@define
class Script(Generator):
    """Every output, whether a float or an integer, stands for one uniform."""

    modulus = 2**53

    chosen: Sequence[float] = field(repr=False)
    seed: int
    used: int = 0
    limit: int = DRAW_LIMIT  # drawing more than this many after `start` is an `Overrun`
    start: int = 0
    _ahead: list[float] = field(factory=list, repr=False)  # the next few, in reverse

    def uniform(self) -> float:
        if not self._ahead:
            self._spend(0)
            self._ahead = self.stretch(self.used, min(self.used + 8, BLOCK))[::-1].tolist()
        self.used += 1
        return self._ahead.pop()

    def next_int(self) -> int:
        return int(self.uniform() * self.modulus)

    def uniforms(self, n: int) -> NDArray[np.float64]:
        n = check.array_size(n)
        if n < BLOCK // 8:
            return np.array([self.uniform() for _ in range(n)])
        self._spend(n)
        self._ahead = []
        return self.stretch(self.used - n, n)

    def ints(self, n: int) -> NDArray[np.uint64]:
        return (self.uniforms(n) * self.modulus).astype(np.uint64)

    def stretch(self, start: int, n: int) -> NDArray[np.float64]:
        """The n uniforms from place `start` on, whether or not they have been drawn."""
        chosen = np.array(self.chosen[start : start + n], dtype=float)
        if len(chosen) == n:
            return chosen
        rest = _rest(self.seed, max(start - len(self.chosen), 0), n - len(chosen))
        return np.concatenate([chosen, rest])

    def _spend(self, n: int) -> None:
        if self.used + n > self.start + self.limit:
            raise Overrun(f"is still drawing after {self.limit:,} uniforms")
        self.used += n


def _rest(seed: int, start: int, n: int) -> NDArray[np.float64]:
    rng, opening = _opened(seed)
    if start + n <= len(opening):
        return opening[start : start + n]
    rng = copy.copy(rng)
    rng.advance(start)
    return rng.uniforms(n)


@functools.lru_cache(maxsize=1)
def _opened(seed: int) -> tuple[PCG64, NDArray[np.float64]]:
    """The generator and its first uniforms, which each of many short trials needs."""
    return PCG64(seed), PCG64(seed).uniforms(BLOCK)
