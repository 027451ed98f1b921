import io

import numpy as np
import pytest

from rnglab.distributions import Binomial, Discrete, Normal
from rnglab.estimators import coverage, estimate_mean, estimate_pmf, running_mean
from rnglab.generators import PCG64
from rnglab.plots import plot_convergence, plot_coverage, plot_pmf


def test_convergence_ends_at_the_mean_beside_the_truth(ax):
    x = PCG64(1).uniforms(1000)
    assert plot_convergence(running_mean(x), 0.5, ax) is ax
    path, truth = ax.lines
    assert path.get_xydata()[-1] == pytest.approx([1000, x.mean()])
    assert list(truth.get_ydata()) == [0.5, 0.5]


def test_a_pmf_shows_the_true_bars_and_the_intervals(ax):
    law = Binomial(2, 0.5)
    pmf = estimate_pmf(law, PCG64(1), 500)
    assert plot_pmf(pmf, law, ax) is ax
    assert [bar.get_height() for bar in ax.patches] == pytest.approx([0.25, 0.5, 0.25])
    ends = np.array(ax.collections[0].get_segments())[:, :, 1]
    assert ends.tolist() == [[e.low, e.high] for e in pmf.values()]


def test_labels_are_not_read_as_mathematics(ax):
    law = Discrete([r"$\oops$", "b"], [0.5, 0.5])
    plot_pmf(estimate_pmf(law, PCG64(1), 50), law, ax).figure.savefig(io.BytesIO())
    assert ax.get_xticklabels()[0].get_text() == r"\$\oops\$"


@pytest.mark.parametrize("level", [0.5, 0.999999])
def test_stacked_intervals_set_the_misses_apart(ax, level):
    result = coverage(lambda rng: estimate_mean(Normal(), rng, 9, level=level), 0, PCG64(1), 40)
    assert plot_coverage(result, ax) is ax
    covering, missing = (len(lines.get_segments()) for lines in ax.collections)
    assert (covering, covering + missing) == (round(40 * result.share.value), 40)


@pytest.mark.parametrize("plot", [plot_convergence, plot_pmf, plot_coverage])
def test_raw_values_get_a_pointer_to_the_right_function(plot, ax):
    with pytest.raises(TypeError, match="is a list; give"):
        plot([1, 2, 3], ax=ax)
