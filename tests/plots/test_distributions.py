"""SciPy's laws stand in for ours, so that what is drawn is compared with outside values."""

import io

import matplotlib
import numpy as np
import pytest
from matplotlib import pyplot
from scipy import stats

from rnglab.distributions import Cauchy, Discrete, DiscreteUniform, Normal, Rejection, Uniform
from rnglab.errors import InputError
from rnglab.generators import PCG64
from rnglab.plots import plot_cdf, plot_envelope, plot_histogram, plot_inversion, plot_quantiles

STEPS = Discrete([1, 2, 5], [0.1, 0.3, 0.6])


def evenly(law, n=2000):
    return law.ppf((np.arange(n) + 0.5) / n)


def line(ax, label):
    (found,) = [line for line in ax.lines if line.get_label().startswith(label)]
    return np.array(found.get_data())


def test_a_new_figure_leaves_the_global_style_alone():
    pyplot.get_backend()
    before = dict(matplotlib.rcParams)
    ax = plot_histogram(evenly(stats.norm), stats.norm(), kde=True)
    pyplot.close(ax.figure)
    assert dict(matplotlib.rcParams) == before
    x, pdf = line(ax, "pdf")
    assert pdf == pytest.approx(stats.norm.pdf(x))
    assert line(ax, "kernel")[1] == pytest.approx(pdf, abs=0.01)


@pytest.mark.parametrize("bins", [None, 7, [-1, 0, 3]])
def test_heights_stay_true_when_heavy_tails_are_cut(bins, ax):
    plot_histogram(evenly(stats.cauchy), stats.cauchy(), bins=bins, ax=ax)
    for bar in ax.patches:
        mass = np.diff(stats.cauchy.cdf([bar.get_x(), bar.get_x() + bar.get_width()]))[0]
        assert bar.get_height() * bar.get_width() == pytest.approx(mass, abs=1 / 2000)
    assert ax.get_xlim()[1] < 20
    assert "of 2,000 outside the view" in ax.texts[0].get_text()


def test_few_values_get_a_bar_each_however_far_apart(ax):
    plot_histogram([0] * 4 + [1] * 5 + [1000], ax=ax)
    assert [bar.get_height() for bar in ax.patches] == [0.4, 0.5, 0.1]


def test_a_value_that_never_came_up_still_shows_its_probability(ax):
    assert line(plot_histogram([2, 5, 5], STEPS, ax=ax), "pmf").T.tolist() == [
        [1, 0.1],
        [2, 0.3],
        [5, 0.6],
    ]


def test_bars_over_many_integers_make_no_comb(ax):
    plot_histogram(np.arange(1000), bins=37, ax=ax)
    assert [bar.get_height() for bar in ax.patches[:-1]] == pytest.approx([0.001] * 35)


@pytest.mark.parametrize("value", [0.0, 3, 1e20])
def test_constant_data_is_one_bar(value, ax):
    plot_histogram([value] * 5, kde=True, ax=ax)
    assert [bar.get_height() for bar in ax.patches] == [1]


def test_labels_are_text_and_not_mathematics(ax):
    plot_histogram([r"$\bad$", "b", "b", "b"], label=r"_$\worse$", ax=ax)
    ax.figure.savefig(io.BytesIO(), format="svg")  # mathtext would raise here
    assert [bar.get_height() for bar in ax.patches] == [0.25, 0.75]
    assert "worse" in ax.get_legend().texts[0].get_text()


def test_a_discrete_cdf_is_flat_between_its_jumps(ax):
    flats = plot_cdf(STEPS, [1, 5, 5, 5], ax).collections[0].get_segments()
    assert [flat[0][1] for flat in flats] == pytest.approx([0, 0.1, 0.4, 1])
    assert [flat[0][0] for flat in flats[1:]] == [1, 2, 5]
    assert line(ax, "sample")[1].tolist() == [0, 0.25, 1, 1]


def test_quantiles_are_thinned_but_keep_their_extremes(ax):
    values = evenly(stats.expon, 50_000)
    expected, found = line(plot_quantiles(values[::-1], stats.expon(), ax), "sample")
    assert len(found) < 3000
    assert (found[0], found[-1]) == (values[0], values[-1])
    assert found == pytest.approx(expected)


def test_inversion_carries_each_u_to_its_x(ax):
    plot_inversion(stats.expon(), [0.5, 0.9999], ax)
    assert [arrow.xy[0] for arrow in ax.texts] == pytest.approx(np.log([10_000, 2]))
    assert line(ax, "u = 0.5 → x = 0.6931")[1] == 0.5
    assert ax.get_xlim()[1] > np.log(10_000)


def test_accepted_points_lie_under_the_target_and_the_rest_above(ax):
    rejection = Rejection(Normal().pdf, proposal=Cauchy())
    plot_envelope(rejection, rejection.trials(PCG64(1), 300), ax)
    (x, low), (y, high) = line(ax, "accepted"), line(ax, "rejected")
    assert (low <= stats.norm.pdf(x)).all()
    assert (high > stats.norm.pdf(y)).all()
    x, envelope = line(ax, "envelope")
    assert envelope == pytest.approx(1.520347 * stats.cauchy.pdf(x), rel=1e-5)


@pytest.mark.parametrize("proposal", [Uniform(0, 5), DiscreteUniform(0, 5)])
def test_the_target_is_drawn_as_given_and_not_normalised(proposal, ax):
    rejection = Rejection(lambda x: 7 * x, proposal=proposal, support=(0, 5))
    plot_envelope(rejection, rejection.trials(PCG64(1), 300), ax)
    x, target = line(ax, "target")
    assert target == pytest.approx(np.where((x >= 0) & (x <= 5), 7 * x, 0))


@pytest.mark.parametrize(
    "draw",
    [
        lambda ax: plot_histogram([], ax=ax),
        lambda ax: plot_histogram([1, np.nan], ax=ax),
        lambda ax: plot_histogram([1, 2], bins=0, ax=ax),
        lambda ax: plot_histogram([1, 2], bins=[2, 1], ax=ax),
        lambda ax: plot_inversion(STEPS, [1.5], ax),
        lambda ax: plot_inversion(STEPS, [0.5] * 51, ax),
    ],
)
def test_bad_input_is_refused(draw, ax):
    with pytest.raises(InputError):
        draw(ax)
