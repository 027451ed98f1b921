"""A number with only the digits that its error supports."""

import math
from decimal import Context, Decimal

ROUNDING_ONLY = 5e-15  # a relative error this small is the float's own


def supported_digits(x: float, error: float) -> str:
    """x, rounded at the second significant digit of its error.

    >>> [supported_digits(x, e) for x, e in [(3.14159, 0.02), (31415.9, 800), (9.8659e-10, 5e-12)]]
    ['3.142', '31420', '9.866e-10']
    """
    if not (math.isfinite(x) and math.isfinite(error)):
        return f"{x:.2g}"
    if x == 0 or error <= ROUNDING_ONLY * abs(x):
        return f"{x + 0.0:.14g}"
    last_place = Decimal(f"{error:.1e}").adjusted() - 1
    rounded = Decimal(x).quantize(Decimal(f"1e{last_place}"), context=Context(prec=30))
    if rounded == 0:
        return "0"
    return format(rounded, "f" if rounded.adjusted() >= -5 and last_place <= 4 else "e")
