"""Arithmetic on an array in one pass, where NumPy makes a pass for each operation.

Only +, −, × and ÷ may be fused. They round alike everywhere, and logarithms do not.
"""

from collections.abc import Callable
from typing import Any

from attrs import define

Formula = Callable[[Any, Any], Any]  # of a tuple of constants, and of x


@define
class Fused:
    """A formula for flat arrays of floats. A large draw sets `compiled`; a small one never does."""

    formula: Formula
    example: Any  # constants of the shape to compile for
    compiled: Formula | None = None

    def __call__(self, constants: Any, x: Any) -> Any:
        return (self.compiled or self.formula)(constants, x)


FUSED: list[Fused] = []


def fused(formula: Formula, example: Any) -> Fused:
    """The formula, to be compiled for constants of the same shape as `example`."""
    FUSED.append(Fused(formula, example))
    return FUSED[-1]
