"""Finding exercises. A course is a folder that holds one folder for each, such as `04_discrete`."""

import re
from collections.abc import Iterable, Sequence
from pathlib import Path

import attrs

from rnglab import _checks as check
from rnglab._user_files import read_text
from rnglab.errors import InputError

FOLDER_NAME = re.compile(r"([0-9]{1,4})_(\w+)")


@attrs.frozen
class Exercise:
    """One folder of a course. Only `problem.md` is read before it is needed."""

    number: int
    name: str
    title: str
    problem: str = attrs.field(repr=False)
    folder: Path = attrs.field(repr=False)

    @property
    def filename(self) -> str:
        """What the student's file is called in a workbook."""
        return f"ex{self.number:02}_{self.name}.py"

    def file(self, name: str) -> Path:
        path = self.folder / name
        if not path.is_file():
            raise InputError(f"exercise {self.number} has no {name}; add it to {self.folder}")
        return path

    def hints(self) -> list[str]:
        """The items of the list in `hints.md`, gentlest first."""
        items = re.split(r"^(?:\d+[.)]|[-*]) +", read_text(self.file("hints.md")), flags=re.M)
        hints = [re.sub(r"^ {1,3}", "", item, flags=re.M).strip() for item in items[1:]]
        if not hints:
            raise InputError(f"{self.file('hints.md')} has no hints; start each with '1. ', '2. '")
        return hints


def load_course(folder: str | Path | None = None) -> list[Exercise]:
    """The exercises in a folder, in order. The default is the course that ships with rnglab."""
    folder = _shipped_course() if folder is None else Path(folder)
    if not folder.is_dir():
        raise InputError(f"the course {folder} is not a folder")
    found: dict[int, Exercise] = {}
    for path in sorted(folder.iterdir()):
        match = FOLDER_NAME.fullmatch(path.name)
        if match and path.is_dir():
            exercise = _read(path, int(match[1]), match[2])
            first = found.setdefault(exercise.number, exercise)
            if first is not exercise:
                raise InputError(f"{first.folder} and {path} have the same number; change one")
        elif not path.name.startswith((".", "_")) and (path / "problem.md").exists():
            raise InputError(f"{path} needs a name like 04_discrete: a number, then _ and a word")
    if not found:
        raise InputError(f"{folder} holds no exercises, which are folders named like 04_discrete")
    return [found[number] for number in sorted(found)]


def select(course: Sequence[Exercise], wanted: Iterable[str]) -> list[Exercise]:
    """The exercises meant by `4`, `20-23`, `discrete` or `ex04_discrete.py`, once each."""
    texts = [text for group in wanted for text in group.strip(",").split(",")]
    return list(dict.fromkeys(e for text in texts for e in _meant(course, text.strip())))


def _meant(course: Sequence[Exercise], text: str) -> list[Exercise]:
    if span := re.fullmatch(r"(?:ex)?([0-9]{1,9})(?:[-–]([0-9]{1,9}))?", text):
        first, last = sorted([int(span[1]), int(span[2] or span[1])])
        for end in (first, last):
            nearest = min(course, key=lambda e: abs(e.number - end))
            if nearest.number != end:
                raise InputError(
                    f"there is no exercise {end}; the nearest is {nearest.number} "
                    f"({nearest.name}), and `rnglab list` shows them all"
                )
        return [e for e in course if first <= e.number <= last]
    name = Path(text).name.removesuffix(".py").lower().replace("-", "_")
    for exercise in course:
        if name in map(str.lower, [exercise.name, exercise.folder.name, exercise.filename[:-3]]):
            return [exercise]
    raise check.unknown("exercise", text, (exercise.name for exercise in course))


def _read(folder: Path, number: int, name: str) -> Exercise:
    path = folder / "problem.md"
    if not path.is_file():
        raise InputError(f"{folder} has no problem.md")
    heading, _, problem = read_text(path).strip().partition("\n")
    if not heading.startswith("# "):
        raise InputError(f"{path}, line 1: start with the title, as in '# Rolling a die'")
    return Exercise(number, name, heading[2:].strip(), problem.strip(), folder.resolve())


def _shipped_course() -> Path:
    package = Path(__file__).resolve().parents[1]
    in_wheel, in_checkout = package / "_exercises", package.parents[1] / "exercises"
    return in_wheel if in_wheel.is_dir() else in_checkout
