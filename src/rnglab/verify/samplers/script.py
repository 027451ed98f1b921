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


@define(repr=False)
class Script(Generator):
    """Every output, whether a float or an integer, stands for one uniform."""

    modulus = 2**53

    chosen: Sequence[float]
    seed: int
    used: int = 0
    limit: int = DRAW_LIMIT  # drawing more than this many after `start` is an `Overrun`
    start: int = 0
    _ahead: list[float] = field(factory=list, eq=False)  # the next few, in reverse

    def uniform(self) -> float:
        if not self._ahead:
            self._look_ahead(1)
        self.used += 1
        return self._ahead.pop()

    def next_int(self) -> int:
        return int(self.uniform() * self.modulus)

    def below(self, n: int) -> int:
        """The inherited rule, with a short way for the usual case."""
        if type(n) is int and 0 < n <= self.modulus:
            k = self.next_int() // (self.modulus // n)
            if k < n:
                return k
        return super().below(n)

    def uniforms(self, n: int) -> NDArray[np.float64]:
        n = check.array_size(n)
        if len(self._ahead) < n <= BLOCK:
            self._look_ahead(n)
        self._spend(n)
        if n > len(self._ahead):
            self._ahead = []
            return self.stretch(self.used - n, n)
        keep = len(self._ahead) - n
        taken = np.array(self._ahead[keep:][::-1])
        del self._ahead[keep:]
        return taken

    def ints(self, n: int) -> NDArray[np.uint64]:
        return (self.uniforms(n) * self.modulus).astype(np.uint64)

    def stretch(self, start: int, n: int) -> NDArray[np.float64]:
        """The n uniforms from place `start` on, whether or not they have been drawn."""
        chosen = np.array(self.chosen[start : start + n], dtype=float)
        if len(chosen) == n:
            return chosen
        rest = _rest(self.seed, max(start - len(self.chosen), 0), n - len(chosen))
        return np.concatenate([chosen, rest])

    def __repr__(self) -> str:
        return f"<a generator that gives {list(self.chosen[:20])}, then PCG64({self.seed})>"

    def _look_ahead(self, n: int) -> None:
        """Fetch at least n: few for a short trial, and a block once the run is long."""
        self._spend(0)
        self._ahead = self.stretch(self.used, n + min(self.used + 8, BLOCK))[::-1].tolist()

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
