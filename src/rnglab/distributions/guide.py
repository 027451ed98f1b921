"""A guide table: discrete inversion in constant time (Chen and Asau, 1974).

The task is to find the first step F[i] ≥ u. The plain way walks up from i = 0. The shortcut cuts
[0, 1) into equal cells and notes, for each, where the walk would stand at the cell's left edge.
With many more cells than steps, that is nearly always the answer already.

>>> GuideTable(np.array([0.1, 0.4, 1.0])).find(np.array([0.05, 0.4, 0.41]))
array([0, 1, 2])
"""

import bisect
from functools import cached_property
from typing import Any

import numpy as np
from attrs import frozen
from numpy.typing import NDArray

from rnglab.distributions._arrays import Floats

CELLS_PER_STEP = 16
FEWEST_CELLS, MOST_CELLS = 2**10, 2**22


@frozen(eq=False)
class GuideTable:
    """Finds uniforms among `steps`, the values of a cdf, which rise to exactly 1."""

    steps: Floats

    def find(self, u: Any) -> Any:
        """The index of the first step ≥ u, for one u in [0, 1) or an array of them."""
        if not isinstance(u, np.ndarray):
            return bisect.bisect_left(self.steps.data, u)
        i = self._guide.take((u * len(self._guide)).astype(np.intp))
        short = np.flatnonzero(self.steps.take(i) < u)  # a step lies between the edge and u
        i[short] = np.searchsorted(self.steps, u[short])
        return i

    @cached_property
    def _guide(self) -> NDArray[np.intp]:
        wanted = min(max(CELLS_PER_STEP * len(self.steps), FEWEST_CELLS), MOST_CELLS)
        cells = 1 << (wanted - 1).bit_length()  # a power of two, so that u * cells is exact
        return np.searchsorted(self.steps, np.arange(cells) / cells)


def tidy(cdf: Floats) -> Floats:
    """Values of a cdf, with those that miss a short decimal by mere rounding set to it.

    In floats 0.7 + 0.1 falls just short of 0.8, so u = 0.8 would pass a step that it meets
    on paper.

    >>> tidy(np.array([0.7 + 0.1, 1 / 3])).tolist()
    [0.8, 0.3333333333333333]
    """
    short = np.round(cdf, 10)
    return np.where((abs(cdf - short) <= 1e-15 * cdf) & (short < 1), short, cdf)
