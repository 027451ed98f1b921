"""The ranges that parameters share, and the questions that ambiguous ones get."""

import functools
import re
from collections.abc import Callable
from typing import Any, TypeVar

from rnglab import _checks as check
from rnglab.errors import InputError

Class = TypeVar("Class", bound=type)

LARGEST = 1e150  # so that a variance, which is a square, is still a float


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


def rate_from(rate: float | None, scale: float | None) -> float:
    """The rate, from exactly one of a rate and a scale."""
    if (rate is None) == (scale is None):
        raise AmbiguousError("give exactly one of rate= and scale=; the scale is 1/rate")
    return spread(rate, "rate") if scale is None else 1 / spread(scale, "scale")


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


def asks(question: str, *, after: int) -> Callable[[Class], Class]:
    """Make a class ask `question` about an unnamed argument that follows the first `after`."""

    def decorate(cls: Any) -> Any:
        init = cls.__init__

        @functools.wraps(init)
        def checked(self: Any, *unnamed: Any, **named: Any) -> None:
            if len(unnamed) > after:
                raise AmbiguousError(f"{cls.__name__}: {question.format(unnamed[after])}")
            init(self, *unnamed, **named)

        cls.__init__ = checked
        return cls

    return decorate


RATE_OR_SCALE = (
    "is {0} the rate or the scale? Books differ, so write rate={0} or scale={0} (scale = 1/rate)"
)
DEVIATION_OR_VARIANCE = (
    "is {0} the standard deviation or the variance? Books differ, so write sigma={0} for a "
    "deviation, or give sigma= the square root of a variance"
)
