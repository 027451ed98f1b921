"""A law given as a table of results and probabilities, put on the number line.

Numbers keep their values. Labels, such as strings and tuples, are numbered in order.

>>> table, labels = tabulate({"heads": 0.25, "tails": 0.75}.items())
>>> labels, float(table.cdf(0))
({'heads': 0, 'tails': 1}, 0.25)
"""

import numbers
from collections import defaultdict
from collections.abc import Hashable, Iterable
from typing import Any

import numpy as np
from attrs import frozen
from numpy.typing import NDArray

from rnglab import _checks as check
from rnglab.errors import InputError
from rnglab.verify.exact.law import as_key

Floats = NDArray[np.float64]


@frozen(eq=False)
class Table:
    points: Floats  # rising, and each of positive probability
    totals: Floats  # 0, and then the cdf at each point

    def cdf(self, x: Any) -> Any:
        return self.totals[np.searchsorted(self.points, x, side="right")]

    def pmf(self, x: Any) -> Any:
        return self.cdf(x) - self.totals[np.searchsorted(self.points, x)]

    def ppf(self, u: Any) -> Any:
        return self.points[np.searchsorted(self.totals[1:-1], u)]

    def support(self) -> tuple[float, float]:
        return self.points[0], self.points[-1]


def tabulate(rows: Iterable[tuple[Any, Any]]) -> tuple[Table, dict[Hashable, int] | None]:
    """The table, and the number given to each label if the results are not all numbers."""
    masses: dict[Any, float] = defaultdict(float)
    for result, p in rows:
        if check.probability(p, f"the probability of {result!r}"):
            masses[as_key(result)] += float(p)
    total = sum(masses.values())
    if abs(total - 1) > 1e-6:
        raise InputError(f"the law's probabilities add up to {total:.7g}; they must add up to 1")
    numeric = all(isinstance(result, numbers.Real) for result in masses)
    results = sorted(masses) if numeric else list(masses)
    points = np.array(results if numeric else range(len(results)), dtype=float)
    totals = np.cumsum([0, *(masses[result] for result in results)])
    labels = None if numeric else {label: i for i, label in enumerate(results)}
    return Table(points, totals / totals[-1]), labels
