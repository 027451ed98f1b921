"""Checks against a truth use the 99.999% interval: one false alarm in 100,000."""

import math

import numpy as np
import pytest
from scipy import stats

from rnglab import distributions as d
from rnglab.errors import InputError
from rnglab.estimators import (
    Antithetic,
    Control,
    HitOrMiss,
    ScrambledHalton,
    ShiftedLattice,
    Stratified,
    estimate_integral,
    estimate_mean,
    estimate_pmf,
    estimate_probability,
    estimate_quantile,
)
from rnglab.estimators.feeding import Tape, Taped, fed
from rnglab.generators import PCG64, Replay

SURE = 0.99999
PATTERNS = [Antithetic(), Stratified(), ScrambledHalton(), ShiftedLattice()]
every_pattern = pytest.mark.parametrize("pattern", PATTERNS, ids=lambda pattern: pattern.name)


@every_pattern
def test_a_point_picked_from_a_replicate_is_uniform_on_the_cube(pattern):
    """A chi-squared test with a false-alarm rate of 1e-5."""
    size = pattern.size(200, most=99)
    points = pattern.points(PCG64(1), 5000, size, 3)
    picked = points[range(5000), np.random.default_rng(2).integers(size, size=5000)]
    cells, _ = np.histogramdd(picked, bins=5, range=[(0, 1)] * 3)
    assert stats.chisquare(cells.ravel()).pvalue > 1e-5


def test_a_latin_hypercube_has_one_point_in_each_stratum_of_each_axis():
    strata = np.floor(7 * Stratified().points(PCG64(1), 4, 7, 3))
    assert (np.sort(strata, axis=1) == np.arange(7)[:, None]).all()


def test_halton_points_fill_every_box_of_their_bases_once():
    (points,) = ScrambledHalton().points(PCG64(1), 1, 4 * 9 * 5, 3)
    assert (np.histogramdd(points, bins=(4, 9, 5), range=[(0, 1)] * 3)[0] == 1).all()


@every_pattern
def test_patterns_compose_with_every_estimator(pattern):
    how = {"using": pattern, "level": SURE}
    dist, rng, n = d.Exponential(rate=1), PCG64(1), 3200
    for estimate, truth in [
        (estimate_mean(dist, rng, n, of=np.sqrt, **how), math.gamma(1.5)),
        (estimate_probability(dist, rng, n, of=lambda x: x > 1, **how), math.exp(-1)),
        (estimate_quantile(dist, rng, n, p=0.333, **how), -math.log(0.667)),
        (estimate_pmf(dist, rng, n, of=np.floor, **how)[0], 1 - math.exp(-1)),
        (
            estimate_integral(
                lambda x, y: x / (1 + y) ** 3, [(0, 2), (0, math.inf)], rng, n, **how
            ),
            1,
        ),
    ]:
        assert truth in estimate
        assert estimate.gain > 1
        assert pattern.name in estimate.method


@pytest.mark.parametrize(
    ("pattern", "f", "gain"),
    [
        (Antithetic(), np.exp, 30.932),
        (Antithetic(), lambda u: (u - 0.5) ** 2, 0.5),
        (Stratified(10), abs, 100),
    ],
)
def test_gains_match_theory(pattern, f, gain):
    e = estimate_integral(f, (0, 1), PCG64(1), 200_000, using=pattern)
    assert e.gain == pytest.approx(gain, rel=0.05)


@pytest.mark.parametrize("pattern", PATTERNS[2:], ids=lambda pattern: pattern.name)
def test_quasi_monte_carlo_cuts_the_error_fifteenfold_in_five_dimensions(pattern):
    def run(using):
        def bell(*x):
            return np.exp(-sum(v * v for v in x))

        return estimate_integral(bell, [(0, 1)] * 5, PCG64(1), 65_536, using=using, level=SURE)

    quasi = run(pattern)
    assert quasi.n == 65_536
    assert quasi.std_error < run(None).std_error / 15
    assert (math.sqrt(math.pi) / 2 * math.erf(1)) ** 5 in quasi


def uniforms_to_pass_one(rng):
    count = total = 0
    while total < 1:
        count, total = count + 1, total + rng.uniform()
    return count


@pytest.mark.parametrize(
    ("dist", "mean"),
    [
        (d.Simulation(uniforms_to_pass_one), math.e),
        (d.Simulation(lambda rng: rng.below(6)), 2.5),
        (d.Sum(d.Uniform(), 5), 2.5),
        (d.Inversion(lambda u: -math.log(1 - u)), 1),
        (d.Compound(d.Poisson(3), d.Uniform()), 1.5),
    ],
)
def test_a_sampler_with_no_known_law_can_be_fed(dist, mean):
    e = estimate_mean(dist, PCG64(1), 1000, using=Stratified(10), level=SURE)
    assert mean in e
    assert e.gain > 1


def test_a_rare_extra_uniform_does_not_put_rows_out_of_step():
    class RedrawsTheTop(d.Distribution):
        def draw(self, rng, n):
            kept = (u := rng.uniforms(n))[u < 0.9999]
            return np.append(kept, self.draw(rng, n - len(kept))) if len(kept) < n else kept

    feed = fed(RedrawsTheTop())
    assert isinstance(feed, Taped)
    assert feed.on_arrays
    assert feed.at(np.array([[0.1], [0.99995], [0.3]]), Replay([0.7] * 2)).tolist() == [
        0.1,
        0.7,
        0.3,
    ]


def test_a_tape_goes_on_with_fresh_uniforms():
    tape = Tape(np.array([0.1, 0.2]), Replay([0.3, 0.4]))
    assert [tape.uniform(), *tape.uniforms(2), tape.uniform()] == [0.1, 0.2, 0.3, 0.4]


def test_a_uniform_of_zero_and_its_mirror_give_finite_draws():
    assert math.isfinite(estimate_mean(d.Normal(), Replay([0, 0.3]), 4, using=Antithetic()).value)


def test_an_exact_answer_covers_despite_rounding_and_warns():
    e = estimate_integral(lambda x: x / 3, (0.1, 0.7), PCG64(1), 1001, using=Antithetic())
    assert 0.08 in e
    assert (e.n, e.gain) == (1000, None)
    assert "exact" in e.warnings[0]


@pytest.mark.parametrize(
    ("estimator", "options", "error", "message"),
    [
        (estimate_mean, {"using": Antithetic}, TypeError, "with its brackets"),
        (estimate_mean, {"using": PATTERNS[:2]}, InputError, "choose one"),
        (estimate_mean, {"using": Stratified(60)}, InputError, "at least 120"),
        (estimate_mean, {"using": HitOrMiss(1)}, InputError, "no valid interval for a mean"),
        (estimate_quantile, {"p": 0.5, "using": Control(abs, 1)}, InputError, "no valid interval"),
        (
            estimate_probability,
            {"using": Antithetic(), "method": "wilson"},
            InputError,
            "independent",
        ),
    ],
)
def test_combinations_with_no_valid_interval_are_refused(estimator, options, error, message):
    with pytest.raises(error, match=message):
        estimator(d.Uniform(), PCG64(1), 100, **options)
