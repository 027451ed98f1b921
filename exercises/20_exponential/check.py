from functools import partial

import numpy as np

from rnglab import Exponential
from rnglab.compat import R
from rnglab.course import answer, expect_equal, expect_law, expect_uniforms


def check_exponential(work):
    """exponential(mean, rng), by inversion"""
    expect_uniforms(partial(work.exponential, 5.0), 1, "inversion")
    for mean in (5.0, 0.25):
        expect_law(partial(work.exponential, mean), Exponential(scale=mean))


def check_mean_from_r(work):
    """MEAN_FROM_R"""
    seen, u = answer(work, "MEAN_FROM_R"), R(361).uniforms(10_000)
    mistakes = {
        "That uses 1 - U: the same law, but other numbers.": -np.log(1 - u).mean() / 2,
        "That is the mean in theory, not of this sample.": 0.5,
    }
    expect_equal(seen, -np.log(u).mean() / 2, "MEAN_FROM_R", mistakes, tolerance=3e-5)
