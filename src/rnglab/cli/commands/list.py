"""`rnglab list`: the names that the other commands take."""

from typing import Annotated

import typer

from rnglab import _checks as check
from rnglab.cli.course_options import CourseOption
from rnglab.cli.options import JsonOption
from rnglab.cli.output import print_json, print_table, say
from rnglab.cli.sampling.named import LAWS, summary_of, usage
from rnglab.cli.sources import named_generators
from rnglab.course import load_course

TITLES = {
    "generators": "Generators, for --generator",
    "distributions": "Distributions, for rnglab sample",
    "exercises": "Exercises, for rnglab solve",
}


def command(
    kind: Annotated[
        str | None,
        typer.Argument(metavar="[KIND]", help="Only generators, distributions or exercises."),
    ] = None,
    course: CourseOption = None,
    as_json: JsonOption = False,
) -> None:
    """List the generators, distributions and exercises."""
    kinds = [name for name in TITLES if name.startswith((kind or "").lower())]
    if not kinds:
        raise check.unknown("list of", str(kind), TITLES)
    entries = {
        "generators": lambda: [
            {"name": name, "summary": entry.summary} for name, entry in named_generators().items()
        ],
        "distributions": lambda: [
            {"name": name, "parameters": usage(law), "summary": summary_of(law)}
            for name, law in LAWS.items()
        ],
        "exercises": lambda: [
            {"number": exercise.number, "title": exercise.title} for exercise in load_course(course)
        ],
    }
    lists = {name: entries[name]() for name in kinds}
    if as_json:
        print_json(lists)
        return
    for name, rows in lists.items():
        if name != kinds[0]:
            say()
        print_table(list(rows[0]), [list(row.values()) for row in rows], TITLES[name])
