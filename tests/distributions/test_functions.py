import math

import numpy as np
import pytest

from rnglab.distributions._functions import evaluate, takes_arrays


@pytest.mark.filterwarnings("error")
@pytest.mark.parametrize("x", [[2.0], [-1.0, 2.0, 3.0], []])
@pytest.mark.parametrize("f", [math.exp, np.exp, lambda x: 1, lambda x: max(x, 0), lambda x: x * x])
def test_the_meaning_is_that_of_a_loop(f, x):
    assert evaluate(f, np.array(x)).tolist() == pytest.approx([f(one) for one in x])


def test_integers_do_not_wrap_around():
    assert evaluate(lambda k: 2**k, np.array([1, 70])).tolist() == [2, 2**70]


def test_the_callers_array_is_safe():
    def doubled(x):
        x *= 2
        return x

    x = np.array([1.0, 2.0])
    assert (evaluate(doubled, x).tolist(), x.tolist()) == ([2, 4], [1, 2])


def test_an_error_names_the_row_unless_it_is_rescued():
    x = np.array([1.0, -1.0])
    with pytest.raises(ValueError, match="was given -1"):
        evaluate(math.log, x, rescue=lambda error: None)
    assert evaluate(math.log, x, rescue=lambda error: 7).tolist() == [0, 7]


def test_arrays_are_used_even_where_python_would_raise_or_go_complex():
    x = np.array([-1.0, 1e300])
    assert takes_arrays(lambda x: x**3, x)
    assert takes_arrays(lambda x: x**0.5, x)
    assert not takes_arrays(math.exp, x)
