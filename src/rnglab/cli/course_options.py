"""The arguments that the course's commands share."""

from pathlib import Path
from typing import Annotated

import typer

ExercisesArgument = Annotated[
    list[str] | None,
    typer.Argument(metavar="[EXERCISES]...", help="Numbers, ranges or names: 2 20-23 polar."),
]
CourseOption = Annotated[
    Path | None,
    typer.Option(
        "--course", metavar="DIR", envvar="RNGLAB_COURSE", help="A teacher's own set of exercises."
    ),
]
