import math
import pickle

import mpmath
import numpy as np
import pytest
from scipy import special, stats

from rnglab.distributions import AccuracyWarning, MassFunction
from rnglab.errors import InputError
from rnglab.generators import PCG64, Replay
from tests.distributions.judges import assert_same_law, assert_samples

INF, LINE = math.inf, (-math.inf, math.inf)


def telescoping(k):
    return 1 / (k * (k + 1))


@pytest.mark.parametrize(
    ("pmf", "support", "judge"),
    [
        (lambda k: math.exp(-4) * 4**k / math.factorial(k), (0, INF), stats.poisson(4)),
        (lambda k: math.comb(k + 2, 2) * 0.6**3 * 0.4**k, (0, INF), stats.nbinom(3, 0.6)),
        (lambda k: 0.5 ** abs(k) / 3, LINE, stats.dlaplace(math.log(2))),
        (lambda k: [0.2, 0.8][k], (0, 1), stats.bernoulli(0.8)),
        (lambda k: {0: 0.2, 1: 0.8}[k], LINE, stats.bernoulli(0.8)),
        (stats.binom(10**6, 0.99999).pmf, (0, 10**6), stats.binom(10**6, 0.99999)),
        (lambda k: 1e-6 * np.exp(k * np.log1p(-1e-6)), (0, INF), stats.geom(1e-6, loc=-1)),
        (lambda k: 0.01 * 0.99**k, (0, INF), stats.geom(0.01, loc=-1)),  # underflows near the rim
        (lambda k: 1 / 999_999_937, (1, 999_999_937), stats.randint(1, 999_999_938)),
    ],
)
def test_laws_match_scipy(pmf, support, judge):
    law, u = MassFunction(pmf, support), np.array([1e-7, 0.013, 0.21, 0.58, 0.97, 1 - 1e-6])
    k = judge.ppf(u)
    assert law.ppf(u).tolist() == k.tolist()
    for name in "pmf", "cdf", "sf":
        expected = getattr(judge, name)(k)
        assert getattr(law, name)(k) == pytest.approx(expected, rel=1e-9, abs=0), name
    assert [law.mean(), law.var()] == pytest.approx([judge.mean(), judge.var()], rel=1e-9)
    ends = law.sample(Replay([0, 1 - 2**-53]), 2)
    assert ends.dtype == np.int64
    assert (judge.pmf(ends) > 1e-30).all()


def test_the_whole_law_matches_scipy():
    assert_same_law(MassFunction(stats.poisson(30).pmf, (0, INF)), stats.poisson(30))


def test_an_asymmetric_two_sided_law():
    judge = stats.skellam(3, 7)
    law, rng = MassFunction(judge.pmf), PCG64(seed=1)
    assert_samples(law, judge)
    assert [law.sample(rng) for _ in range(50)] == law.sample(PCG64(seed=1), 50).tolist()
    assert judge.pmf(law.sample(Replay([1 - 2**-53]))) > 1e-20


def test_a_heavy_tail_is_right_far_past_the_listed_terms():
    law, k = MassFunction(telescoping, (1, INF)), np.array([1, 65_537, 65_538, 1e6, 1e9, 1e12])
    assert law.sf(k) == pytest.approx(1 / (k + 1), rel=1e-10, abs=0)
    assert law.sample(Replay(1 - 1 / (k[:4] + 0.5)), 4).tolist() == k[:4].tolist()
    assert law.pmf([1e9, 2.5, 0]).tolist() == pytest.approx([1e-18, 0, 0], rel=1e-8, abs=0)
    assert pickle.loads(pickle.dumps(law)).ppf(0.7) == 3


def test_heavy_tails_on_both_sides():
    law = MassFunction(lambda k: 1 / (1 + k * k), normalize=True)
    assert law.total == pytest.approx(math.pi / math.tanh(math.pi), rel=1e-13)
    beyond = float(mpmath.psi(0, 100_001 + 1j).imag) / law.total
    assert [law.cdf(-100_001), law.sf(100_000)] == pytest.approx([beyond] * 2, rel=1e-10)
    assert math.isnan(law.mean())


@pytest.mark.parametrize("s", [2.5, 3, 4])
def test_moments_of_zeta_laws_exist_only_when_they_should(s):
    law = MassFunction(lambda k: 1 / k**s, (1, INF), normalize=True)
    assert law.total == pytest.approx(special.zeta(s), rel=1e-13)
    assert [law.mean(), law.var()] == pytest.approx(stats.zipf(s).stats(), rel=1e-10)


def test_a_far_second_mode_is_found():
    law = MassFunction(lambda k: 0.5 ** abs(k) + 0.5 ** abs(k - 1e6), normalize=True)
    assert [law.total, law.cdf(1e6), law.mean()] == pytest.approx([6, 5 / 6, 5e5], rel=1e-10)


def test_mass_past_the_largest_value_is_reported():
    with pytest.warns(AccuracyWarning, match=r"past 2\*\*53"):
        law = MassFunction(lambda k: k**-1.5, (1, INF), normalize=True)
    assert law.error == pytest.approx(2 * 2**-26.5 / special.zeta(1.5), rel=0.02)


def test_a_wrong_sum_is_given():
    with pytest.raises(InputError, match=r"sums to 54\.6 on \[0, inf\), not 1"):
        MassFunction(lambda k: 4**k / math.factorial(k), (0, INF))


@pytest.mark.parametrize(
    ("pmf", "support", "message"),
    [
        (lambda k: 1 / k, (1, INF), "no finite sum"),
        (lambda k: 0.5**k, LINE, "no finite sum"),
        (lambda k: 1 / k**2, (0, INF), "is inf at k = 0"),
        (lambda k: 3 - k, (0, 5), "is -1 at k = 4"),
        (lambda k: 150.0**k / math.factorial(k), (0, 170), "is nan at k = 142"),
        (lambda k: (k % 2) / (1 + k * k), LINE, "jumps up and down"),
        (lambda k: 1 / k if int(k).bit_count() == 1 else 0, (2, INF), "jumps up and down"),
        (lambda k: 0 * k, (0, 10), "0 at every integer"),
        (telescoping, (0.5, 3), "whole number"),
    ],
)
def test_what_cannot_be_summed_is_refused(pmf, support, message):
    with pytest.raises(InputError, match=message):
        MassFunction(pmf, support, normalize=True)


def test_a_formula_that_would_never_return_far_out_is_not_taken_there():
    with pytest.raises(InputError, match="slow to compute"):
        MassFunction(lambda k: sum(1 for _ in range(k)) / k**3, (1, INF), normalize=True)
