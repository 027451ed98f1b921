"""Estimators: Monte Carlo answers, each with an interval that keeps its promise or says why not."""

from rnglab.estimators.convergence import RunningMean, running_mean
from rnglab.estimators.estimate import Estimate
from rnglab.estimators.intervals.means import mean_interval
from rnglab.estimators.intervals.proportions import proportion_interval
from rnglab.estimators.intervals.quantiles import quantile_interval
from rnglab.estimators.intervals.variances import variance_interval
from rnglab.estimators.monte_carlo import (
    estimate_integral,
    estimate_mean,
    estimate_pmf,
    estimate_probability,
    estimate_quantile,
)

__all__ = [
    "Estimate",
    "estimate_mean",
    "estimate_probability",
    "estimate_quantile",
    "estimate_pmf",
    "estimate_integral",
    "mean_interval",
    "proportion_interval",
    "quantile_interval",
    "variance_interval",
    "running_mean",
    "RunningMean",
]
