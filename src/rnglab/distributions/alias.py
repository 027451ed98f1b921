"""The alias method (Walker, 1977), set up in linear time (Vose, 1991).

Pour n probabilities into n columns of equal height, so that no column holds more than two
values: its own below, and an alias on top. A draw picks a column, and then a height in it.

    values a, b with probs ¼, ¾:     │ b │ b │
                                     │ a │ b │

>>> from rnglab.generators import Replay
>>> Alias("ab", [0.25, 0.75]).sample(Replay([0.2, 0.3, 0.6]), 3).tolist()
['a', 'b', 'b']
"""

from functools import cached_property
from typing import Any

import numpy as np
from attrs import frozen
from numpy.typing import NDArray

from rnglab.distributions._arrays import Floats
from rnglab.distributions._table import Table
from rnglab.distributions.protocol import Distribution
from rnglab.generators import Generator


@frozen(init=False)
class Alias(Table, Distribution):
    """Each of `values`, which may be labels, with the matching one of `probs`.

    Method: one uniform. The whole part of n·U is the column, and the fraction is the height.
        Unlike those of `Discrete`, the values do not rise with U.
    Range: that of `Discrete`.
    """

    def draw(self, rng: Generator, n: int) -> NDArray[Any]:
        own, alias = self._columns
        place = len(own) * rng.uniforms(n)
        column = place.astype(np.intp)
        chosen = np.where(place - column < own.take(column), column, alias.take(column))
        return self._possible[0].take(chosen)

    @cached_property
    def _columns(self) -> tuple[Floats, NDArray[np.intp]]:
        return columns(self._possible[1])


def columns(probs: Floats) -> tuple[Floats, NDArray[np.intp]]:
    """For each column, the share that its own value fills, and the alias that fills the rest."""
    n = len(probs)
    own, alias = (n * probs).tolist(), list(range(n))
    short = [i for i in range(n) if own[i] < 1]
    tall = [i for i in range(n) if own[i] >= 1]
    while short and tall:  # each pass completes one column
        taker, giver = short.pop(), tall.pop()
        alias[taker] = giver
        own[giver] = (own[giver] + own[taker]) - 1
        (short if own[giver] < 1 else tall).append(giver)
    # Any column left over is full but for rounding, and is its own alias.
    return np.array(own), np.array(alias)
