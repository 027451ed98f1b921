"""The gap test: how many numbers pass between one visit to [0, p) and the next?

Each number is a visit with chance p, so a gap has length k with chance p·(1 − p)ᵏ. Numbers that
come in clumps make too many very short gaps, and too many very long ones.

>>> from rnglab.generators import PCG64
>>> gap_test(PCG64(seed=1).uniforms(1000).repeat(2)).verdict  # every number comes twice
'fail'
"""

import math

import numpy as np
import scipy

from rnglab.verify.battery.harness import classroom_test
from rnglab.verify.battery.pvalues import Score, chi_square
from rnglab.verify.battery.sample import Sample

FEWEST_GAPS = 50  # the shortest sample expects 130


@classroom_test("gap", "Visits to a part of the range come in clumps, or too regularly.")
def gap_test(sample: Sample) -> Score:
    """Are the waits between small numbers geometric?"""
    sample.require(400)
    n = len(sample)
    cell, chances = sample.cells(min(n // 130, 16))
    p = chances[0]
    gaps = np.diff(np.flatnonzero(cell == 0), prepend=-1) - 1
    if len(gaps) < FEWEST_GAPS:  # too few to sort by length, which is a verdict in itself
        found = f"{len(gaps)} gaps; expected {n * p:,.0f}"
        return Score(len(gaps), scipy.special.bdtr(len(gaps), n, p), found)
    longest = math.ceil(math.log(len(gaps)) / p)  # longer gaps are rare, and share a class
    reach = (1 - p) ** np.arange(longest + 1)
    counts = np.bincount(np.minimum(gaps, longest), minlength=longest + 1)
    return chi_square(counts, reach - np.append(reach[1:], 0), "lengths")
