"""Methods that exist only where the mathematics is known, so that `hasattr` tells the truth.

3·X has a pdf if X has one. Checks and plots ask `hasattr(dist, "pdf")` to find out.
"""

from collections.abc import Callable
from typing import Any, TypeVar, cast

Method = TypeVar("Method", bound=Callable[..., Any])


def known_if(test: Callable[[Any], bool], otherwise: str) -> Callable[[Method], Method]:
    """Give a method only to the objects that pass `test`. The rest say why they lack it."""

    def decorate(method: Method) -> Method:
        def bind(self: Any) -> Any:
            if not test(self):
                raise AttributeError(f"{self!r:.200} has no {method.__name__}: {otherwise}")
            return method.__get__(self)

        return cast(Method, property(bind, doc=method.__doc__))

    return decorate


def needs(*names: str) -> Callable[[Method], Method]:
    """Give a method to a composition only if each of its `_parts` has all these methods."""
    return known_if(
        lambda self: all(hasattr(part, name) for part in self._parts for name in names),
        f"that needs the {' and '.join(names)} of each distribution that it is made from",
    )
