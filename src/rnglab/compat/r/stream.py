"""The numbers that R prints after `set.seed`, under R's own names.

R runs a Mersenne Twister, seeds it with a small LCG, and makes a uniform of each output.

>>> R(1).runif(3).round(7)
array([0.2655087, 0.3721239, 0.5728534])
>>> R(1).rnorm(3).round(7)
array([-0.6264538,  0.1836433, -0.8356286])
>>> R(1).sample(10)
array([ 9,  4,  7,  1,  2,  5,  3, 10,  6,  8])

Where R would warn and give NaN or NA, these methods raise, and draw nothing.
"""

import math
from array import array
from collections.abc import Callable, Iterable
from functools import partial
from typing import Any, Literal, Self

import numpy as np
from attrs import define, field
from numpy.typing import ArrayLike, NDArray

from rnglab import _checks as check
from rnglab.compat.r._arguments import (
    count,
    divisor,
    non_negative,
    recycled,
    success_chance,
    trials,
)
from rnglab.compat.r._shared import MAX_R_INTEGER
from rnglab.compat.r.binomial import binomial
from rnglab.compat.r.exponential import exponential
from rnglab.compat.r.gamma import gamma
from rnglab.compat.r.normal import from_uniforms
from rnglab.compat.r.poisson import poisson
from rnglab.compat.r.sample import sample
from rnglab.errors import InputError
from rnglab.generators import LCG, MT19937
from rnglab.generators.mt19937 import N

Floats = NDArray[np.float64]
Counts = NDArray[np.int64]

INSTEAD_OF_ZERO = 0.5 * 2.328306437080797e-10  # R's uniforms are never 0: half of 1 / (2**32 - 1)
MAX_MEAN = 1e15  # of a count, so that floats hold it exactly


@define(init=False, slots=False)
class R(MT19937):
    """R after `set.seed(seed)`. With `sample_kind="Rounding"`, `sample` is as before R 3.6."""

    sample_kind: str = field(init=False)

    def __init__(
        self, seed: float, sample_kind: Literal["Rejection", "Rounding"] = "Rejection"
    ) -> None:
        if sample_kind not in ("Rejection", "Rounding"):
            raise InputError(f"sample_kind is {sample_kind!r}; choose 'Rejection' or 'Rounding'")
        whole = int(check.finite(seed, "seed"))  # R drops a fraction
        scrambler = LCG(
            a=69069, c=1, m=2**32, seed=check.integer(whole, "seed", -MAX_R_INTEGER, MAX_R_INTEGER)
        )
        scrambler.advance(51)  # R skips 50 outputs, and overwrites the next
        self.state, self.position = array("I", scrambler.ints(N).tolist()), N
        self.sample_kind = sample_kind

    @classmethod
    def from_state(cls, state: Iterable[int], position: int = N) -> Self:
        rng = super().from_state(state, position)
        rng.sample_kind = "Rejection"
        return rng

    def uniform(self) -> float:
        return self.next_int() / 2**32 or INSTEAD_OF_ZERO

    def uniforms(self, n: int) -> Floats:
        if type(self).uniform is not R.uniform:
            return super().uniforms(n)
        u: Floats = self.ints(n) / 2**32
        return np.maximum(u, INSTEAD_OF_ZERO, out=u)

    def runif(self, n: ArrayLike, min: ArrayLike = 0, max: ArrayLike = 1) -> Floats:
        n = count(n, "n")
        low, high = recycled(min, n, "min"), recycled(max, n, "max")
        if (backwards := np.flatnonzero(low > high)).size:
            i = backwards[0]
            raise InputError(f"min is {low[i]:g}, which is above max, {high[i]:g}; swap them")
        if n and math.isinf(float(high.max()) - float(low.min())):
            raise InputError("the range from min to max is too wide for a float; scale it down")
        u, varies = np.zeros(n), low < high  # R draws nothing for a constant
        u[varies] = self.uniforms(int(varies.sum()))
        return low + (high - low) * u

    def rnorm(self, n: ArrayLike, mean: ArrayLike = 0, sd: ArrayLike = 1) -> Floats:
        n = count(n, "n")
        mean, sd = recycled(mean, n, "mean"), recycled(sd, n, "sd", non_negative)
        z, varies = np.zeros(n), sd > 0
        u = self.uniforms(2 * int(varies.sum()))
        z[varies] = _each(float, from_uniforms, u[::2], u[1::2])
        return mean + sd * z

    def rexp(self, n: ArrayLike, rate: ArrayLike = 1) -> Floats:
        scale = 1 / recycled(rate, count(n, "n"), "rate", divisor)
        return _each(float, lambda s: s * exponential(self), scale)

    def rgamma(
        self,
        n: ArrayLike,
        shape: ArrayLike,
        rate: ArrayLike | None = None,
        scale: ArrayLike | None = None,
    ) -> Floats:
        """Give `rate` or `scale`. With neither, both are 1."""
        n = count(n, "n")
        if scale is None:
            scales = 1 / recycled(1 if rate is None else rate, n, "rate", divisor)
        else:
            scales = recycled(scale, n, "scale", non_negative)
            if rate is not None and np.any(abs(recycled(rate, n, "rate") * scales - 1) >= 1e-15):
                raise InputError("rate and scale disagree; give only one, as scale = 1 / rate")
        return _each(float, partial(gamma, self), recycled(shape, n, "shape", non_negative), scales)

    def rpois(self, n: ArrayLike, lambda_: ArrayLike) -> Counts:
        """R's `lambda` is a keyword of Python, hence `lambda_`."""
        means = recycled(lambda_, count(n, "n"), "lambda_", non_negative)
        _check_means(means)
        return _each(np.int64, partial(poisson, self), means)

    def rbinom(self, n: ArrayLike, size: ArrayLike, prob: ArrayLike) -> Counts:
        n = count(n, "n")
        sizes = recycled(size, n, "size", trials).astype(np.int64)
        probs = recycled(prob, n, "prob", check.probability)
        return _each(np.int64, partial(binomial, self), sizes, probs)

    def rgeom(self, n: ArrayLike, prob: ArrayLike) -> Counts:
        """Failures before the first success, as a Poisson whose mean is exponential."""
        p = recycled(prob, count(n, "n"), "prob", success_chance)
        odds = (1 - p) / p
        _check_means(odds)
        return _each(np.int64, lambda scale: poisson(self, scale * exponential(self)), odds)

    def rnbinom(
        self,
        n: ArrayLike,
        size: ArrayLike,
        prob: ArrayLike | None = None,
        mu: ArrayLike | None = None,
    ) -> Counts:
        """Failures before `size` successes, as a Poisson whose mean is a gamma."""
        n = count(n, "n")
        shapes = recycled(size, n, "size", divisor)
        if prob is not None and mu is None:
            p = recycled(prob, n, "prob", success_chance)
            scales = (1 - p) / p
        elif mu is not None and prob is None:
            with np.errstate(over="ignore"):  # refused below
                scales = recycled(mu, n, "mu", non_negative) / shapes
        else:
            raise InputError("rnbinom needs exactly one of prob and mu")
        _check_means(scales * np.maximum(shapes, 1))
        return _each(np.int64, lambda *law: poisson(self, gamma(self, *law)), shapes, scales)

    def sample(
        self,
        x: Any,
        size: float | None = None,
        replace: bool = False,
        prob: ArrayLike | None = None,
    ) -> NDArray[Any]:
        """Items of x, or of 1, ..., x if it is a single number. By default, a shuffle."""
        return sample(self, x, size, replace, prob, self.sample_kind == "Rounding")


def _each(dtype: type, draw: Callable[..., float], *parameters: NDArray[Any]) -> NDArray[Any]:
    """One draw for each row of parameters, in order."""
    rows = (map(column.item, range(len(column))) for column in parameters)
    return np.fromiter(map(draw, *rows), dtype, len(parameters[0]))


def _check_means(means: Floats) -> None:
    if means.size and means.max() > MAX_MEAN:
        raise InputError(f"the counts would reach {means.max():g}; the limit is {MAX_MEAN:g}")
