from functools import partial

import numpy as np

from rnglab import Discrete
from rnglab.compat import R
from rnglab.course import answer, expect_equal, expect_law, expect_uniforms

PROBS = [0.3, 0.2, 0.5]


def check_discrete(work):
    """discrete(probs, rng), by inversion"""
    expect_uniforms(partial(work.discrete, PROBS), 1, "inversion")
    for probs in (PROBS, [0.1, 0.0, 0.45, 0.05, 0.4]):
        law, likely = Discrete(range(len(probs)), probs), "Compare u with the running total."
        expect_law(partial(work.discrete, probs), law, likely=likely)


def check_shares(work):
    """SHARES_FROM_R"""
    seen = list(answer(work, "SHARES_FROM_R"))
    counts = np.bincount(Discrete(range(3), PROBS).sample(R(361), 1000))
    mistakes = {"Divide the counts by 1,000.": counts, "Those are the shares in theory.": PROBS}
    expect_equal(seen, counts / 1000, "SHARES_FROM_R", mistakes, likely="Make R(361) just once.")
