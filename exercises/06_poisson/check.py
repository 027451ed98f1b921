from rnglab import DiscreteUniform, Poisson
from rnglab.course import answer, expect, expect_function

POINTS = [(0, 1.0), (1, 2.0), (2, 2.0), (7, 4.5), (40, 30.0)]
UNIFORMS = [0.01, 0.2, 0.5, 0.77, 0.999]


def check_pmf(work):
    """pmf(x, rate)"""
    likely = "The step from x to x + 1 divides by x + 1."
    expect_function(work.pmf, lambda x, rate: Poisson(rate).pmf(x), POINTS, likely=likely)


def check_cdf(work):
    """cdf(x, rate)"""
    mistakes = {"The sum stops one term early.": lambda x, rate: Poisson(rate).cdf(x - 1)}
    expect_function(work.cdf, lambda x, rate: Poisson(rate).cdf(x), POINTS, mistakes)


def check_search_up(work):
    """search_up(cdf, u) works for any cdf"""
    law = DiscreteUniform(0, 6)
    cases = [(law.cdf, u) for u in UNIFORMS]
    mistakes = {"That is one too many; start from 0.": lambda _, u: law.ppf(u) + 1}
    expect_function(work.search_up, lambda _, u: int(law.ppf(u)), cases, mistakes)


def check_poisson(work):
    """poisson(rate, u) agrees with that search"""
    cases = [(rate, u) for rate in (1.0, 4.5, 200.0) for u in UNIFORMS]
    likely = "Raise x first, then update p with the new x, then add p to F."
    expect_function(work.poisson, lambda rate, u: int(Poisson(rate).ppf(u)), cases, likely=likely)


def check_failing_rate(work):
    """FAILING_RATE"""
    rate = answer(work, "FAILING_RATE")
    why = "expected about 745. Where does exp(-rate) become 0?"
    expect(700 <= rate <= 800, f"FAILING_RATE is {rate}; {why}")
