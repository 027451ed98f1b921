"""The maximum-of-t test: the largest of t uniforms is below u with chance uᵗ.

That holds only if all t are independent, and it looks closely at the top of the range.

>>> from rnglab.generators import PCG64
>>> maximum_of_t_test(PCG64(seed=1).uniforms(5000) * 0.97).verdict
'fail'
"""

import math

import numpy as np

from rnglab.verify.battery.harness import classroom_test
from rnglab.verify.battery.pvalues import Score, chi_square
from rnglab.verify.battery.sample import Sample, groups

T = 5


@classroom_test(
    f"maximum of {T}", "Large numbers are too rare, too common, or come too close together."
)
def maximum_of_t_test(sample: Sample) -> Score:
    """Does the largest of five numbers have the right law?"""
    fine = sample.joined(4, require=T * 100)  # the largest of five bits is nearly always 1
    cell, chances = fine.cells(math.isqrt(len(fine)))
    largest = groups(cell, T).max(axis=1)
    cdf = np.cumsum(chances) ** T
    counts = np.bincount(largest, minlength=len(chances))
    return chi_square(counts, np.diff(cdf, prepend=0), "cells")
