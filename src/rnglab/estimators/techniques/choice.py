"""Reading `using=`: which techniques there are, and which of them go together.

>>> from rnglab.estimators import Antithetic
>>> chosen(Antithetic(), "a mean", refused=[HitOrMiss])
[Antithetic()]
"""

from collections.abc import Sequence
from typing import Any

from rnglab.errors import InputError
from rnglab.estimators.techniques.control import Control
from rnglab.estimators.techniques.hit_or_miss import HitOrMiss
from rnglab.estimators.techniques.importance import Importance
from rnglab.estimators.techniques.pattern import Pattern

Technique = Pattern | Importance | Control | HitOrMiss
Using = Technique | Sequence[Technique] | None


def chosen(using: Using, question: str, refused: Sequence[type]) -> list[Technique]:
    if using is None:
        return []
    techniques: list[Any] = list(using) if isinstance(using, list | tuple) else [using]
    for technique in techniques:
        if not isinstance(technique, Technique):
            raise TypeError(
                "using takes a technique such as Antithetic(), with its brackets, or a list of "
                f"them; {technique!r} is not one"
            )
        if isinstance(technique, tuple(refused)):
            name = type(technique).__name__
            raise InputError(f"{name} gives no valid interval for {question}; leave it out")
        if isinstance(technique, HitOrMiss) and len(techniques) > 1:
            raise InputError("HitOrMiss counts independent throws, so it takes no other technique")
    return techniques
