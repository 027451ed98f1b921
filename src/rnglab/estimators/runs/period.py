"""Past its period a generator repeats itself. The interval goes on shrinking; the error does not.

>>> from rnglab.distributions import Uniform
>>> from rnglab.estimators import estimate_mean
>>> estimate_mean(Uniform(), LCG(a=5, c=1, m=16), 10_000)
0.4688 (95% interval 0.4631 to 0.4744; student, n = 10,000)
warning: the draws take about 10,000 uniforms, more than the generator's period of 16, so ...
"""

from collections.abc import Iterator
from contextlib import suppress

import numpy as np

from rnglab.errors import RnglabError
from rnglab.estimators.feeding import Fed, uniforms_used
from rnglab.estimators.sampling import Sampling
from rnglab.generators import LCG, PCG64, Generator, orbit

SMALL_MODULUS = 2**30  # past this a generator is taken on trust, unless it is an LCG
LONGEST_WALK = 2**16  # steps in search of a cycle
SAFE_RATIO = 10_000  # of period to draws, since few samplers take that many uniforms


def outran_period(rng: Generator, sampling: Sampling, draws: int) -> Iterator[str]:
    period = _period_reached(rng, draws * sampling.dimension)
    if period is None or period > SAFE_RATIO * draws * sampling.dimension:
        return
    uniforms = round(draws * _uniforms_in_a_draw(sampling))
    if uniforms > period:
        yield (
            f"the draws take about {uniforms:,} uniforms, more than the generator's period "
            f"of {period:,}, so the interval is not to be trusted"
        )


def _period_reached(rng: Generator, steps: int) -> int | None:
    """The length of the cycle that the generator is now on, if that is quick to find."""
    if rng.modulus <= (2**64 if isinstance(rng, LCG) else SMALL_MODULUS):
        with suppress(RnglabError):  # no cycle within reach
            found = orbit(rng, max_steps=min(steps, LONGEST_WALK))
            return None if found.tail else found.period
    return None


def _uniforms_in_a_draw(sampling: Sampling) -> float:
    if isinstance(sampling.source, Fed):
        return sampling.dimension
    return float(np.mean(uniforms_used(sampling.source, PCG64(seed=0))))
