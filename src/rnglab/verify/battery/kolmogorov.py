"""The Kolmogorov–Smirnov test: the largest gap D between the sample's cdf and the true one.

It needs no cells, and so is the better test of a gentle slope in the density. For large n the
law of K = √n·D does not depend on n, and K is about 0.87 on average.

>>> from rnglab.generators import PCG64
>>> kolmogorov_smirnov_test(PCG64(seed=1).uniforms(10_000) ** 1.1).verdict
'fail'
"""

import math

import numpy as np
import scipy

from rnglab.verify.battery.harness import classroom_test
from rnglab.verify.battery.pvalues import Score
from rnglab.verify.battery.sample import Sample


@classroom_test(
    "Kolmogorov–Smirnov",
    "The numbers lean towards one part of the range, or, if p is near 1, are spread too evenly.",
)
def kolmogorov_smirnov_test(sample: Sample) -> Score:
    """Does the share of numbers below u stay close to u?"""
    fine = sample.joined(2**13, require=50)  # the law of D is that of a continuous variable
    x, m, n = np.sort(fine.values), fine.modulus, len(fine)
    above = np.arange(1, n + 1) / n - (x + 1) / m
    below = x / m - np.arange(n) / n
    d = max(above.max(), below.max())
    k = math.sqrt(n) * d
    k += 1 / (6 * math.sqrt(n)) + (k - 1) / (4 * n)  # brings a finite n close to the limit
    return Score(d, scipy.special.kolmogorov(k), f"D = {d:.2g}; expected {0.87 / n**0.5:.2g}")
