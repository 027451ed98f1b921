"""A sample beside its law: what was found, within what interval, and what theory says."""

import math
from collections.abc import Callable
from typing import Any

import numpy as np
from attrs import frozen
from numpy.typing import NDArray

from rnglab.distributions import Density
from rnglab.distributions.describe import summarize
from rnglab.errors import InputError
from rnglab.estimators import (
    Estimate,
    mean_interval,
    proportion_interval,
    quantile_interval,
    variance_interval,
)

MOST_SHARES = 25  # rows in the table of a discrete law


@frozen
class Row:
    name: Any
    sample: float | None
    estimate: Estimate | None  # None if there are too few values, or no interval can be trusted
    theory: float | None  # None if it is not known


def statistics(values: NDArray[Any], law: Any) -> list[Row]:
    """The six-number summary and the variance. Labels have none."""
    if values.dtype.kind not in "iuf" or len(values) == 0:
        return []
    x = np.sort(values.astype(float))
    found, (low, high) = summarize(x), law.support()
    mean, variance = (getattr(law, name, lambda: None)() for name in ("mean", "var"))
    settles = variance is None or math.isfinite(variance)  # what these two intervals assume
    few = len(x) < 5  # too few for Bonett's interval; the other is good only for its value
    spread = _if_enough(variance_interval, x, method="chi-squared" if few else "bonett")
    trusted = spread if settles and not few else None

    def quartile(name: str, p: float, value: float) -> Row:
        return Row(name, value, _if_enough(quantile_interval, x, p), _clean(float(law.ppf(p)), law))

    return [
        Row("minimum", found.minimum, None, low),
        quartile("lower quartile", 0.25, found.lower_quartile),
        quartile("median", 0.5, found.median),
        Row(
            "mean", found.mean, _if_enough(mean_interval, x) if settles else None, _clean(mean, law)
        ),
        quartile("upper quartile", 0.75, found.upper_quartile),
        Row("maximum", found.maximum, None, high),
        Row("variance", spread.value if spread else None, trusted, variance),
    ]


def shares(values: NDArray[Any], law: Any) -> list[Row]:
    """How often each value came up, if the law is a table or has only a few likely values."""
    if not hasattr(law, "pmf") or len(values) == 0:
        return []
    seen, counts = np.unique(values, return_counts=True)
    kinds = getattr(law, "values", None)
    if kinds is None:
        first, last = min(seen[0], law.ppf(0.001)), max(seen[-1], law.ppf(0.999))
        if last - first >= MOST_SHARES:
            return []
        kinds = range(int(first), int(last) + 1)
    hits, n = dict(zip(seen.tolist(), counts.tolist(), strict=True)), len(values)
    return [
        Row(kind, hits.get(kind, 0) / n, proportion_interval(hits.get(kind, 0), n), law.pmf(kind))
        for kind in kinds
    ]


def doubts(rows: list[Row]) -> list[str]:
    """What a reader should know before trusting these rows."""
    concerned: dict[str, list[str]] = {}
    for row in rows:
        for warning in row.estimate.warnings if row.estimate else ():
            concerned.setdefault(warning, []).append(row.name)
    found = [f"For the {' and '.join(names)}: {warning}." for warning, names in concerned.items()]
    for row in rows:
        if row.name in ("mean", "variance") and row.theory is None:
            found.append(f"The law's {row.name} could not be worked out, and may not exist.")
        elif row.name == "variance" and not math.isfinite(row.theory or 0):
            found.append(
                "The law has no finite variance, so the mean and variance get no interval."
            )
    return found


def _clean(value: float | None, law: Any) -> float | None:
    """0 in place of the 9e-17 that a law found by numerical integration gives for it."""
    is_noise = isinstance(law, Density) and abs(value or 0) < 1e-9 * (law.ppf(0.75) - law.ppf(0.25))
    return 0.0 if is_noise else value


def _if_enough(interval: Callable[..., Estimate], *data: Any, **options: Any) -> Estimate | None:
    try:
        return interval(*data, **options)
    except InputError:
        return None
