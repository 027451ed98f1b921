"""Checks on parameters: numbers, functions and lists, and the questions that ambiguous ones get."""

import functools
import itertools
import operator
import re
from collections.abc import Callable, Iterable, Mapping
from typing import Any, TypeVar

import numpy as np

from rnglab import _checks as check
from rnglab.distributions._arrays import NUMERIC, Floats, plain
from rnglab.errors import InputError

Class = TypeVar("Class", bound=type)

LARGEST = 1e150  # so that a variance, which is a square, is still a float
MOST_ITEMS = 2 * 10**7  # held as Python objects, at about 40 bytes each


class AmbiguousError(InputError, TypeError):
    """A parameter that books define in two ways, given without its name."""


def checked(rule: Callable[..., Any], *limits: float) -> Callable[[Any, Any, Any], None]:
    """An attrs validator that applies `rule(value, name, *limits)`, and keeps what it returns."""

    def validate(instance: Any, field: Any, value: Any) -> None:
        object.__setattr__(instance, field.name, rule(value, field.alias, *limits))

    return validate


def within(value: object, name: str, low: float, high: float) -> float:
    number = check.positive(value, name) if low > 0 else check.finite(value, name)
    if not low <= number <= high:
        raise InputError(f"{name} is {value}; it must lie between {low:g} and {high:g}")
    return number + 0.0  # which turns -0.0 into 0.0


def location(value: object, name: str) -> float:
    return within(value, name, -LARGEST, LARGEST)


def spread(value: object, name: str) -> float:
    """A scale, a rate or a deviation."""
    return within(value, name, 1e-150, LARGEST)


def ordered(low: float, high: float) -> None:
    if not low < high:
        raise InputError(f"low is {low} and high is {high}; low must be less than high")


def distribution(value: Any, name: str) -> Any:
    if isinstance(value, type) or not hasattr(value, "sample"):
        mend = "; wrap a SciPy law as Inversion(law.ppf)" if hasattr(value, "rvs") else ""
        raise TypeError(
            f"{name} must be a distribution such as Uniform(0, 1), not {value!r:.60}{mend}"
        )
    return value


def function(value: Any, name: str) -> Any:
    if not callable(value):
        raise TypeError(f"{name} must be a function, not {value!r:.60}")
    return value


def name_of(f: Callable[..., Any]) -> str:
    """A function as a repr shows it: its name, without its address."""
    return getattr(f, "__name__", None) or re.sub(r"<function (\S+) at \w+>", r"\1", repr(f))


def listed(items: Any, name: str) -> tuple[Any, ...]:
    """The items, which must have an order of their own, since the draws depend on it."""
    if isinstance(items, Mapping):
        raise TypeError(f"{name} must be a list, not a mapping; pass its .keys() or .values()")
    if isinstance(items, set | frozenset):
        raise TypeError(f"{name} must be a list, since a set has no fixed order; sort it")
    if not np.iterable(items):
        raise TypeError(f"{name} must be a list, not {items!r:.60}")
    check.integer(operator.length_hint(items), f"the length of {name}", high=MOST_ITEMS)
    if getattr(items, "ndim", 1) == 2:  # by rows, where a data frame would give its headings
        return tuple(tuple(map(plain, row)) for row in np.asarray(items))
    if isinstance(items, np.ndarray) and items.ndim == 1 and items.dtype.kind in NUMERIC:
        return tuple(items.tolist())
    taken = tuple(itertools.islice(items, MOST_ITEMS + 1))  # an iterator may be endless
    check.integer(len(taken), f"the length of {name}", high=MOST_ITEMS)
    return tuple(map(plain, taken))


def weights(given: Iterable[float], count: int, name: str) -> Floats:
    """`count` finite numbers, none negative and not all zero."""
    given = listed(given, name)
    if len(given) != count:
        raise InputError(f"{name} has {len(given)} entries for {count} choices; give one for each")
    if not given:
        raise InputError("there is nothing to choose from; give at least one value")
    each = f"each of {name}"
    w = np.array([p if type(p) in (float, bool) else check.real(p, each) for p in given], float)
    if (bad := np.flatnonzero(~np.isfinite(w) | (w < 0))).size:
        raise InputError(f"{name}[{bad[0]}] is {w[bad[0]]}; it must be finite and not negative")
    if not w.any():
        raise InputError(f"{name} are all 0; at least one must be positive")
    return w


def asks(question: str, *, after: int) -> Callable[[Class], Class]:
    """Make a class ask `question` about an unnamed argument that follows the first `after`."""

    def decorate(cls: Any) -> Any:
        init = cls.__init__

        @functools.wraps(init)
        def asking(self: Any, *unnamed: Any, **named: Any) -> None:
            if len(unnamed) > after:
                raise AmbiguousError(f"{cls.__name__}: {question.format(unnamed[after])}")
            init(self, *unnamed, **named)

        cls.__init__ = asking
        return cls

    return decorate


RATE_OR_SCALE = (
    "is {0} the rate or the scale? Books differ, so write rate={0} or scale={0} (scale = 1/rate)"
)
DEVIATION_OR_VARIANCE = (
    "is {0} the standard deviation or the variance? Books differ, so write sigma={0} for a "
    "deviation, or give sigma= the square root of a variance"
)
