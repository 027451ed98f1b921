"""A law held exactly: a mapping from each result to a `Fraction`.

>>> law = ExactLaw({"tails": Fraction(1, 4), "heads": Fraction(1, 2)})
>>> law
ExactLaw({'heads': 1/2, 'tails': 1/4}, unexplored=1/4)
>>> law["heads"]
Fraction(1, 2)
"""

import math
from collections.abc import Hashable, Iterator, Mapping
from fractions import Fraction
from typing import Any

import numpy as np
from attrs import field, frozen


def _in_order(masses: Mapping[Any, Fraction]) -> dict[Any, Fraction]:
    try:
        return dict(sorted(masses.items()))
    except TypeError:
        return dict(masses)


@frozen(eq=False, repr=False)
class ExactLaw(Mapping[Any, Fraction]):
    """The probability of each result. It equals a `dict` with the same items."""

    _masses: dict[Any, Fraction] = field(converter=_in_order)

    @property
    def unexplored(self) -> Fraction:
        """The probability that was not followed to a result. Any result may have this much more."""
        return 1 - sum(self.values(), Fraction(0))

    def __getitem__(self, result: Any) -> Fraction:
        return self._masses[as_key(result)]

    def __iter__(self) -> Iterator[Any]:
        return iter(self._masses)

    def __len__(self) -> int:
        return len(self._masses)

    def __repr__(self) -> str:
        items = ", ".join(f"{result!r}: {_shown(p)}" for result, p in self._masses.items())
        rest = f", unexplored={_shown(self.unexplored)}" if self.unexplored else ""
        return f"ExactLaw({{{items}}}{rest})"


def as_key(result: Any) -> Hashable:
    """A result in a form that a mapping can hold: lists and arrays become tuples.

    >>> as_key([np.int64(1), {2}])
    (1, frozenset({2}))
    """
    if isinstance(result, np.ndarray | np.generic):
        result = result.tolist()
    if isinstance(result, list | tuple):
        return tuple(map(as_key, result))
    if isinstance(result, set):
        return frozenset(result)
    if isinstance(result, float) and math.isnan(result):
        return math.nan  # one object, since no NaN equals another
    if not isinstance(result, Hashable):
        raise TypeError(
            f"a {type(result).__name__} cannot be counted as a result; "
            "return a number, a string, a list or a tuple"
        )
    return result


def _shown(p: Fraction) -> str:
    return str(p) if p.denominator < 10**12 else f"{float(p):.6g}"
