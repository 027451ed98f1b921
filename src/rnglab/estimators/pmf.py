"""An estimated pmf: a mapping from each value that was drawn to the `Estimate` of its probability.

>>> from rnglab.distributions import Binomial
>>> from rnglab.estimators import estimate_pmf
>>> from rnglab.generators import PCG64
>>> estimate_pmf(Binomial(2, 0.5), PCG64(1), 1000)
value  estimate    95% interval
    0     0.239  0.214 to 0.266
    1     0.491  0.460 to 0.522
    2     0.270  0.243 to 0.298
"""

from collections.abc import Iterator, Mapping
from typing import Any

from attrs import evolve, frozen

from rnglab._tables import html_table, text_table
from rnglab.estimators.estimate import Estimate

MAX_ROWS = 60


@frozen(eq=False, repr=False)
class EstimatedPmf(Mapping[Any, Estimate]):
    """Each interval holds on its own: of twenty at 95%, expect one to miss."""

    _estimates: dict[Any, Estimate]
    _unseen: Estimate

    def at(self, value: Any) -> Estimate:
        """The estimate for any value, even one that was never drawn."""
        return self.get(value, self._unseen)

    def with_warnings(self, *warnings: str) -> "EstimatedPmf":
        estimates = {value: estimate.with_warnings(*warnings) for value, estimate in self.items()}
        return evolve(self, estimates=estimates, unseen=self._unseen.with_warnings(*warnings))

    def __getitem__(self, value: Any) -> Estimate:
        return self._estimates[value]

    def __iter__(self) -> Iterator[Any]:
        return iter(self._estimates)

    def __len__(self) -> int:
        return len(self._estimates)

    def __repr__(self) -> str:
        headers, rows, warnings = self._table()
        return "\nwarning: ".join([text_table(headers, rows), *warnings])

    def _repr_html_(self) -> str:
        headers, rows, warnings = self._table()
        return html_table(headers, rows, (f"Warning: {text}" for text in warnings))

    def _table(self) -> tuple[list[str], list[list[str]], list[str]]:
        shown = list(self.items())[:MAX_ROWS]
        rows, values_warned = [], dict[str, list[str]]()
        for value, estimate in shown:
            share, low, high = estimate.rounded()
            rows.append([str(value), share, f"{low} to {high}"])
            for warning in estimate.warnings:
                values_warned.setdefault(warning, []).append(str(value))
        if len(self) > MAX_ROWS:
            rows.append([f"{len(self) - MAX_ROWS:,} more", "...", "..."])
        warnings = [
            warning if len(values) == len(shown) else f"at {', '.join(values)}: {warning}"
            for warning, values in values_warned.items()
        ]
        return ["value", "estimate", f"{100 * self._unseen.level:.12g}% interval"], rows, warnings
