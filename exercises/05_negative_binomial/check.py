from functools import partial

from rnglab import PCG64, NegativeBinomial, Replay
from rnglab.course import expect_equal, expect_function, expect_law


def check_law(work):
    """negative_binomial counts failures"""
    for r, p in [(1, 0.7), (3, 0.4)]:
        likely = "Count only the failures, and let u < p be a success."
        expect_law(partial(work.negative_binomial, r, p), NegativeBinomial(r, p), likely=likely)


def check_trials(work):
    """it runs the trials, one uniform each"""
    rng = Replay(PCG64(1).uniforms(1000))
    trials = sum(work.negative_binomial(3, 0.4, rng) + 3 for _ in range(10))
    likely = "Each trial, failure or success, takes one rng.uniform()."
    expect_equal(rng.used, trials, "the number of uniforms used for ten values", likely=likely)


def check_mean(work):
    """mean(r, p)"""
    mistakes = {
        "That counts the successes too.": lambda r, p: r / p,
        "p and 1 - p have changed places.": lambda r, p: r * p / (1 - p),
    }
    expect_function(work.mean, lambda r, p: r * (1 - p) / p, [(1, 0.25), (3, 0.4)], mistakes)
