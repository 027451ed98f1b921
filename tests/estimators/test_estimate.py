import pickle

import pytest

from rnglab.distributions import Discrete, Poisson
from rnglab.estimators import Estimate, estimate_pmf, mean_interval, running_mean
from rnglab.generators import PCG64


def estimate(value, reach, **extra):
    return Estimate(value, reach / 2, value - reach, value + reach, 0.95, 100, "student", **extra)


@pytest.mark.parametrize(
    ("value", "reach", "shown"),
    [
        (3.14159265, 0.0123, ("3.142", "3.129", "3.154")),
        (3.14159265, 0.0999, ("3.14", "3.04", "3.24")),
        (123456.789, 2345, ("123500", "121100", "125800")),
        (1e9 + 0.12345, 0.002, ("1000000000.1235", "1000000000.1215", "1000000000.1255")),
        (9.8659e-10, 5e-12, ("9.866e-10", "9.816e-10", "9.916e-10")),
        (-0.0001, 0.5, ("0", "-0.50", "0.50")),
        (0.1, 0, ("0.1", "0.1", "0.1")),
        (2.71828, float("inf"), ("2.7", "-inf", "inf")),
    ],
)
def test_only_supported_digits_are_printed(value, reach, shown):
    assert estimate(value, reach).rounded() == shown


def test_an_estimate_is_a_value():
    e = estimate(1, 0.5)
    assert [truth in e for truth in (0.4, 0.5, 1.5, float("nan"))] == [False, True, True, False]
    assert pickle.loads(pickle.dumps(e)) == e


def test_warnings_and_gain_show_in_text_and_in_a_notebook():
    e = estimate(1, 0.5, warnings=("a < b",), gain=31.4)
    assert str(e) == "1.00 (95% interval 0.50 to 1.50; student, n = 100, gain 31)\nwarning: a < b"
    assert "<td>0.50 to 1.50</td>" in e._repr_html_()
    assert "a &lt; b" in e._repr_html_()


def test_a_pmfs_labels_stay_text_in_a_notebook():
    page = estimate_pmf(Discrete(["<b>", "b"], [0.5, 0.5]), PCG64(1), 100)._repr_html_()
    assert "<td>&lt;b&gt;</td>" in page


def test_a_long_pmf_is_cut_short_in_print_only():
    pmf = estimate_pmf(Poisson(1000), PCG64(1), 2000)
    assert f"{len(pmf) - 60} more" in str(pmf)
    assert sum(e.value for e in pmf.values()) == pytest.approx(1)


def test_a_running_mean_gives_the_interval_of_each_prefix():
    x = 1e9 + PCG64(1).uniforms(5000)
    running = running_mean(x, level=0.9, points=30)
    assert (running.n[0], running.n[-1]) == (2, 5000)
    for n, value, high in zip(running.n, running.value, running.high, strict=True):
        e = mean_interval(x[:n], level=0.9)
        assert (value, high) == pytest.approx((e.value, e.high), abs=1e-5)
