"""Fits use the shared false-alarm rate of `judges`."""

import math
import pickle

import numpy as np
import pytest
from scipy import stats

from rnglab import distributions as d
from rnglab.distributions import Rejection
from rnglab.errors import EnvelopeError, InputError, StalledError
from rnglab.generators import LCG, PCG64, Replay
from tests.distributions.judges import assert_fits, assert_mean, assert_same_law, assert_samples

INF = math.inf
PHI = d.Normal().pdf
EXERCISE_18 = math.sqrt(2 * math.pi / math.e)


def bell(x):
    return math.exp(-(x**2) / 2)


def poisson(k):
    return math.exp(-4) * 4**k / math.factorial(k)


@pytest.fixture(scope="module")
def normal():
    return Rejection(PHI, d.Cauchy())


@pytest.mark.parametrize(
    ("pdf", "proposal", "support", "bound", "area"),
    [
        (PHI, d.Cauchy(), None, EXERCISE_18, 1),
        (bell, stats.cauchy(), None, 2 * math.pi / math.sqrt(math.e), math.sqrt(2 * math.pi)),
        (PHI, d.Exponential(rate=1), (0, INF), math.sqrt(math.e / (2 * math.pi)), 0.5),
        (lambda x: 42 * x * (1 - x) ** 5, d.Uniform(), None, 7 * (5 / 6) ** 5, 1),
        (lambda x: 3 * x * x, d.Uniform(), None, 3, 1),  # at an end
        (lambda x: x * x, d.Uniform(0, 2), (0, 1), 2, 1 / 3),  # at a cliff
        (d.Logistic().pdf, d.Laplace(), None, 2, 1),  # at infinity
        (d.Cauchy(0, 2).pdf, d.Cauchy(), None, 2, 1),
        (d.Beta(3, 3).pdf, d.Beta(2, 2), None, 1.25, 1),  # 0/0 at the ends
        (d.Gamma(0.02, rate=2).pdf, d.Gamma(0.02, rate=1), None, 2**0.02, 1),  # inf/inf
        (lambda x: PHI(x) * (2 + np.sin(6 * x)), d.Normal(), None, 3, 2),  # endless peaks
        (d.Normal(sigma=1e-12).pdf, d.Cauchy(0, 1e-12), None, EXERCISE_18, 1),
        (d.Normal(1e6, sigma=1).pdf, d.Cauchy(1e6, 1), None, EXERCISE_18, 1),
        (poisson, stats.geom(0.2, loc=-1), None, poisson(4) / (0.2 * 0.8**4), 1),
        (lambda k: 1 / k**3, d.DiscreteUniform(1, 3), (1, 3), 3, 1 + 1 / 8 + 1 / 27),
        ({1: 1, 10**9: 9}.__getitem__, d.Discrete([1, 10**9], [0.5, 0.5]), None, 18, 10),
        ({"a": 1, "b": 3}.get, d.Alias(["a", "b"], [0.5, 0.5]), None, 6, 4),
    ],
)
def test_the_least_bound_is_found(pdf, proposal, support, bound, area):
    sampler = Rejection(pdf, proposal, support=support)
    assert sampler.bound == pytest.approx(bound, rel=1e-9)
    p = area / bound
    assert sampler.acceptance == pytest.approx(p, rel=1e-9)
    assert_mean(sampler.trials(PCG64(seed=1), 4000).accepted, p, math.sqrt(p * (1 - p)))


@pytest.mark.parametrize(
    ("pdf", "proposal", "where"),
    [
        (d.Beta(0.5, 0.5).pdf, d.Uniform(), "[01]"),
        (d.Gamma(4.3, rate=6.2).pdf, d.Gamma(4, rate=7), "inf"),
        (d.Cauchy().pdf, d.Normal(), "-?inf"),
        (d.Normal(sigma=1.0001).pdf, d.Normal(), "-?inf"),
        (d.Normal(-0.01, sigma=1).pdf, d.Normal(), "-inf"),
        (d.Gamma(2, rate=1).pdf, d.Exponential(rate=1), "inf"),
        (d.Gamma(3.9, rate=6.2).pdf, d.Erlang(4, rate=5), "0"),
        (lambda x: -np.log(x), d.Uniform(), "0"),
        (d.Uniform().pdf, d.Triangular(0, 0, 1), "1"),
        (lambda x: PHI(x) * abs(x - 0.3) ** -0.2, d.Cauchy(), r"0\.3"),
        (poisson, d.Poisson(3), "inf"),
    ],
)
def test_it_says_where_the_ratio_grows(pdf, proposal, where):
    with pytest.raises(EnvelopeError, match=f"no bound exists: .* as x approaches {where};"):
        Rejection(pdf, proposal, bound=100)


@pytest.mark.parametrize(
    ("pdf", "proposal", "message"),
    [
        (PHI, d.Uniform(-5, 5), r"at x = -6; .* support=\(-5, 5\)"),
        (lambda x: np.exp(-abs(x)), d.Exponential(rate=1), "at x = -1;"),
        (lambda x: 6 * x * (1 - x), d.Uniform(0, 0.5), r"at x = 0\.9"),
        (lambda x: x * x, d.Uniform(), r"support=\(0, 1\)"),
        (d.Uniform(0, 3).pdf, d.Mixture([d.Uniform(), d.Uniform(2, 3)], [0.5, 0.5]), r"x = 1\.0"),
        (poisson, d.DiscreteUniform(0, 10), "at x = 11;"),
        (d.Binomial(4, 0.3).pmf, d.Discrete([0, 1, 3, 4], [0.25] * 4), "at x = 2 "),
        (poisson, 2 * d.Geometric(0.1), "at x = 3 "),
    ],
)
def test_a_proposal_that_misses_part_of_the_target_is_refused(pdf, proposal, message):
    with pytest.raises(EnvelopeError, match=f"misses part of the target.*{message}"):
        Rejection(pdf, proposal)


def test_too_small_a_bound_is_refused_and_the_one_named_is_taken():
    with pytest.raises(EnvelopeError, match=r"at x = 0\.1666667 .* needs a bound of 2\.813143$"):
        Rejection(d.Beta(2, 6).pdf, d.Uniform(), bound=1)
    assert_samples(Rejection(d.Beta(2, 6).pdf, d.Uniform(), bound=2.813143), stats.beta(2, 6))


def test_a_spike_that_no_probe_met_is_caught_at_its_candidate():
    def spiked(x):
        return np.where(abs(x - 0.7182818284) < 1e-9, 5.0, 1.0)

    sampler = Rejection(spiked, d.Uniform(), support=(0, 1))
    with pytest.raises(EnvelopeError, match=r"at x = 0\.7182818 .* needs a bound of 5$"):
        sampler.sample(Replay([0.7182818284, 0.5]))
    assert Rejection(spiked, d.Uniform(), support=(0, 1), breakpoints=[0.7182818284]).bound == 5


@pytest.mark.parametrize(
    ("pdf", "proposal", "judge", "like_a_loop"),
    [
        (bell, d.Cauchy(), stats.norm(), True),
        (bell, stats.laplace(), stats.norm(), True),
        (d.Gamma(4.3, rate=6.2).pdf, d.Erlang(4, rate=5), stats.gamma(4.3, scale=1 / 6.2), True),
        (d.Gamma(4.3, rate=6.2).pdf, d.Gamma(4, rate=5), stats.gamma(4.3, scale=1 / 6.2), False),
        (
            d.Gamma(410, rate=410).pdf,
            d.Gamma(300, rate=300),
            stats.gamma(410, scale=1 / 410),
            False,
        ),
        (PHI, d.Mixture([d.Cauchy(), d.Normal()], [0.5, 0.5]), stats.norm(), False),
        (PHI, d.Polar(sigma=2), stats.norm(), False),
        (lambda x: math.exp(-x) / (1 + math.exp(-x)) ** 2, d.Cauchy(), stats.logistic(), True),
        (poisson, d.Geometric(0.2), stats.poisson(4), True),
        (d.Binomial(10, 0.3).pmf, d.DiscreteUniform(0, 10), stats.binom(10, 0.3), True),
    ],
)
def test_draws_fit_for_any_proposal(pdf, proposal, judge, like_a_loop):
    sampler, rng, twin = Rejection(pdf, proposal), PCG64(seed=1), PCG64(seed=1)
    assert_samples(sampler, judge, n=10_000)
    if like_a_loop:
        assert sampler.sample(rng, 30).tolist() == [sampler.sample(twin) for _ in range(30)]
        assert rng == twin


def test_candidates_that_round_onto_a_shared_pole_are_not_thrown_away():
    x = Rejection(d.Beta(1, 0.1).pdf, d.Beta(0.5, 0.1)).sample(PCG64(seed=1), 20_000)
    p = 1e-10**0.1
    assert_mean(x > 1 - 1e-10, p, math.sqrt(p * (1 - p)))


def test_it_equals_the_loop_that_a_student_writes(normal):
    rng, by_hand = PCG64(seed=1), []
    while len(by_hand) < 100:
        y = math.tan(math.pi * (rng.uniform() - 0.5))
        if rng.uniform() * EXERCISE_18 / (math.pi * (1 + y * y)) <= stats.norm.pdf(y):
            by_hand.append(y)
    twin = PCG64(seed=1)
    assert normal.sample(twin, 100) == pytest.approx(by_hand, rel=1e-12)
    assert twin == rng


def test_trials_hold_each_step():
    trials = Rejection(lambda x: 2 * x, d.Uniform(), 2).trials(
        Replay([0.2, 0.9, 0.7, 0.3, 0, 0]), 3
    )
    assert trials.candidates.tolist() == [0.2, 0.7, 0]
    assert trials.uniforms.tolist() == [0.9, 0.3, 0]
    assert trials.heights.tolist() == [1.8, 0.6, 0]
    assert trials.accepted.tolist() == [False, True, False]  # 0 <= 0, but f is 0 there
    assert trials.acceptance == 1 / 3


def test_the_trials_for_one_value_are_geometric_with_mean_c(normal):
    waits = np.diff(np.flatnonzero(normal.trials(PCG64(seed=1), 30_000).accepted))
    assert_fits(waits, stats.geom(1 / EXERCISE_18))


def test_extreme_uniforms_give_ordinary_values(normal):
    top = 1 - 2**-53
    assert normal.sample(Replay([0, 0, top, 0, top, top, 0.5, 0])) == 0


def test_hopeless_and_stuck_cases_raise(normal):
    with pytest.raises(StalledError, match=r"only 8e-08 of the trials"):
        Rejection(d.Normal(sigma=1e-7).pdf, d.Cauchy())
    with pytest.raises(StalledError, match=r"lower the bound to 1\.520347"):
        Rejection(PHI, d.Cauchy(), bound=1e9)
    with pytest.raises(StalledError, match=r"61 trials in a row .* LCG"):
        normal.sample(LCG(a=1, m=100, seed=99))
    with pytest.raises(StalledError, match=r"^1,011 trials in a row"):  # not 40 / 0.00016
        Rejection(d.Normal(sigma=2e-4).pdf, d.Cauchy()).sample(LCG(a=1, m=100, seed=99))


@pytest.mark.parametrize(
    ("arguments", "error", "message"),
    [
        ((PHI, d.Cauchy), TypeError, "proposal must be a law"),
        ((PHI, d.Inversion(math.sqrt)), TypeError, "has a pdf or pmf"),
        ((d.Normal(), d.Cauchy()), TypeError, "pdf must be a function"),
        ((PHI, d.Cauchy(), math.nan), InputError, "bound is NaN"),
        ((np.sin, d.Cauchy()), InputError, "never negative"),
        ((poisson, 0.5 * d.Poisson(3)), InputError, "not integers"),
        ((d.Poisson(3).pmf, d.Cauchy()), InputError, "is it a pmf"),
    ],
)
def test_bad_input(arguments, error, message):
    with pytest.raises(error, match=message):
        Rejection(*arguments)


@pytest.mark.parametrize(("pdf", "proposal"), [(bell, d.Cauchy()), (poisson, d.Geometric(0.2))])
def test_it_is_a_value_that_sampling_does_not_change(pdf, proposal):
    sampler = Rejection(pdf, proposal)
    twin = pickle.loads(pickle.dumps(sampler))
    values = sampler.sample(PCG64(seed=1), 20)
    assert (twin, hash(twin), twin.acceptance) == (sampler, hash(sampler), sampler.acceptance)
    assert twin.sample(PCG64(seed=1), 20).tolist() == values.tolist()
    assert sampler.target([0, 2]) == pytest.approx([pdf(0), pdf(2)])


def test_its_pdf_or_pmf_is_that_of_the_draws_whatever_the_targets_area():
    continuous = Rejection(bell, d.Cauchy())
    assert (2 * continuous).pdf(1) == pytest.approx(stats.norm(0, 2).pdf(1))
    discrete = Rejection(lambda k: 7 * poisson(k), d.Geometric(0.2))
    assert discrete.pmf([-1, 2, 2.5]) == pytest.approx(stats.poisson(4).pmf([-1, 2, 2.5]))
    assert not hasattr(continuous, "pmf")
    assert not hasattr(discrete, "pdf")


def test_the_sampler_is_the_law_of_its_target():
    assert_same_law(Rejection(lambda x: x * (1 - x) ** 5, d.Uniform()), stats.beta(2, 6))
    counts = Rejection(poisson, d.Geometric(0.2))
    assert isinstance(counts, d.Law)
    assert (counts.mean(), counts.cdf(3)) == pytest.approx((4, stats.poisson(4).cdf(3)))
    assert not hasattr(Rejection({"a": 1, "b": 3}.get, d.Alias("ab", [0.5, 0.5])), "mean")
