"""The ways in which R's `sample` picks places in `range(n)`.

To give R's numbers it is not enough to have the right law. Each uniform must go to the same
use, down to the order in which items of equal weight are tried.

>>> from rnglab.compat import R
>>> rng = R(1)
>>> without_replacement(lambda n: index_by_rejection(rng, n), n=10, size=4)
[8, 3, 6, 0]
"""

import math
from bisect import bisect_left
from collections import deque
from collections.abc import Callable
from itertools import accumulate

import numpy as np

from rnglab.compat.r._shared import MAX_R_INTEGER, tries
from rnglab.generators import Generator

Pick = Callable[[int], int]  # n -> a place in range(n)


def index_by_rounding(rng: Generator, n: int) -> int:
    """The rule before R 3.6. It is biased, visibly so once n nears the number of uniforms."""
    u = rng.uniform()
    if n > MAX_R_INTEGER:
        u = (math.floor(2**25 * u) + rng.uniform()) / 2**25
    return math.floor(n * u)


def index_by_rejection(rng: Generator, n: int) -> int:
    """Take just enough bits, 16 from each uniform, and try again if they make n or more."""
    bits = math.ceil(math.log2(n))
    for _ in tries("sample"):
        x = 0
        for _ in range(bits // 16 + 1):
            x = x << 16 | math.floor(2**16 * rng.uniform())
        x %= 2**bits
        if x < n:
            break
    return x


def without_replacement(pick: Pick, n: int, size: int) -> list[int]:
    if n > 10**7 and size <= n / 2:
        return _by_redrawing_repeats(pick, n, size)
    # Pick a live item, and move the last live one into its place. Only the moves are stored.
    moved: dict[int, int] = {}
    chosen = []
    for live in range(n, n - size, -1):
        place = pick(live)
        chosen.append(moved.get(place, place))
        moved[place] = moved.get(live - 1, live - 1)
    return chosen


def _by_redrawing_repeats(pick: Pick, n: int, size: int) -> list[int]:
    chosen: dict[int, None] = {}  # a set that remembers its order
    for _ in range(size):
        for _ in tries("sample"):
            if (place := pick(n)) not in chosen:
                break
        chosen[place] = None
    return list(chosen)


def weighted_with_replacement(rng: Generator, p: list[float], size: int) -> list[int]:
    """Inversion, with the items in order of falling probability."""
    order = _heaviest_first(p)
    cdf = list(accumulate(p[i] for i in order[:-1]))
    return [order[bisect_left(cdf, rng.uniform())] for _ in range(size)]


def weighted_without_replacement(rng: Generator, p: list[float], size: int) -> list[int]:
    """Inversion again, each time among the items that are left."""
    live = [i for i in _heaviest_first(p) if p[i] > 0]
    masses, mass_left, chosen = np.take(p, live), 1.0, []
    for _ in range(size):
        place = np.searchsorted(masses[:-1].cumsum(), mass_left * rng.uniform())
        chosen.append(live.pop(place))
        masses, mass_left = np.delete(masses, place), mass_left - masses[place]
    return chosen


def alias_table(p: list[float]) -> tuple[list[float], list[int]]:
    """Walker's method (1977): n columns of height 1, each shared between at most two items.

    Item i has `height[i]` of its own column, and item `alias[i]` has the rest.
    """
    n = len(p)
    height, alias = [n * share for share in p], list(range(n))
    short = deque(i for i in range(n) if height[i] < 1)
    tall = [i for i in range(n) if height[i] >= 1]
    while short and tall:
        taker, giver = short.popleft(), tall[-1]
        alias[taker] = giver
        height[giver] += height[taker] - 1
        if height[giver] < 1:
            short.append(tall.pop())
    return height, alias


def _heaviest_first(p: list[float]) -> list[int]:
    """Heapsort (Williams, 1964). `sorted` would leave ties in another order than R does."""
    order = list(range(len(p)))

    def sink(parent: int, end: int) -> None:
        while (child := 2 * parent + 1) < end:
            if child + 1 < end and p[order[child + 1]] < p[order[child]]:
                child += 1
            if p[order[parent]] <= p[order[child]]:
                return
            order[parent], order[child] = order[child], order[parent]
            parent = child

    for parent in reversed(range(len(p) // 2)):
        sink(parent, len(p))
    for end in reversed(range(1, len(p))):
        order[0], order[end] = order[end], order[0]  # the lightest left goes to the back
        sink(0, end)
    return order
