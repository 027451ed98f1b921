import math

import numpy as np
import pytest

from rnglab import _checks as check
from rnglab.errors import InputError


@pytest.mark.parametrize("value", [np.int32(7), 7.0, np.float32(7), 7])
def test_whole_numbers_become_python_integers(value):
    whole = check.integer(value, "n")
    assert (whole, type(whole)) == (7, int)


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: check.integer(2.5, "n"), "n is 2.5; it must be a whole number"),
        (lambda: check.integer(1e30, "seed"), "too large to be exact"),
        (lambda: check.integer(-1, "n", low=0), "at least 0"),
        (lambda: check.array_size(10**5000), "a number of 16,610 bits"),
        (lambda: check.positive(math.nan, "rate"), "rate is NaN"),
        (lambda: check.positive(math.inf, "rate"), "must be finite"),
        (lambda: check.positive(0, "rate"), "must be positive"),
        (lambda: check.finite(10**400, "mu"), "too large for a float"),
        (lambda: check.probability(95, "level"), "for 95% write 0.95"),
    ],
)
def test_bad_values_are_named(call, message):
    with pytest.raises(InputError, match=message):
        call()


@pytest.mark.parametrize("value", ["3", None, True, [1], 1j])
def test_wrong_types_raise_type_error(value):
    with pytest.raises(TypeError, match="n must be a number"):
        check.integer(value, "n")
