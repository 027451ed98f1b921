"""Sums of independent terms: a fixed number of them, or a random number.

>>> from rnglab.distributions import Geometric, Poisson, Uniform
>>> from rnglab.generators import Replay
>>> Sum(Uniform(), 2).sample(Replay([0.5, 0.25, 0.125, 0.5]), 2)
array([0.75 , 0.625])
>>> Compound(count=Poisson(10), term=Geometric(0.5)).mean()
10.0
"""

import math
from typing import Any

import numpy as np
from attrs import field, frozen
from numpy.typing import NDArray

from rnglab import _checks as check
from rnglab.distributions import _parameters as parameter
from rnglab.distributions._arrays import NUMERIC, Integers, first_unusable, for_arithmetic
from rnglab.distributions._known import needs
from rnglab.distributions._parameters import checked
from rnglab.distributions.protocol import BLOCK, Distribution
from rnglab.errors import InputError
from rnglab.generators import Generator, anticipate

MOST_TERMS = 10**7  # in one sum


@frozen
class Sum(Distribution):
    """X₁ + ... + Xₖ, for `k` independent draws of `term`. It has moments, but no cdf.

    Method: the k terms of the first value, then those of the second, and so on.
    Range: k from 0 to 1e7.
    """

    term: Any = field(validator=checked(parameter.distribution))
    k: int = field(validator=checked(check.integer, 0, MOST_TERMS))

    @property
    def _parts(self) -> tuple[Any, ...]:
        return (self.term,)

    def draw(self, rng: Generator, n: int) -> NDArray[Any]:
        return _totals(self.term, np.full(n, self.k), rng)

    @needs("support")
    def support(self) -> tuple[float, float]:
        low, high = self.term.support()
        return _repeated(self.k, low), _repeated(self.k, high)

    @needs("mean")
    def mean(self) -> float:
        return _times(self.k, self.term.mean())

    @needs("var")
    def var(self) -> float:
        return _times(self.k, self.term.var())

    @needs("var")
    def std(self) -> float:
        return math.sqrt(self.var())


@frozen
class Compound(Distribution):
    """X₁ + ... + X_N, for a random `count` N of draws of `term`. It has moments, but no cdf.

    Method: staged, so an array differs from a loop. For each block of 16,384 values, first all
        the counts, then the terms of the first value, of the second, and so on.
    Range: counts are whole numbers from 0 to 1e7.
    """

    count: Any = field(validator=checked(parameter.distribution))
    term: Any = field(validator=checked(parameter.distribution))

    def __attrs_post_init__(self) -> None:
        if hasattr(self.count, "pdf") or (
            hasattr(self.count, "support") and self.count.support()[0] < 0
        ):
            raise InputError(f"count is {self.count!r}; it must take only the values 0, 1, 2, ...")

    @property
    def _parts(self) -> tuple[Any, ...]:
        return self.count, self.term

    def draw(self, rng: Generator, n: int) -> NDArray[Any]:
        return _totals(self.term, _checked_counts(self.count.sample(rng, n)), rng)

    @needs("support")
    def support(self) -> tuple[float, float]:
        ends = [_repeated(k, x) for k in self.count.support() for x in self.term.support()]
        return min(ends), max(ends)

    @needs("mean")
    def mean(self) -> float:
        return _times(self.count.mean(), self.term.mean())

    @needs("mean", "var")
    def var(self) -> float:
        """The variance from the terms, plus that from their number."""
        n, x = self.count, self.term
        if n.mean() == 0:
            return 0.0
        return _times(n.mean(), x.var()) + _times(n.var(), x.mean() * x.mean())

    @needs("mean", "var")
    def std(self) -> float:
        return math.sqrt(self.var())


def _totals(term: Distribution, counts: Integers, rng: Generator) -> NDArray[Any]:
    """The sum of counts[i] fresh terms for each i, drawn about a block of terms at a time."""
    anticipate(rng, int(counts.sum()))
    starts = np.cumsum(counts) - counts
    groups = np.split(counts, np.flatnonzero(np.diff(starts // (4 * BLOCK))) + 1)
    sums = np.concatenate([_add_up(term.sample(rng, int(group.sum())), group) for group in groups])
    if first_unusable(sums) is not None:
        raise InputError(f"a sum of draws of {term!r:.80} overflows; use smaller numbers")
    return sums


def _add_up(terms: NDArray[Any], counts: Integers) -> NDArray[Any]:
    terms = for_arithmetic(terms, factor=int(counts.max(initial=0)))
    totals = np.zeros((len(counts), *terms.shape[1:]), terms.dtype)
    # add.at works from left to right, so it rounds just as a loop would.
    with np.errstate(over="ignore", invalid="ignore"):
        np.add.at(totals, np.repeat(np.arange(len(counts)), counts), terms)
    return totals


def _checked_counts(counts: NDArray[Any]) -> Integers:
    if counts.dtype.kind not in NUMERIC or counts.ndim != 1:
        raise TypeError(f"count must draw whole numbers, not {counts[:3]}")
    if not (valid := (counts >= 0) & (counts <= MOST_TERMS) & (counts == np.floor(counts))).all():
        raise InputError(
            f"count drew {counts[~valid][0]}; it must draw whole numbers from 0 to {MOST_TERMS:,}"
        )
    return counts.astype(np.int64)


def _repeated(k: float, x: float) -> float:
    """x + ... + x, rounded as a drawn sum would be: six times 0.1 adds up to less than 6·0.1."""
    if not 0 < k <= 4 * BLOCK:
        return _times(k, x)
    return float(_add_up(np.full(int(k), float(x)), np.array([int(k)]))[0])


def _times(a: float, b: float) -> float:
    """a·b, where a sum of no terms is 0 even if a term could be infinite."""
    return 0.0 if a == 0 or b == 0 else float(a * b)
