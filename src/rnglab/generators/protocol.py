"""What a generator is: a modulus, and a method that gives the next integer below it.

Everything else is derived here, so five lines make a whole generator:

>>> class Counter(Generator):
...     modulus, x = 8, 0
...     def next_int(self):
...         self.x = (self.x + 3) % 8
...         return self.x
>>> Counter().uniforms(3)
array([0.375, 0.75 , 0.125])
"""

from typing import Protocol, runtime_checkable

import numpy as np
from numpy.typing import NDArray

from rnglab import _checks as check
from rnglab.errors import StalledError

ALMOST_ONE = 1 - 2**-53  # the largest float below 1
MAX_TRIES = 1000  # each try of `below` succeeds more than half of the time


@runtime_checkable
class Generator(Protocol):
    """A source of integers in `range(modulus)`."""

    modulus: int

    def next_int(self) -> int:
        """The next output."""
        ...

    def uniform(self) -> float:
        """The next output as a float in [0, 1)."""
        return min(self.next_int() / self.modulus, ALMOST_ONE)

    def below(self, n: int) -> int:
        """An integer in `range(n)`, each equally likely."""
        n = check.integer(n, "n", low=1)
        digits, span = 1, self.modulus
        while span < n:
            digits, span = digits + 1, span * self.modulus
        width = span // n
        for _ in range(MAX_TRIES):
            x = 0
            for _ in range(digits):
                x = x * self.modulus + self.next_int()
            if x < width * n:
                return x // width
        raise StalledError(f"below({n}) rejected {MAX_TRIES} outputs in a row; {self!r} is stuck")

    def ints(self, n: int) -> NDArray[np.uint64]:
        """The next n outputs."""
        return np.array([self.next_int() for _ in range(check.array_size(n))], dtype=np.uint64)

    def uniforms(self, n: int) -> NDArray[np.float64]:
        """The next n uniforms."""
        return np.array([self.uniform() for _ in range(check.array_size(n))], dtype=np.float64)
