"""The runs test: how long do the numbers keep rising?

Neighbouring runs are not independent, for the number that ends a run tends to be small and so
to start a long one. Throw that number away and they are (Knuth, TAOCP volume 2, 3.3.2):

>>> run_lengths([1, 2, 9, 8, 5, 3, 6, 7, 0, 4])  # 1 2 9 (8)  5 (3)  6 7 (0)  4 is unfinished
[3, 1, 2]

A run reaches length k when k values differ and come in rising order. Of the mᵏ ways to draw
them, C(m, k) do so; for large m the chance is 1/k!.
"""

import math

import numpy as np

from rnglab.verify.battery.harness import classroom_test
from rnglab.verify.battery.pvalues import Score, chi_square
from rnglab.verify.battery.sample import Sample

LONGEST = 10  # a run is cut off here, so that even an endless rise makes runs to count


@classroom_test("runs up", "The numbers rise for too long or turn too soon: their order matters.")
def runs_test(sample: Sample) -> Score:
    """Are rising runs as long as they should be?"""
    fine = sample.joined(4, require=400)  # bits have no room to rise
    m = fine.modulus
    reach = np.array([math.comb(m, k) / m**k for k in range(1, LONGEST + 1)])
    counts = np.bincount(run_lengths(fine.values.tolist()), minlength=LONGEST + 1)[1:]
    return chi_square(counts, reach - np.append(reach[1:], 0), "lengths")


def run_lengths(values: list[int]) -> list[int]:
    lengths, length, last = [], 0, 0
    for x in values:
        if length == 0 or (x > last and length < LONGEST):
            length, last = length + 1, x
        else:
            lengths.append(length)
            length = 0
    return lengths
