"""Two views of one random variable: a `Distribution` draws it, and a `Law` describes it.

A new distribution writes `draw`. It inherits `sample`, and arithmetic such as `10 + 3 * X`:

>>> from rnglab.generators import Replay
>>> class Larger(Distribution):
...     def draw(self, rng, n):
...         return rng.uniforms(2 * n).reshape(n, 2).max(axis=1)
>>> (10 * Larger()).sample(Replay([0.1, 0.7, 0.4, 0.2]), 2)
array([7., 4.])
"""

from abc import ABCMeta
from typing import TYPE_CHECKING, Any, Protocol, overload, runtime_checkable

import numpy as np
from numpy.typing import NDArray

from rnglab import _checks as check
from rnglab.distributions._arrays import keep_scratch_memory, plain, store
from rnglab.errors import InputError
from rnglab.generators import Generator, anticipate, as_generator

if TYPE_CHECKING:
    from rnglab.distributions.composition.affine import Affine

    _ProtocolType = ABCMeta
else:
    _ProtocolType = type(Protocol)

BLOCK = 2**14  # values drawn at a time: few enough to stay in the processor's cache


@runtime_checkable
class Distribution(Protocol):
    """An immutable recipe that turns a generator's uniforms into values."""

    def draw(self, rng: Generator, n: int) -> NDArray[Any]:
        """A new array of n values: the one method that a new distribution writes."""
        raise NotImplementedError(f"{type(self).__name__} must define draw(self, rng, n)")

    @overload
    def sample(self, rng: Generator, n: None = None) -> Any: ...
    @overload
    def sample(self, rng: Generator, n: int) -> NDArray[Any]: ...
    def sample(self, rng: Generator, n: int | None = None) -> Any:
        """One value, or an array of n."""
        rng = checked_generator(rng)
        if n is None:
            return self._draw_one(rng)
        n = check.array_size(n)
        anticipate(rng, n)
        keep_scratch_memory()
        return self._draw_many(rng, n)

    def _draw_many(self, rng: Generator, n: int) -> NDArray[Any]:
        return in_blocks(self, rng, n, BLOCK)

    def _draw_one(self, rng: Generator) -> Any:
        return plain(self.draw(rng, 1)[0])

    def __add__(self, shift: float) -> "Affine":
        return _affine(self, shift=_operand(shift))

    def __sub__(self, shift: float) -> "Affine":
        return _affine(self, shift=-_operand(shift))

    def __rsub__(self, shift: float) -> "Affine":
        return _affine(self, shift=_operand(shift), factor=-1)

    def __mul__(self, factor: float) -> "Affine":
        return _affine(self, factor=_operand(factor))

    def __truediv__(self, divisor: float) -> "Affine":
        if _operand(divisor) == 0:
            raise InputError(f"{self!r} cannot be divided by 0")
        return _affine(self, divisor=divisor)

    def __neg__(self) -> "Affine":
        return _affine(self, factor=-1)

    def __radd__(self, shift: float) -> "Affine":
        return self + shift

    def __rmul__(self, factor: float) -> "Affine":
        return self * factor


class _LawType(_ProtocolType):
    def __instancecheck__(cls, instance: object) -> bool:
        # Ask the object, not its class: 2·X is a law only if X is.
        if cls is Law:
            return all(hasattr(instance, name) for name in ("cdf", "ppf", "mean", "var", "support"))
        return super().__instancecheck__(instance)


@runtime_checkable
class Law(Protocol, metaclass=_LawType):
    """The mathematics, under SciPy's names. A law also has a `pdf` or a `pmf`."""

    def cdf(self, x: Any) -> Any: ...
    def ppf(self, u: Any) -> Any: ...
    def mean(self) -> float: ...
    def var(self) -> float: ...
    def support(self) -> tuple[float, float]: ...


def in_blocks(dist: Distribution, rng: Generator, n: int, size: int) -> NDArray[Any]:
    """n values, drawn `size` at a time so that the scratch arrays stay small."""
    first = dist.draw(rng, min(n, size))
    if n <= size:
        return first
    values = np.empty((n, *first.shape[1:]), first.dtype)
    values[:size] = first
    for start in range(size, n, size):
        values = store(values, start, dist.draw(rng, min(size, n - start)))
    return values


def checked_generator(rng: Generator) -> Generator:
    """`rng` as a whole generator, with a hint for the commonest slip."""
    if isinstance(rng, (int, float, np.number)):
        raise TypeError(
            f"rng is {rng}, not a generator; the generator comes before the count, "
            "as in sample(PCG64(seed=1), 100)"
        )
    return as_generator(rng)


def _operand(number: float) -> float:
    if hasattr(number, "sample"):
        raise TypeError(
            "arithmetic joins a distribution with a number, not with another distribution; for "
            "independent X and Y write Simulation(lambda rng: X.sample(rng) + Y.sample(rng))"
        )
    check.finite(number, "the number joined with a distribution")
    return plain(number)  # type: ignore[no-any-return]


def _affine(base: Distribution, **terms: float) -> "Affine":
    from rnglab.distributions.composition.affine import Affine  # which imports this module

    return Affine(base, **terms)
