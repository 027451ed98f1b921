"""Correlated normals, by mixing independent ones.

If Z holds independent standard normals, L·Z has the covariance L·Lᵀ. Cholesky's method finds a
lower-triangular L for a given covariance, a column at a time, much as one completes a square.

>>> MultivariateNormal([0, 0], [[1, 0.6], [0.6, 1]]).cholesky
array([[1. , 0. ],
       [0.6, 0.8]])
"""

import math
from functools import cached_property
from typing import Any

import numpy as np
from attrs import field, frozen
from numpy.typing import ArrayLike

from rnglab.distributions._arrays import Floats
from rnglab.distributions._laws import floats
from rnglab.distributions._parameters import LARGEST, listed
from rnglab.distributions.families.normal import Normal
from rnglab.distributions.protocol import BLOCK, Distribution
from rnglab.errors import InputError
from rnglab.generators import Generator

MOST_DIMENSIONS = 1000
TOLERANCE = 1e-7  # on a correlation


def _vector(values: ArrayLike, name: str = "mu") -> tuple[float, ...]:
    x = floats(values, name)
    if x.ndim != 1 or not 1 <= len(x) <= MOST_DIMENSIONS:
        raise InputError(f"{name} must be a list of 1 to {MOST_DIMENSIONS} numbers")
    if not (valid := abs(x) <= LARGEST).all():
        raise InputError(f"{name} holds {x[~valid][0]}; its numbers must lie within ±{LARGEST:g}")
    return tuple(x.tolist())


def _matrix(rows: Any) -> tuple[tuple[float, ...], ...]:
    return tuple(_vector(row, "each row of covariance") for row in listed(rows, "covariance"))


@frozen
class MultivariateNormal(Distribution):
    """Vectors of normals with the means `mu` and the matrix `covariance`, one vector a row.

    Method: mu + L·Z, where each coordinate of Z is a `Normal` from one uniform.
    Range: up to 1,000 dimensions. The matrix is symmetric and positive semi-definite, so a
        correlation of ±1 is allowed.
    """

    mu: tuple[float, ...] = field(converter=_vector)
    covariance: tuple[tuple[float, ...], ...] = field(converter=_matrix)

    def __attrs_post_init__(self) -> None:
        d = len(self.mu)
        if len(self.covariance) != d or any(len(row) != d for row in self.covariance):
            raise InputError(f"mu has {d} entries, so covariance must have {d} rows of {d}")
        _ = self._factor  # a bad matrix is refused now, not at the first draw

    @cached_property
    def _factor(self) -> Floats:
        return cholesky(np.array(self.covariance))

    @property
    def cholesky(self) -> Floats:
        """The lower-triangular L with L·Lᵀ = covariance."""
        return self._factor.copy()

    def draw(self, rng: Generator, n: int) -> Floats:
        d = len(self.mu)
        x = Normal().sample(rng, n * d).reshape(n, d)
        for z in np.array_split(x, 1 + n * d // BLOCK):
            # Not z @ L.T, whose rounding depends on n, so that an array would differ from a loop.
            z[:] = self.mu + np.einsum("nj,ij->ni", z, self._factor)
        return x

    def _draw_many(self, rng: Generator, n: int) -> Floats:
        return self.draw(rng, n)  # which works in blocks already


def cholesky(covariance: Floats) -> Floats:
    """L, from the correlations so that the units of the coordinates do not matter."""
    if (variances := covariance.diagonal()).min() < 0:
        raise InputError(f"covariance has the variance {variances.min()}; none may be negative")
    deviations = np.where(variances > 0, np.sqrt(variances), 1.0)
    correlation = covariance / np.outer(deviations, deviations)
    if abs(correlation - correlation.T).max() > TOLERANCE:
        raise InputError("covariance is not symmetric; entry [i][j] must equal entry [j][i]")

    factor: Floats = np.zeros_like(correlation)
    for j in range(len(factor)):
        unexplained = correlation[j:, j] - factor[j:, :j] @ factor[j, :j]
        if unexplained[0] > 1e-14:  # otherwise the earlier coordinates determine this one
            factor[j:, j] = unexplained / math.sqrt(unexplained[0])
    is_root = abs(factor @ factor.T - correlation).max() <= TOLERANCE
    if not is_root or covariance[variances == 0].any():
        raise InputError(
            "covariance is not positive semi-definite, so no variables have it; its correlations "
            "must lie in [-1, 1] and agree with one another"
        )
    factor *= deviations[:, None]
    return factor
