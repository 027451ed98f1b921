"""Working an exercise: its `solution.py` has a function `work(page, rng)`."""

from collections.abc import Callable, Sequence
from typing import Any

import attrs

from rnglab._user_files import describe_error, load_module
from rnglab.course.exercise import Exercise
from rnglab.course.page import Page
from rnglab.generators import Generator


@attrs.frozen
class Solution:
    """A worked exercise. If it stopped early, `error` says why and the page holds what was done."""

    exercise: Exercise
    page: Page
    error: str | None = None

    def as_dict(self) -> dict[str, Any]:
        data = {
            "number": self.exercise.number,
            "title": self.exercise.title,
            "results": [result.as_dict() for result in self.page.results],
        }
        return data if self.error is None else data | {"error": self.error}


def solve(exercise: Exercise, new_generator: Callable[[], Generator]) -> Solution:
    """Work one exercise on a generator of its own, so that no other changes its numbers."""
    path, page, rng = exercise.file("solution.py"), Page(new_generator), new_generator()
    try:
        load_module(path).work(page, rng)
    except (Exception, SystemExit) as error:  # one broken solution must not cost the others
        return Solution(exercise, page, describe_error(error, path))
    return Solution(exercise, page)


def verdict(solutions: Sequence[Solution]) -> str:
    """How the intervals fared against the exact values, in a sentence or two."""
    judged = [r for s in solutions for r in s.page.results if r.covers is not None]
    if not judged:
        return ""
    covered = sum(bool(result.covers) for result in judged)
    text = f"{covered} of {len(judged)} intervals hold the exact value; about 95% should."
    far = [str(s.exercise.number) for s in solutions if any(r.is_far_off for r in s.page.results)]
    if far:
        text += (
            f" In exercise{'s' * (len(far) > 1)} {', '.join(far)} an interval misses by far more"
            " than chance allows. An interval measures sampling error, and cannot see a flaw in"
            " the generator; `rnglab test` looks for one."
        )
    return text
