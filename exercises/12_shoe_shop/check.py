import math

import numpy as np

from rnglab import Discrete, Geometric, NegativeBinomial, Poisson
from rnglab.course import expect_answer, expect_law


def check_laws(work):
    """(a) LAW_OF_N and LAW_OF_X"""
    expect_answer(work, "LAW_OF_N", "poisson", likely="N counts arrivals, with no upper limit.")
    expect_answer(work, "LAW_OF_X", "geometric", likely="X counts failures before a success.")


def check_customers(work):
    """(b) customers"""
    expect_law(work.customers, Poisson(10))


def check_rejected(work):
    """(b) rejected"""
    expect_law(work.rejected, Geometric(0.8), likely="The pair that is liked does not count.")


def check_total(work):
    """(b) total_rejected"""
    y = np.arange(60)
    pmf = sum(Poisson(10).pmf(n) * NegativeBinomial(n, 0.8).pmf(y) for n in range(1, 60))
    pmf[0] += Poisson(10).pmf(0)
    likely = "Draw a new X for each customer; N times one X varies too much."
    expect_law(work.total_rejected, Discrete(y, pmf, normalize=True), likely=likely, n=4000)


def check_chance_of_none(work):
    """(c) CHANCE_OF_NONE"""
    mistakes = {"That holds N at 10; average over its law.": 0.8**10}
    expect_answer(work, "CHANCE_OF_NONE", math.exp(-2), mistakes)
