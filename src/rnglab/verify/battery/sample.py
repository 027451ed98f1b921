"""What every test looks at: a block of integers in `range(modulus)`.

Books state their tests for real numbers, but a generator has only m outputs, and a die has six.
These methods cut or join the outputs to the resolution that a test wants, without bias.

>>> rolls = Sample(np.array([0, 5, 2, 3]), modulus=6)
>>> rolls.cells(4)  # six faces do not split evenly, so each cell comes with its chance
(array([0, 3, 1, 2]), array([0.33333333, 0.16666667, 0.33333333, 0.16666667]))
>>> rolls.joined(30)
Sample(values=array([ 5, 15]), modulus=36)
"""

import math
from collections.abc import Callable
from typing import Any

import numpy as np
from attrs import frozen
from numpy.typing import NDArray

from rnglab.generators.protocol import digits_needed

Integers = NDArray[Any]


class Unsuitable(Exception):
    """A test cannot judge these numbers, and is skipped. `needs` is how many would do."""

    def __init__(self, reason: str, needs: int | None = None) -> None:
        super().__init__(reason)
        self.needs = needs


@frozen(eq=False)
class Sample:
    values: Integers
    modulus: int

    def __len__(self) -> int:
        return len(self.values)

    def require(self, count: int) -> None:
        """Skip the test unless there are `count` numbers."""
        if len(self) < count:
            raise Unsuitable(f"needs {count:,} numbers", needs=count)

    def cells(self, d: int) -> tuple[Integers, NDArray[np.float64]]:
        """The cell ⌊d·x/m⌋ of each value, and the exact chance of each cell. d is cut to m."""
        m, d = self.modulus, min(d, self.modulus)
        edges = -(-np.arange(d + 1) * m // d)  # cell i starts at ⌈i·m/d⌉
        return self.values * d // m, np.diff(edges) / m

    def leading(self, d: int) -> "Sample":
        """Only the leading digits, so that the modulus falls to between d and 2d."""
        width = max(1, self.modulus // d)
        values = self.values // width if width > 1 else self.values
        return Sample(values.astype(np.int64), -(-self.modulus // width))

    def lowest(self, bits: int) -> "Sample":
        """Only the last bits."""
        m, d = self.modulus, 2**bits
        if m <= d:
            raise Unsuitable(f"a modulus of {m:,} has no lower bits than the other tests see")
        if m % d and m < d * 2**14:  # past that, the bias is too slight for any test to see
            raise Unsuitable(f"under a modulus of {m:,} these bits are not fair coins")
        return Sample(self.values & (d - 1), d)

    def joined(self, at_least: int, require: int = 0) -> "Sample":
        """Neighbours joined as the digits of one number, until the modulus is `at_least`."""
        t = digits_needed(at_least, self.modulus)
        self.require(require * t)
        return Sample(numbered(groups(self.values, t), self.modulus), self.modulus**t)

    def dimension(self, t: int, cells: Callable[[int], int], require: int) -> int:
        """How many values, t or more, make a point, if n points need `cells(n)` cells."""
        t = max(t, digits_needed(cells(require), self.modulus))
        self.require(t * require)
        while self.modulus**t < cells(len(self) // t) and len(self) // (t + 1) >= require:
            t += 1
        return t

    def bits(self, require: int, each: int = 32) -> NDArray[np.uint8]:
        """Fair bits: the leading `each` of every value, or as many of them as are fair."""
        words = self
        if self.modulus.bit_count() == 1:
            fair = self.modulus.bit_length() - 1
        else:  # with 256 values or more to each pattern, the patterns are as good as even
            words = self.joined(2**12)
            fair = words.modulus.bit_length() - 9
        each = min(each, fair)
        self.require(math.ceil(require / each) * digits_needed(words.modulus, self.modulus))
        patterns = words.values.astype(np.uint64) * 2**each // words.modulus
        unpacked = np.unpackbits(patterns.astype(">u4").view(np.uint8)).reshape(-1, 32)
        return unpacked[:, 32 - each :].ravel()


def groups(values: Integers, t: int) -> Integers:
    """Rows of t values. They do not overlap, which keeps them independent."""
    return values[: len(values) // t * t].reshape(-1, t)


def numbered(rows: Integers, base: int) -> Integers:
    """Each row read as one number, its first entry being the leading digit."""
    number = rows[:, 0]
    for digit in rows.T[1:]:
        number = number * base + digit
    return number
