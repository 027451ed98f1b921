"""R's `sample`: what its arguments mean, and which way of picking each case gets.

>>> from rnglab.compat import R
>>> R(1).sample(["heads", "tails"], 4, replace=True).tolist()
['heads', 'tails', 'heads', 'heads']
>>> R(1).sample([6], 2)  # R's best-known trap: one number stands for 1, ..., 6
array([1, 4])
"""

import math
import numbers
from collections.abc import Mapping, Set
from functools import partial, reduce
from operator import add
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from rnglab import _checks as check
from rnglab.compat.r import picking
from rnglab.compat.r._arguments import elements, non_negative
from rnglab.errors import InputError
from rnglab.generators import Generator

MAX_POPULATION = 45 * 10**14  # R's own limit


def sample(
    rng: Generator,
    x: Any,
    size: float | None,
    replace: bool,
    prob: ArrayLike | None,
    rounding: bool,
) -> NDArray[Any]:
    items = _as_vector(x)
    if len(items) == 1 and isinstance(items[0], numbers.Real) and float(items[0]) >= 1:
        n = check.integer(int(check.finite(items[0], "x")), "x", high=MAX_POPULATION)
        items = range(1, n + 1)
    n = len(items)
    size = check.array_size(n if size is None else int(non_negative(size, "size")), "size")
    if np.ndim(replace) or replace not in (True, False):
        raise TypeError(f"replace must be True or False, not {replace!r}; is it meant for prob=?")
    p = None if prob is None else _probabilities(prob, n)
    possible = n if p is None else np.count_nonzero(p)
    if size > possible and not (replace and possible):
        mend = "; take fewer or pass replace=True" if possible else ""
        raise InputError(f"size is {size}, but only {possible} items can be drawn{mend}")
    places = np.array(_places(rng, n, size, replace, p, rounding), dtype=np.int64)
    return items.start + items.step * places if isinstance(items, range) else items[places]


def _places(
    rng: Generator, n: int, size: int, replace: bool, p: list[float] | None, rounding: bool
) -> list[int]:
    pick = partial(picking.index_by_rounding if rounding else picking.index_by_rejection, rng)
    if p is None and replace:
        return [pick(n) for _ in range(size)]
    if p is None:
        return picking.without_replacement(pick, n, size)
    if not replace:
        return picking.weighted_without_replacement(rng, p, size)
    if sum(n * share > 0.1 for share in p) <= 200:  # too few items of note to repay a table
        return picking.weighted_with_replacement(rng, p, size)

    height, alias = picking.alias_table(p)
    places = []
    for _ in range(size):
        if rounding:  # one uniform gives both the column and the level within it
            column, level = divmod(n * rng.uniform(), 1)
        else:
            column, level = pick(n), rng.uniform()
        places.append(int(column) if level < height[int(column)] else alias[int(column)])
    return places


def _as_vector(x: Any) -> NDArray[Any] | range:
    if isinstance(x, Set | Mapping):
        raise TypeError(f"x is a {type(x).__name__}; give a list, so that its order is clear")
    if isinstance(x, np.ndarray):
        return x.ravel(order="F")  # R reads a matrix down its columns
    if isinstance(x, range):
        for end in (x.start, x.stop):
            check.integer(end, "an end of x", -MAX_POPULATION, MAX_POPULATION)
        return x  # never listed, as it may be huge
    items = [x] if isinstance(x, str | numbers.Number) else list(x)
    if all(map(np.isscalar, items)) and (plain := np.array(items)).tolist() == items:
        return plain
    return np.fromiter(items, object, len(items))  # NumPy would make "1" of the 1 in [1, "a"]


def _probabilities(prob: ArrayLike, n: int) -> list[float]:
    weights = [non_negative(weight, "a weight in prob") for weight in elements(prob)]
    if len(weights) != n:
        raise InputError(f"prob has {len(weights)} weights for {n} items; give one for each")
    total = reduce(add, weights, 0.0)  # rounded at each step, as in R and unlike the newer `sum`
    if not 0 < total < math.inf:
        raise InputError(f"the weights in prob add up to {total}; that must be positive and finite")
    return [weight / total for weight in weights]
