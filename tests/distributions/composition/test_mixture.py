import math

import pytest
from scipy import stats

from rnglab import distributions as d
from rnglab.errors import InputError
from rnglab.generators import PCG64, Replay
from tests.distributions.judges import assert_same_law, assert_samples


@pytest.mark.parametrize(
    ("parts", "probs", "theirs"),
    [
        ([d.Exponential(rate=1), -d.Exponential(rate=1)], [0.5, 0.5], stats.laplace()),
        ([d.Uniform(0, 1), d.Uniform(1, 4)], [0.25, 0.75], stats.uniform(0, 4)),
        ([d.Binomial(4, 0.3), d.Binomial(4, 0.3) + 1], [0.7, 0.3], stats.binom(5, 0.3)),
    ],
)
def test_mixtures_with_a_known_law(parts, probs, theirs):
    assert_same_law(d.Mixture(parts, probs), theirs)
    assert_samples(d.Mixture(parts, probs), theirs)


def test_the_quantile_at_a_gap_is_its_left_edge():
    law = d.Mixture([d.Uniform(0, 1), d.Uniform(2, 3)], [0.5, 0.5])
    assert law.ppf([0.5, 0.75]) == pytest.approx([1, 2.5], rel=1e-14)


def test_the_choices_come_first_and_then_each_part():
    dist = d.Mixture([d.Uniform(0, 1), d.Uniform(10, 11)], [0.5, 0.5])
    assert dist.sample(Replay([0.9, 0.1, 0.9, 0.5, 0.25, 0.75]), 3).tolist() == [10.25, 0.5, 10.75]


def test_an_atom_with_a_density_has_a_cdf_but_neither_pdf_nor_pmf():
    claims = d.Mixture([d.Discrete([0], [1]), d.Exponential(rate=1)], [0.3, 0.7])
    assert (claims.cdf(0), claims.ppf(0.2), claims.mean()) == (0.3, 0, 0.7)
    assert not hasattr(claims, "pdf")
    assert not hasattr(claims, "pmf")


def test_a_part_that_is_never_chosen_has_no_say():
    law = d.Mixture([d.Cauchy(), d.Uniform()], [0, 1])
    assert (law.mean(), law.support()) == (0.5, (0, 1))
    assert d.Mixture([d.Pareto(0.5), d.Uniform()], [0.1, 0.9]).var() == math.inf


def test_numbers_mixed_with_labels_stay_numbers():
    dist = d.Mixture([d.Discrete([1], [1]), d.Discrete(["none"], [1])], [0.5, 0.5])
    assert set(dist.sample(PCG64(1), 20)) == {1, "none"}


def test_probabilities_must_sum_to_one():
    with pytest.raises(InputError, match="normalize=True"):
        d.Mixture([d.Normal(), d.Uniform()], [1, 3])
