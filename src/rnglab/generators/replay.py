"""Replay: uniforms that you choose, for following a book's example or testing a sampler.

>>> rng = Replay([0.3, 0.7])
>>> rng.uniform(), rng.uniform()
(0.3, 0.7)
>>> rng.uniform()
Traceback (most recent call last):
rnglab.errors.ExhaustedError: Replay was given 2 uniforms and is asked for 3; give it more
"""

from collections.abc import Iterable, Mapping, Set

import numpy as np
from attrs import define, field
from numpy.typing import NDArray

from rnglab import _checks as check
from rnglab.errors import ExhaustedError, InputError
from rnglab.generators.protocol import Generator


def _checked_uniforms(values: Iterable[float]) -> tuple[float, ...]:
    if isinstance(values, str | bytes | Set | Mapping) or not isinstance(values, Iterable):
        raise TypeError(f"Replay takes a list of uniforms, such as [0.3, 0.7], not {values!r}")
    uniforms = tuple(check.real(u, "a uniform") for u in values)
    for place, u in enumerate(uniforms, start=1):
        if not 0 <= u < 1:
            mend = "; the largest is 1 - 2**-53" if u == 1 else ""
            raise InputError(f"uniform number {place} is {u}; it must lie in [0, 1){mend}")
    return uniforms


@define(slots=False)
class Replay(Generator):
    """Hands out the given uniforms in order, then raises `ExhaustedError`."""

    modulus = 2**53

    values: tuple[float, ...] = field(converter=_checked_uniforms)
    used: int = field(default=0, init=False)

    @property
    def remaining(self) -> int:
        return len(self.values) - self.used

    def next_int(self) -> int:
        return int(self.uniform() * self.modulus)

    def uniform(self) -> float:
        return self._take(1)[0]

    def uniforms(self, n: int) -> NDArray[np.float64]:
        """All n, or else none: a request that is too large uses nothing up."""
        if type(self).uniform is not Replay.uniform:
            return super().uniforms(n)
        return np.array(self._take(check.array_size(n)), np.float64)

    def _take(self, n: int) -> tuple[float, ...]:
        if n > self.remaining:
            given = len(self.values)
            raise ExhaustedError(
                f"Replay was given {given} uniform{'s' * (given != 1)} and is asked for "
                f"{self.used + n}; give it more"
            )
        self.used += n
        return self.values[self.used - n : self.used]
