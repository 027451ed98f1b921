import numpy as np
import pytest
from scipy import stats

from rnglab.errors import InputError
from rnglab.estimators import quantile_interval


@pytest.mark.parametrize(("n", "p"), [(6, 0.5), (36, 0.1), (101, 0.5), (1000, 0.99), (9999, 0.3)])
def test_ranks_match_scipy(n, p):
    x = np.random.default_rng(1).permutation(n) + 1.0
    e = quantile_interval(x, p)
    assert (e.low, e.high) == tuple(stats.quantile_test(x, p=p).confidence_interval(0.95))
    assert e.value == np.quantile(x, p, method="inverted_cdf")


def test_a_decimal_p_is_read_as_written():
    assert quantile_interval(range(1, 101), 0.07).value == 7


def test_the_error_is_that_of_the_textbook():
    x = stats.laplace.ppf((np.arange(10_000) + 0.5) / 10_000)
    assert quantile_interval(x, 0.1).std_error == pytest.approx(0.03, rel=0.03)


@pytest.mark.parametrize(
    ("n", "p", "message"), [(5, 0.5, "least 6"), (367, 0.99, "least 368"), (9, 1, "strictly")]
)
def test_too_few_values_are_refused_with_the_number_needed(n, p, message):
    with pytest.raises(InputError, match=message):
        quantile_interval(range(n), p)
