"""From what follows `--generator` to a generator: a name, a recurrence or a class in a file."""

import re
from pathlib import Path
from typing import Any

from rnglab import _checks as check
from rnglab import generators
from rnglab.cli.user_generator import load_generator
from rnglab.generators import Generator

_PYTHON_FILE = re.compile(r"(?P<path>.+\.py)(?:::?\s*(?P<name>\w*)(?:\(\))?)?", re.IGNORECASE)
_RECURRENCE = re.compile(r"mod|[%=+]|^[\d(]", re.IGNORECASE)


def named_generators() -> dict[str, Any]:
    """Every generator that has a name, ours and then those of other languages."""
    from rnglab import compat

    return {**generators.GENERATORS, **compat.GENERATORS}


def make_generator(text: str, seed: int) -> Generator:
    """The generator that `text` describes: "randu", "5x + 1 mod 16" or "mine.py:MyGenerator"."""
    text = text.strip()
    if file := _PYTHON_FILE.fullmatch(text):
        return load_generator(Path(file["path"]), file["name"] or None, seed)
    known = named_generators()
    for name, entry in known.items():
        if _squeezed(name) == _squeezed(text):
            rng: Generator = entry.make(seed)
            return rng
    if _RECURRENCE.search(text):
        from rnglab.cli.recurrence import parse_lcg

        return parse_lcg(text, seed)
    raise check.unknown("generator", text, known)


def _squeezed(name: str) -> str:
    """One spelling for Middle-Square, middle_square and MiddleSquare."""
    return re.sub(r"[-–_\s]", "", name.lower()).replace("**", "starstar")
