"""What an exercise's `check.py` is written in. Each helper judges behaviour, not code.

A failure says what was seen, what was expected and, where it can, the likely mistake.
"""

import math
import numbers
import reprlib
from collections.abc import Callable, Iterable, Mapping
from fractions import Fraction
from typing import Any

import numpy as np

from rnglab.distributions import Law
from rnglab.errors import ExhaustedError, InputError
from rnglab.generators import Generator, Replay
from rnglab.verify import check_sampler, exact_law

Sampler = Callable[[Generator], Any]
SAMPLE_SIZE = 10_000


class Mistake(AssertionError):
    """The student's work ran, and is wrong."""


def expect(condition: object, message: str) -> None:
    if not condition:
        raise Mistake(message)


def expect_equal(
    seen: Any,
    expected: Any,
    what: str,
    mistakes: Mapping[str, Any] | None = None,
    *,
    likely: str = "",
    tolerance: float = 1e-9,
) -> None:
    """`mistakes` maps an explanation to the wrong value that it explains; `likely` covers the rest.

    >>> expect_equal(0.5, 2, "the mean", {"That is the rate.": 0.5})
    Traceback (most recent call last):
    rnglab.course.expectations.Mistake: the mean is 0.5; expected 2. That is the rate.
    """
    if _matches(seen, expected, tolerance):
        return
    known = [why for why, wrong in (mistakes or {}).items() if _matches(seen, wrong, tolerance)]
    why = known[0] if known else _slip(seen, expected, tolerance) or likely
    raise Mistake(f"{what} is {_brief(seen)}; expected {_brief(expected)}. {why}".strip())


def expect_answer(
    work: Any,
    name: str,
    expected: Any,
    mistakes: Mapping[str, Any] | None = None,
    *,
    likely: str = "",
) -> None:
    """Check a named answer. Three significant digits are enough."""
    expect_equal(answer(work, name), expected, name, mistakes, likely=likely, tolerance=5e-3)


def answer(work: Any, name: str) -> Any:
    """The value that the student wrote in place of `NAME = ...`."""
    value = getattr(work, name)
    if value is ... or value is None:
        raise NotImplementedError
    return value


def expect_function(
    function: Callable[..., Any],
    reference: Callable[..., Any],
    inputs: Iterable[Any],
    mistakes: Mapping[str, Callable[..., Any]] | None = None,
    *,
    likely: str = "",
    tolerance: float = 1e-9,
) -> None:
    """Compare on each input, a value or a tuple of arguments. List the simplest first."""
    for given in inputs:
        args = given if isinstance(given, tuple) else (given,)
        call = f"{getattr(function, '__name__', 'f')}({', '.join(map(_brief, args))})"
        try:
            seen = function(*args)
        except Exception as error:
            error.add_note(f"It was called as {call}.")
            raise
        wrong = {why: mistake(*args) for why, mistake in (mistakes or {}).items()}
        expect_equal(seen, reference(*args), call, wrong, likely=likely, tolerance=tolerance)


def expect_law(
    sampler: Sampler, law: Law | Mapping[Any, float], *, likely: str = "", n: int = SAMPLE_SIZE
) -> None:
    """Check with `rnglab.verify.check_sampler` that `sampler(rng)` follows the law."""
    failures = [finding for finding in check_sampler(sampler, law, n=n).findings if finding.fails]
    for finding in failures:
        if finding.error is not None:
            if finding.uniforms:
                finding.error.add_note(_how_to_repeat(finding.uniforms))
            raise finding.error
    if failures:
        seen = [finding.message for finding in failures[:2]]
        hints = [finding.hint for finding in failures if finding.hint][:1]
        raise Mistake("\n".join(_sentence(text) for text in [*seen, *hints, likely] if text))


def expect_chances(
    sampler: Sampler, chances: Mapping[Any, float], what: str, *, likely: str = ""
) -> None:
    """Check the chances exactly if `exact_law` can follow the code, and otherwise by drawing."""
    try:
        law = exact_law(sampler, max_paths=2000)
    except InputError:
        law = None
    if law is None or law.unexplored > 1e-9:
        expect_law(sampler, chances, likely=likely)
        return
    for outcome in [*law, *chances]:
        seen, expected = law.get(outcome, 0), float(chances.get(outcome, 0))
        expect(
            math.isclose(seen, expected, abs_tol=1e-8),
            f"{what} gives {outcome!r} with probability {seen}; expected "
            f"{Fraction(expected).limit_denominator()}. {likely}".strip(),
        )


def expect_uniforms(sampler: Sampler, count: int, method: str) -> None:
    """Check that a value costs `count` uniforms, as it does by the method the problem names."""
    for first in (0.1, 0.45, 0.9):
        supply = [(first + 0.618 * i) % 1 for i in range(count)]
        if _runs_out(sampler, supply):
            used = "more"
        elif not _runs_out(sampler, supply[:-1]):
            used = "fewer"
        else:
            continue
        raise Mistake(
            f"The problem asks for {method}, which takes {count} uniform{'s' * (count != 1)} from "
            f"rng for each value. Starting from u = {first}, yours takes {used}. Call "
            "rng.uniform() once for each, keep the value in a variable, and use no other source."
        )


def _slip(seen: Any, expected: Any, tolerance: float) -> str:
    """A mistake of Python or of notation, for which advice on the mathematics would mislead."""
    if seen is None:
        return "Is a `return` missing?"
    if isinstance(seen, str) and not isinstance(expected, str):
        return "Quotes make it text; leave them out."
    if (
        isinstance(expected, float)
        and 0 < expected < 1
        and _matches(seen, 100 * expected, tolerance)
    ):
        return "Give a share between 0 and 1, not a percentage."
    if isinstance(expected, float) and _matches(seen, expected, min(0.02, 1e7 * tolerance)):
        return "That is close; keep more digits."
    return ""


def _sentence(text: str) -> str:
    opening = text if text.startswith(("u ", "rng")) else text[0].upper() + text[1:]
    return opening if text.endswith((".", "?")) else f"{opening}."


def _runs_out(sampler: Sampler, supply: list[float]) -> bool:
    try:
        sampler(Replay(supply))
    except ExhaustedError:
        return True
    return False


def _matches(seen: Any, expected: Any, tolerance: float) -> bool:
    seen, expected = _python(seen), _python(expected)
    if isinstance(expected, str):
        return isinstance(seen, str) and seen.strip().lower() == expected.lower()
    if isinstance(expected, float):
        is_number = isinstance(seen, numbers.Real) and not isinstance(seen, bool)
        floor = 1e-12 if expected == 0 else 0.0
        return is_number and math.isclose(seen, expected, rel_tol=tolerance, abs_tol=floor)
    if isinstance(expected, list | tuple):
        return (
            isinstance(seen, list | tuple)
            and len(seen) == len(expected)
            and all(_matches(s, e, tolerance) for s, e in zip(seen, expected, strict=True))
        )
    return bool(seen == expected)


def _python(value: Any) -> Any:
    return value.tolist() if isinstance(value, np.ndarray | np.generic) else value


def _brief(value: Any) -> str:
    value = _python(value)
    if isinstance(value, float):
        return f"{value:.10g}"
    if isinstance(value, list) and len(value) <= 12:
        return f"[{', '.join(map(_brief, value))}]"
    if isinstance(value, Fraction):
        return str(value)
    return str(value.__name__) if hasattr(value, "__name__") else reprlib.repr(value)


def _how_to_repeat(uniforms: tuple[float, ...]) -> str:
    if len(uniforms) <= 12:
        return f"It happens with rng = Replay({list(uniforms)})."
    return f"It happens when the uniforms begin {', '.join(f'{u:.6g}' for u in uniforms[:4])}."
