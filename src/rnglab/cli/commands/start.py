"""`rnglab start`: write a workbook."""

from pathlib import Path
from typing import Annotated

import typer

from rnglab.cli.course_options import CourseOption
from rnglab.cli.output import say
from rnglab.course.exercise import load_course
from rnglab.course.workbook import start_workbook


def command(
    folder: Annotated[Path, typer.Argument(help="The workbook's folder, such as my-course.")],
    course: CourseOption = None,
) -> None:
    """Write a starter file for each exercise. Files that are already there stay as they are."""
    exercises = load_course(course)
    written = start_workbook(exercises, folder)
    kept = len(exercises) - len(written)
    say(
        f"Wrote {len(written)} starter file{'s' * (len(written) != 1)} in {folder}"
        + (f", and left the {kept} already there." if kept else ".")
    )
    option = f' --course "{course.resolve()}"' if course else ""
    if written:
        say(f"Fill in {written[0].name}, then run `rnglab check{option}` in that folder.")
