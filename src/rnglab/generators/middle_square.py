"""The middle-square method (von Neumann, 1949): square the number and keep its middle digits.

    7182² = 51 5811 24        5811² = 33 7677 21

It has no theory of its period, and that is the lesson: scrambling is not randomness. With
four digits every seed falls, within 107 steps, into a cycle of length 1 or 4,
often the fixed point 0. `orbit` finds where.

>>> MiddleSquare(seed=7182).ints(3).tolist()
[5811, 7677, 9363]
"""

from attrs import define

from rnglab import _checks as check
from rnglab.errors import InputError
from rnglab.generators.protocol import Generator

MAX_DIGITS = 100


def step(x: int, digits: int) -> int:
    return int(x * x // 10 ** (digits // 2) % 10**digits)


@define(init=False, slots=False)
class MiddleSquare(Generator):
    """`digits` is even. By default it is the fewest that hold the seed, and at least 4."""

    state: int
    digits: int

    def __init__(self, seed: int, *, digits: int | None = None) -> None:
        self.state = check.integer(seed, "seed", 0, 10**MAX_DIGITS - 1)
        length = len(str(self.state))
        if digits is None:
            digits = max(4, length + length % 2)
        self.digits = check.integer(digits, "digits", 2, MAX_DIGITS)
        if self.digits % 2:
            raise InputError(f"digits is {digits}; it must be even, or the square has no middle")
        if length > self.digits:
            raise InputError(f"seed is {seed}; it must have at most {digits} digits")

    @property
    def modulus(self) -> int:  # type: ignore[override]
        return int(10**self.digits)

    def next_int(self) -> int:
        self.state = step(int(self.state), self.digits)  # a NumPy integer would wrap around
        return self.state
