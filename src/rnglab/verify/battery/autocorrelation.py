"""The autocorrelation test: does a large number make a large one likelier, k steps later?

Scale the numbers to y, of mean 0 and variance 1. The products yᵢ·yᵢ₊ₖ then have mean 0 and
variance 1 too, so their sum over √(n − k) is a standard normal zₖ. The squares of several such
z add up to a χ² variable.

>>> from rnglab.generators import LCG
>>> autocorrelation_test(LCG(a=5, m=2**31 - 1)).verdict  # the correlation is about 1/a
'fail'
"""

import math

import numpy as np
import scipy

from rnglab.verify.battery.harness import classroom_test
from rnglab.verify.battery.pvalues import Score
from rnglab.verify.battery.sample import Sample


@classroom_test(
    "autocorrelation", "The size of a number helps to predict the size of one soon after it."
)
def autocorrelation_test(sample: Sample) -> Score:
    """Are numbers a few steps apart uncorrelated?"""
    sample.require(500)
    n, m = len(sample), sample.modulus
    y = (sample.values - (m - 1) / 2) / math.sqrt((m * m - 1) / 12)
    lags = range(1, 9 if n < 10_000 else 33)
    z = np.array([np.einsum("i,i", y[:-k], y[k:]) / math.sqrt(n - k) for k in lags])
    statistic, worst = (z**2).sum(), lags[np.abs(z).argmax()]
    found = f"χ² = {statistic:,.1f} over {len(lags)} lags, most at lag {worst}"
    return Score(statistic, scipy.special.chdtrc(len(lags), statistic), found)
