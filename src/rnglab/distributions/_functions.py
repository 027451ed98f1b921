"""Calling a user's function on arrays, whether it was written for arrays or for one number."""

from collections.abc import Callable
from typing import Any

import numpy as np
from numpy.typing import NDArray


def evaluate(
    f: Callable[..., Any], *columns: NDArray[Any], rescue: Callable[[Exception], Any] | None = None
) -> NDArray[Any]:
    """f at each row of the columns, which hold one argument each.

    The meaning is that of a loop. One call on the whole arrays is tried first, for speed.
    If f raises on a row, `rescue(error)` may give a value in its place, or None to let it raise.

    >>> evaluate(lambda x: x if x > 0 else 0.0, np.array([-1.0, 2.0]))
    array([0., 2.])
    """
    with np.errstate(all="ignore"):  # callers look for NaN themselves, and name the input
        values = _all_at_once(f, columns)
        return _one_by_one(f, columns, rescue) if values is None else values


def takes_arrays(f: Callable[..., Any], *columns: NDArray[Any]) -> bool:
    """Whether `evaluate` can do these rows in one quick call."""
    with np.errstate(all="ignore"):
        return _all_at_once(f, columns) is not None


def _all_at_once(f: Callable[..., Any], columns: tuple[NDArray[Any], ...]) -> NDArray[Any] | None:
    """f(arrays), or None if that fails or does not mean what the loop would."""
    n = len(columns[0])
    if n == 0:
        return None
    if n == 1:  # an array of one can pass for a number, as in math.exp; an array of two cannot
        pair = _all_at_once(f, tuple(column.repeat(2, axis=0) for column in columns))
        return None if pair is None else pair[:1]
    try:
        values = np.asarray(f(*map(_read_only, columns)))
    except Exception:
        return None
    if values.ndim == 0 or len(values) != n:
        return None
    # Arrays can differ silently from numbers: 2**k wraps around, and True + True is True.
    for i in _telling_rows(columns[0]):
        try:
            single = np.asarray(f(*(column[i : i + 1].tolist()[0] for column in columns)))
        except Exception:
            continue  # f takes only arrays, or Python raises where NumPy gives inf
        if not _agree(single, values[i]):
            return None
    return values


def _one_by_one(
    f: Callable[..., Any],
    columns: tuple[NDArray[Any], ...],
    rescue: Callable[[Exception], Any] | None,
) -> NDArray[Any]:
    values = []
    for row in zip(*(c.tolist() if c.ndim == 1 else c.copy() for c in columns), strict=True):
        try:
            values.append(f(*row))
        except Exception as error:
            if rescue is None or (substitute := rescue(error)) is None:
                error.add_note(f"The function was given {', '.join(map(repr, row))}.")
                raise
            values.append(substitute)
    return np.array(values)


def _read_only(column: NDArray[Any]) -> NDArray[Any]:
    view = column.view()
    view.flags.writeable = False  # so that `x *= 2` cannot change the caller's draws
    return view


def _telling_rows(column: NDArray[Any]) -> set[int]:
    if column.ndim == 1 and column.dtype.kind in "iuf":
        return {int(column.argmin()), int(column.argmax())}
    return {0, len(column) - 1}


def _agree(single: NDArray[Any], expected: Any) -> bool:
    if single.size != np.size(expected):
        return False
    if np.array_equal(single, expected):
        return True
    if single.dtype.kind == "c":  # (-1.0) ** 0.5 is complex in Python, and NaN in NumPy
        return bool(np.isnan(expected).all())
    try:
        return bool(np.allclose(single.astype(float), expected, rtol=1e-9, atol=0, equal_nan=True))
    except (TypeError, ValueError, OverflowError):
        return False
