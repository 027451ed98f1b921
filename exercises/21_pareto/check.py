from functools import partial

from attrs import astuple

from rnglab import Pareto
from rnglab.compat import R
from rnglab.course import answer, expect_equal, expect_law, expect_uniforms
from rnglab.distributions import summarize


def check_pareto(work):
    """pareto(shape, minimum, rng), by inversion"""
    expect_uniforms(partial(work.pareto, 9.0, 2.0), 1, "inversion")
    for shape, minimum in [(9.0, 2.0), (1.5, 0.5)]:
        likely = "The power is -1 / shape."
        expect_law(partial(work.pareto, shape, minimum), Pareto(shape, minimum), likely=likely)


def check_summary(work):
    """SUMMARY_FROM_R"""
    seen = list(answer(work, "SUMMARY_FROM_R"))
    first, second = R(361).uniforms(20_000).reshape(2, -1)

    def summary(u):
        return list(astuple(summarize(Pareto(9, 2).ppf(u))))

    mistakes = {
        "Skip the 10,000 uniforms of exercise 20.": summary(first),
        "That uses U for 1 - U: the same law, but other numbers.": summary(1 - second),
    }
    expect_equal(seen, summary(second), "SUMMARY_FROM_R", mistakes, tolerance=5e-4)
