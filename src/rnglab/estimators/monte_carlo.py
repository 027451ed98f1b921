"""The five Monte Carlo estimates."""

from collections import Counter
from typing import Any

import numpy as np

from rnglab.distributions import Distribution
from rnglab.estimators._inputs import Function, outcomes, scores
from rnglab.estimators.estimate import Estimate
from rnglab.estimators.intervals.means import mean_interval
from rnglab.estimators.intervals.proportions import proportion_interval
from rnglab.estimators.intervals.quantiles import quantile_interval
from rnglab.generators import Generator


def estimate_mean(
    dist: Distribution, rng: Generator, n: int, *, of: Function | None = None, level: float = 0.95
) -> Estimate:
    return mean_interval(scores(of, dist.sample(rng, n)), level=level)


def estimate_probability(
    dist: Distribution, rng: Generator, n: int, *, of: Function, level: float = 0.95
) -> Estimate:
    return proportion_interval(int(outcomes(of, dist.sample(rng, n)).sum()), n, level=level)


def estimate_quantile(
    dist: Distribution, rng: Generator, n: int, *, p: float, level: float = 0.95
) -> Estimate:
    return quantile_interval(dist.sample(rng, n), p, level=level)


def estimate_pmf(
    dist: Distribution, rng: Generator, n: int, *, level: float = 0.95
) -> dict[Any, Estimate]:
    counts = Counter(dist.sample(rng, n).tolist())
    return {x: proportion_interval(counts[x], n, level=level) for x in sorted(counts)}


def estimate_integral(
    f: Function, bounds: Any, rng: Generator, n: int, *, level: float = 0.95
) -> Estimate:
    a, b = np.atleast_2d(np.asarray(bounds, float)).T
    x = a + (b - a) * rng.uniforms(n * len(a)).reshape(n, -1)
    return mean_interval(scores(f, *x.T) * np.prod(b - a), level=level)
