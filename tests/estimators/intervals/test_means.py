import numpy as np
import pytest
from scipy import optimize, stats

from rnglab.errors import InputError
from rnglab.estimators import mean_interval

X = np.array([3, 5, 7, 18, 43, 85, 91, 98, 100, 130, 230, 487.0])


@pytest.mark.parametrize("level", [0.5, 0.95, 0.999])
@pytest.mark.parametrize(("method", "law"), [("student", stats.t(11)), ("normal", stats.norm())])
def test_symmetric_intervals_match_scipy(method, law, level):
    e = mean_interval(X, level=level, method=method)
    assert (e.value, e.std_error, e.n) == pytest.approx((X.mean(), stats.sem(X), 12))
    assert [e.low, e.high] == pytest.approx(X.mean() + stats.sem(X) * np.array(law.interval(level)))


@pytest.mark.parametrize("x", [X, -X, np.arange(12.0)])
def test_halls_ends_solve_his_cubic(x):
    def cubic(mu, limit):
        w, g = (x.mean() - mu) / x.std(ddof=1), stats.skew(x)
        return np.sqrt(12) * (w + g * w**2 / 3 + g**2 * w**3 / 27 + g / (6 * 12)) - limit

    ends = [optimize.brentq(cubic, -1e4, 1e4, (t,)) for t in stats.t(11).ppf([0.975, 0.025])]
    e = mean_interval(x, method="hall")
    assert [e.low, e.high] == pytest.approx(ends)


@pytest.mark.parametrize("scale", [1e-250, 1e250])
def test_the_error_scales_where_squares_would_not_fit_a_float(scale):
    assert mean_interval(X * scale).std_error / scale == pytest.approx(stats.sem(X))


@pytest.mark.parametrize("values", [(1, 2, 3), range(1, 4), np.int8([1, 2, 3]), {1, 2, 3}])
def test_any_collection_of_numbers_will_do(values):
    assert mean_interval(values) == mean_interval(iter([1.0, 2.0, 3.0]))


@pytest.mark.parametrize(
    ("values", "options", "error", "message"),
    [
        ([1], {}, InputError, "n is 1, too few"),
        ([], {}, InputError, "n is 0, too few"),
        ([1, np.nan], {}, InputError, r"values\[1\] is nan"),
        ([[1, 2], [3, 4]], {}, InputError, "one column"),
        ([1e308, 1.5e308], {}, InputError, "too large"),
        (np.ma.array([1, 2, 9], mask=[0, 0, 1]), {}, InputError, "masked"),
        (["1", "2"], {}, TypeError, "real numbers"),
        ([1, None], {}, TypeError, "not None"),
        ([1j, 2], {}, TypeError, "real numbers"),
        ([1, 2], {"level": 95}, InputError, "for 95% write 0.95"),
        ([1, 2], {"level": 1}, InputError, "strictly between"),
        ([1, 2], {"method": "studnet"}, InputError, "did you mean student"),
    ],
)
def test_bad_input_is_refused(values, options, error, message):
    with pytest.raises(error, match=message):
        mean_interval(values, **options)
