from functools import partial

from rnglab import Discrete
from rnglab.course import expect_law

LIKELY = "The negative side starts at -1 and holds 1 - p: take p off u before you search it."


def follows(work, p, right, left):
    def pmf(i):
        return p * (1 - right) * right**i if i >= 0 else (1 - p) * (1 - left) * left ** (-1 - i)

    indices = range(-80, 80)
    law = Discrete(list(indices), [pmf(i) for i in indices], normalize=True)
    expect_law(partial(work.two_sided, pmf, p), law, likely=LIKELY)


def check_even_sides(work):
    """a law with half its mass on each side"""
    follows(work, 0.5, 0.5, 0.5)


def check_uneven_sides(work):
    """a lopsided law"""
    follows(work, 0.25, 0.3, 0.6)
