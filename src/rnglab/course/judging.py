"""Running one exercise's checks on a student's file, part by part.

A part is a function `check_something(work)` in `check.py`; its docstring is its label.
"""

import inspect
from collections.abc import Callable
from enum import StrEnum
from pathlib import Path
from types import ModuleType
from typing import Any

import attrs

from rnglab._user_files import describe_error, line_of, load_module
from rnglab.course.expectations import Mistake
from rnglab.errors import InputError

Check = Callable[[Any], None]
OTHER_SHAPE = (
    "The check could not use your work. Compare its form with the starter's: the parameters, "
    "and whether a number, a pair or a list is asked for."
)


class Status(StrEnum):
    NOT_STARTED = "not started"
    IN_PROGRESS = "in progress"
    FAILED = "failed"
    PASSED = "passed"
    NOT_CHECKED = "not checked"


def _shortened(message: str) -> str:
    """A message may quote a student's huge value. Its ends say what is wrong, so keep those."""
    return message if len(message) <= 1000 else f"{message[:400]} ... {message[-400:]}"


@attrs.frozen
class Part:
    label: str
    status: Status
    message: str = attrs.field(default="", converter=_shortened)


class Work:
    """The student's file as the checks see it, where a missing name is a plain message."""

    def __init__(self, module: ModuleType) -> None:
        self._names = vars(module)

    def __getattr__(self, name: str) -> Any:
        if name not in self._names:
            raise Mistake(f"The file no longer defines `{name}`; keep the names of the starter.")
        return self._names[name]


def load_checks(path: Path) -> dict[str, Check]:
    """The parts, by label, in the order written."""
    try:
        module = load_module(path)
    except Exception as error:
        raise InputError(f"{path} does not load: {describe_error(error, path)}") from error
    parts = {name: f for name, f in vars(module).items() if name.startswith("check_")}
    own = {name: f for name, f in parts.items() if getattr(f, "__module__", "") == module.__name__}
    checks = {(inspect.getdoc(f) or name).splitlines()[0]: f for name, f in own.items()}
    if not own or len(checks) < len(own):
        raise InputError(f"{path} needs functions named check_..., each with its own docstring")
    return checks


def judge(label: str, check: Check, work: Work, path: Path) -> Part:
    try:
        check(work)
    except NotImplementedError:
        return Part(label, Status.NOT_STARTED)
    except Mistake as mistake:
        return Part(label, Status.FAILED, str(mistake))
    except BaseException as error:
        return Part(label, Status.FAILED, _explain(error, path))
    return Part(label, Status.PASSED)


def _explain(error: BaseException, path: Path) -> str:
    lines = [describe_error(error, path), *getattr(error, "__notes__", [])]
    if line_of(error, path) is None and isinstance(error, TypeError | AttributeError | LookupError):
        lines.append(OTHER_SHAPE)
    return "\n".join(lines)
