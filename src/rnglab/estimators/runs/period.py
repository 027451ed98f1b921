"""Past its period a generator repeats itself. The interval goes on shrinking; the error does not.

>>> from rnglab.distributions import Uniform
>>> from rnglab.estimators import estimate_mean
>>> estimate_mean(Uniform(), LCG(a=5, c=1, m=16), 10_000)
XXX
"""

import copy
from collections.abc import Iterator
from contextlib import suppress

import numpy as np

from rnglab.errors import ExhaustedError
from rnglab.estimators.feeding import Fed, uniforms_used
from rnglab.estimators.sampling import Sampling
from rnglab.generators import LCG, PCG64, Generator

SMALL_MODULUS = 2**30  # a generator above this, unless it is an LCG, is taken on trust
LONGEST_LOOK = 2**17  # outputs
MOST_PER_DRAW = 1000  # uniforms


def outran_period(rng: Generator, sampling: Sampling, draws: int) -> Iterator[str]:
    period = _short_period(rng, draws * max(sampling.dimension, MOST_PER_DRAW))
    if period is not None and (uniforms := round(draws * _per_draw(sampling))) > period:
        yield (
            f"{draws:,} draws take about {uniforms:,} uniforms, more than the generator's period "
            f"of {period:,}, so they repeat and the interval is not to be trusted"
        )


def _per_draw(sampling: Sampling) -> float:
    if isinstance(sampling.source, Fed):
        return sampling.dimension
    return float(np.mean(uniforms_used(sampling.source, PCG64(seed=0))))


def _short_period(rng: Generator, limit: int) -> int | None:
    return None
