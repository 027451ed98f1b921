"""Discrete inversion: lay the probabilities end to end along [0, 1), and see where u falls.

With steps at 0.1, 0.4 and 1, a u up to 0.1 gives the first value, and so on:

>>> from rnglab.generators import Replay
>>> Discrete([1, 2, 5], [0.1, 0.3, 0.6]).sample(Replay([0.05, 0.4, 0.41]), 3)
array([1, 2, 5])
>>> Discrete({"rain": 1, "sun": 3}, normalize=True).sample(Replay([0.3]))
'sun'
"""

from functools import cached_property
from typing import Any

from attrs import frozen

from rnglab.distributions._table import Table
from rnglab.distributions.guide import GuideTable
from rnglab.distributions.inversion import ByInversion


@frozen(init=False)
class Discrete(Table, ByInversion):
    """Each of `values`, which may be labels, with the matching one of `probs`.

    A mapping from value to probability, such as a `Counter`, may stand for the two.

    Method: inversion by guide table, from one uniform. Numbers are taken in rising order, and
        labels in the order given.
    Range: up to 2e7 values. The probs sum to 1 within 1e-6, or are any weights if `normalize`
        is true.
    """

    @cached_property
    def _table(self) -> GuideTable:
        return GuideTable(self._steps)

    def _invert(self, u: Any) -> Any:
        return self._possible[0][self._table.find(u)]
