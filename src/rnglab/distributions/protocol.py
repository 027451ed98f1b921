"""Two views of one random variable: a `Distribution` draws it, and a `Law` describes it."""

from typing import Any, Protocol, overload, runtime_checkable

import numpy as np
from numpy.typing import NDArray

from rnglab import _checks as check
from rnglab.generators import Generator

BLOCK = 2**14  # values drawn at a time: few enough to stay in the processor's cache


@runtime_checkable
class Distribution(Protocol):
    """An immutable recipe that turns a generator's uniforms into values."""

    def draw(self, rng: Generator, n: int) -> NDArray[Any]:
        """n values: the one method that a new distribution writes."""
        ...

    @overload
    def sample(self, rng: Generator, n: None = None) -> Any: ...
    @overload
    def sample(self, rng: Generator, n: int) -> NDArray[Any]: ...
    def sample(self, rng: Generator, n: int | None = None) -> Any:
        """One value, or an array of n."""
        if n is None:
            return self.draw(rng, 1).tolist()[0]
        n = check.array_size(n)
        first = self.draw(rng, min(n, BLOCK))
        values = np.empty((n, *first.shape[1:]), first.dtype)
        values[:BLOCK] = first
        for start in range(BLOCK, n, BLOCK):
            values[start : start + BLOCK] = self.draw(rng, min(BLOCK, n - start))
        return values


@runtime_checkable
class Law(Protocol):
    """The mathematics, under SciPy's names. A law also has a `pdf` or a `pmf`."""

    def cdf(self, x: Any) -> Any: ...
    def ppf(self, u: Any) -> Any: ...
    def mean(self) -> float: ...
    def var(self) -> float: ...
    def support(self) -> tuple[float, float]: ...
