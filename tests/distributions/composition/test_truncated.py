import math

import mpmath
import numpy as np
import pytest
from scipy import stats

from rnglab import distributions as d
from rnglab.errors import InputError
from rnglab.generators import PCG64, Replay
from tests.distributions.judges import assert_same_law, assert_samples

INF = math.inf


@pytest.mark.parametrize("normal", [d.Normal(), stats.norm()], ids=["ours", "scipy"])
@pytest.mark.parametrize(
    "ends", [(-1, 2), (0.5, INF), (10, 11), (-11, -10), (40, 41), (-INF, -100)], ids=str
)
def test_the_normal_near_and_far(normal, ends):
    ours, theirs = d.Truncated(normal, *ends), stats.truncnorm(*ends)
    u = np.array([0.001, 0.3, 0.999])
    x = theirs.ppf(u)
    assert ours.ppf(u) == pytest.approx(x, rel=1e-9)
    assert ours.cdf(x) == pytest.approx(u, abs=1e-9)
    assert ours.pdf(x) == pytest.approx(theirs.pdf(x), rel=1e-9)
    assert ours.mean() == pytest.approx(theirs.mean(), rel=1e-9)
    assert_samples(ours, theirs, n=10_000)
    edges = ours.sample(Replay([0, 1 - 2**-53]), 2)
    assert (np.isfinite(edges) & (ends[0] <= edges) & (edges <= ends[1])).all()


def test_the_moments_of_the_normal_from_10_to_11():
    law = d.Truncated(d.Normal(), 10, 11)
    with mpmath.workdps(30):
        m0, m1, m2 = (
            mpmath.quad(lambda x, k=k: x**k * mpmath.exp(50 - x * x / 2), [10, 11])
            for k in range(3)
        )
        assert law.var() == pytest.approx(float(m2 / m0 - (m1 / m0) ** 2), rel=1e-9)
    assert law.mean() == pytest.approx(10.09806837, abs=5e-9)


@pytest.mark.parametrize("start", [3, 1000])
def test_an_exponential_has_no_memory(start):
    assert_same_law(d.Truncated(d.Exponential(rate=1), start), stats.expon(start), rel=1e-8)


@pytest.mark.parametrize("law", [d.Geometric(0.2), stats.nbinom(1, 0.2)], ids=["ours", "scipy"])
@pytest.mark.parametrize("start", [3, 2.5, 5000])
def test_a_geometric_has_no_memory(law, start):
    assert_same_law(d.Truncated(law, start), stats.geom(0.2, loc=math.ceil(start) - 1))


def test_a_sliver_too_thin_for_a_difference_of_cdfs():
    law = d.Truncated(d.Normal(), 0, 1e-20)
    assert law.ppf([0.25, 0.5]) == pytest.approx([0.25e-20, 0.5e-20], rel=1e-9, abs=0)


def test_a_poisson_without_its_zero():
    law = d.Truncated(d.Poisson(2), low=1)
    assert law.mean() == pytest.approx(2 / (1 - math.exp(-2)))
    assert law.sf(80) == pytest.approx(
        stats.poisson.sf(80, 2) / (1 - math.exp(-2)), rel=1e-9, abs=0
    )
    assert (law.pmf(0), law.sample(Replay([0.0]))) == (0, 1)
    assert law.sample(PCG64(1), 3).dtype == np.int64


def test_values_that_are_not_integers():
    halves = d.Truncated(d.Binomial(4, 0.5) / 2, 0.5, 1.5)
    assert halves.pmf([0, 0.5, 1, 1.5, 2]) == pytest.approx(np.array([0, 4, 6, 4, 0]) / 14)
    assert halves.mean() == pytest.approx(1)
    assert d.Truncated(d.Discrete([0.5, 7.5, 9], [1 - 2e-30, 1e-30, 1e-30]), 1).mean() == 8.25


def test_a_far_tail_with_gaps_between_its_values():
    thousands, counts = d.Truncated(1000 * d.Poisson(3), 400_000), d.Truncated(d.Poisson(3), 400)
    assert thousands.mean() == pytest.approx(1000 * counts.mean(), rel=1e-12)


def test_a_second_peak_is_not_missed():
    valley = d.Mixture([d.Poisson(3), d.Poisson(10_000)], [0.9, 0.1])
    expected = d.Truncated(d.Poisson(10_000), high=7000).mean()
    assert d.Truncated(valley, 1000, 7000).mean() == pytest.approx(expected)


def test_a_law_too_wide_to_tabulate_is_still_sampled():
    law = d.Truncated(d.Geometric(1e-7), 10**6)
    assert_samples(law, stats.geom(1e-7, loc=10**6 - 1), n=2000)
    assert law.sample(Replay([0.0])) == 10**6
    assert type(law.sample(PCG64(1))) is int
    assert not hasattr(law, "mean")


def test_cutting_gives_a_cauchy_a_mean_only_if_both_tails_go():
    assert d.Truncated(d.Cauchy(), 0, 1).mean() == pytest.approx(math.log(4) / math.pi)
    assert d.Truncated(d.Cauchy(), 0).mean() == INF


@pytest.mark.parametrize(
    ("law", "low", "high", "message"),
    [
        (d.Normal(), 2, 1, "swap them"),
        (d.Normal(), 1, 1, "no probability"),
        (d.Normal(), math.nan, 1, "NaN"),
        (d.Uniform(), 2, 3, "no probability"),
        (0.3 * d.Poisson(3), 100, INF, "too little to work with"),
        (d.Poisson(3), 1.2, 1.8, "no probability"),
        (d.Mixture([d.Uniform(0, 1), d.Uniform(2, 3)], [0.5, 0.5]), 1.2, 1.8, "no probability"),
    ],
)
def test_an_empty_interval_is_refused(law, low, high, message):
    with pytest.raises(InputError, match=message):
        d.Truncated(law, low, high)


def test_a_distribution_with_no_cdf_cannot_be_cut():
    with pytest.raises(TypeError, match="must have a cdf"):
        d.Truncated(d.Sum(d.Uniform(), 2), 0, 1)


@pytest.mark.parametrize(
    ("cut", "mean", "var"),
    [
        (d.Truncated(d.Beta(0.5, 0.5), 0.5, 1), 0.5 + 1 / math.pi, 1 / 8 - 1 / math.pi**2),  # pole
        (d.Truncated(d.Normal(), 0), math.sqrt(2 / math.pi), 1 - 2 / math.pi),
        (d.Truncated(d.Exponential(rate=2), 30), 30.5, 0.25),
        (d.Truncated(d.Cauchy(), -1, 1), 0, 4 / math.pi - 1),
        (d.Truncated(d.Pareto(1.5), 4), 12, INF),
        (d.Truncated(d.Normal(1e6, sigma=1e-3), 0, 1e9), 1e6, 1e-6),  # a needle in a wide window
    ],
    ids=repr,
)
def test_moments_against_closed_forms(cut, mean, var):
    assert cut.mean() == pytest.approx(mean, rel=1e-9, abs=1e-12)
    assert cut.var() == pytest.approx(var, rel=1e-6)


def test_a_cut_count_keeps_the_tail_that_its_table_leaves_out():
    cut, poisson = d.Truncated(d.Poisson(4), 1), stats.poisson(4)
    assert cut.sf(60) == pytest.approx(poisson.sf(60) / poisson.sf(0), rel=1e-9, abs=0)
    assert cut.support() == (1, INF)
