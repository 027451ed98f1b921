"""A workbook: a folder with one Python file for each exercise, and nothing else to keep in step."""

from collections.abc import Sequence
from pathlib import Path
from typing import Any

import attrs

from rnglab import _checks as check
from rnglab._user_files import read_text
from rnglab.course.exercise import Exercise
from rnglab.course.isolation import judge_apart
from rnglab.course.judging import Part, Status
from rnglab.course.markup import as_paragraphs
from rnglab.errors import InputError

SECONDS_A_PART = 10.0
MAX_SECONDS = 3600


@attrs.frozen
class Mark:
    """How one exercise stands. It has no parts if its file is missing."""

    exercise: Exercise
    parts: list[Part]
    printed: str = ""

    @property
    def parts_passed(self) -> int:
        return sum(part.status is Status.PASSED for part in self.parts)

    @property
    def status(self) -> Status:
        if any(part.status is Status.FAILED for part in self.parts):
            return Status.FAILED
        if self.parts_passed == 0:
            return Status.NOT_STARTED
        return Status.PASSED if self.parts_passed == len(self.parts) else Status.IN_PROGRESS

    def as_dict(self) -> dict[str, Any]:
        return {
            "number": self.exercise.number,
            "title": self.exercise.title,
            "file": self.exercise.filename,
            "status": self.status,
            "passed": self.status is Status.PASSED,
            "parts": [attrs.asdict(part) for part in self.parts],
        }


def start_workbook(course: Sequence[Exercise], folder: Path) -> list[Path]:
    """Write the starter files that are missing, and return their paths."""
    if folder.exists() and not folder.is_dir():
        raise InputError(f"{folder} is a file; name a folder for the workbook")
    starters = {folder / exercise.filename: starter(exercise) for exercise in course}
    folder.mkdir(parents=True, exist_ok=True)
    written = []
    for path, text in starters.items():
        try:
            with path.open("x", encoding="utf-8") as file:  # "x" never opens an existing file
                file.write(text)
        except FileExistsError:
            continue
        written.append(path)
    return written


def starter(exercise: Exercise) -> str:
    """The student's file: the problem as its docstring, then the exercise's `starter.py`."""
    n = exercise.number
    docstring = (
        f"Exercise {n}: {exercise.title}\n\n{as_paragraphs(exercise.problem, width=88)}\n\n"
        "Replace each `raise NotImplementedError` and each `...` with your own work.\n"
        f"`rnglab check {n}` checks it, and `rnglab hint {n}` helps.\n"
    )
    escaped = docstring.replace("\\", "\\\\").replace('""', '"\\"')
    return f'"""{escaped}"""\n\n{read_text(exercise.file("starter.py"))}'


def mark(exercise: Exercise, folder: Path, seconds: float = SECONDS_A_PART) -> Mark:
    """Check the student's file for one exercise, allowing `seconds` for each part."""
    if check.positive(seconds, "the time limit") > MAX_SECONDS:
        raise InputError(f"the time limit is {seconds:g} seconds; the most is {MAX_SECONDS}")
    path = folder.resolve() / exercise.filename
    if not path.is_file():
        return Mark(exercise, [])
    return Mark(exercise, *judge_apart(exercise.file("check.py"), path, seconds))
