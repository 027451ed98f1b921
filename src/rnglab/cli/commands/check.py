"""`rnglab check`: mark a workbook."""

import contextlib
import os
import textwrap
import time
from collections.abc import Sequence
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from typing import Annotated

import typer

from rnglab.cli.course_options import CourseOption, ExercisesArgument
from rnglab.cli.options import JsonOption
from rnglab.cli.output import print_json, progress, say, warn
from rnglab.course.exercise import Exercise, load_course, select
from rnglab.course.judging import Status
from rnglab.course.workbook import SECONDS_A_PART, Mark, mark
from rnglab.errors import InputError

POLL_SECONDS = 0.3


def command(
    exercises: ExercisesArgument = None,
    watch: Annotated[bool, typer.Option("--watch", help="Check again on each save.")] = False,
    json: JsonOption = False,
    workbook: Annotated[
        Path, typer.Option("--workbook", metavar="DIR", help="The folder to check.")
    ] = Path(),
    timeout: Annotated[
        float, typer.Option("--timeout", metavar="SECONDS", help="The time allowed for each part.")
    ] = SECONDS_A_PART,
    course: CourseOption = None,
) -> None:
    """Show what is done, what is wrong and what is next. Exits with 1 until all of it passes."""
    everything = load_course(course)
    chosen = select(everything, exercises) if exercises else everything
    if not any((workbook / exercise.filename).exists() for exercise in everything):
        raise InputError(
            f"{workbook.resolve()} holds no file such as {chosen[0].filename}; go to your "
            "workbook's folder, or make one with `rnglab start my-course`. "
            "A teacher's own course needs --course DIR"
        )
    marks: dict[Exercise, Mark] = {}

    def check(stale: Sequence[Exercise]) -> None:
        marks.update(zip(stale, _mark_all(stale, workbook, timeout), strict=True))
        if json:
            print_json([m.as_dict() for m in marks.values()])
        else:
            _print_marks(list(marks.values()), in_detail=bool(exercises))

    saved = {exercise: _last_saved(workbook, exercise) for exercise in chosen}
    check(chosen)
    if watch:
        warn("watching for saves; Ctrl-C stops")
        with contextlib.suppress(KeyboardInterrupt):
            while True:
                time.sleep(POLL_SECONDS)
                before, saved = saved, {e: _last_saved(workbook, e) for e in chosen}
                if changed := [e for e in chosen if saved[e] != before[e]]:
                    warn(f"{changed[0].filename} was saved at {time.strftime('%H:%M:%S')}")
                    check(changed)
    raise typer.Exit(0 if all(m.status is Status.PASSED for m in marks.values()) else 1)


def _last_saved(workbook: Path, exercise: Exercise) -> tuple[int, int] | None:
    try:
        stat = (workbook / exercise.filename).stat()
    except FileNotFoundError:  # some editors delete the file and write it anew
        return None
    return stat.st_mtime_ns, stat.st_size


def _mark_all(exercises: Sequence[Exercise], workbook: Path, seconds: float) -> list[Mark]:
    marks = []
    pool = ThreadPoolExecutor(min(os.cpu_count() or 1, 4))  # each thread waits on one process
    try:
        with progress(len(exercises), "Checking") as advance:
            for done in pool.map(lambda exercise: mark(exercise, workbook, seconds), exercises):
                marks.append(done)
                advance(1)
    finally:
        pool.shutdown(cancel_futures=True)
    return marks


def _print_marks(marks: Sequence[Mark], in_detail: bool) -> None:
    untouched = [m for m in marks if m.status is Status.NOT_STARTED and not in_detail]
    for m in marks:
        if m not in untouched:
            say(f"{m.status:<12} {m.exercise.number:>2}  {m.exercise.title}")
            if in_detail or m.status is not Status.PASSED:
                _print_parts(m)
    if untouched:
        say(f"{Status.NOT_STARTED:<12} {_ranges([m.exercise.number for m in untouched])}")

    waiting = [m for m in marks if m.status is not Status.PASSED]
    say(f"\n{len(marks) - len(waiting)} of {len(marks)} passed.")
    if waiting:
        first = waiting[0].exercise
        advice = (
            f"Edit {first.filename}; `rnglab hint {first.number}` helps."
            if waiting[0].parts
            else f"{first.filename} is missing; `rnglab start .` writes it."
        )
        say(f"Next: exercise {first.number}, {first.title}. {advice}")


def _print_parts(m: Mark) -> None:
    for part in m.parts:
        say(f"    {part.status:<12} {part.label}")
        for line in part.message.splitlines():
            say(textwrap.indent(line, " " * 8))
    if m.printed.strip() and m.status is Status.FAILED:
        say(f"    It printed:\n{textwrap.indent(m.printed.rstrip(), ' ' * 8)}")


def _ranges(numbers: Sequence[int]) -> str:
    """
    >>> _ranges([1, 2, 3, 7])
    '1-3, 7'
    """
    starts = [n for n in numbers if n - 1 not in numbers]
    ends = [n for n in numbers if n + 1 not in numbers]
    return ", ".join(f"{a}-{b}" if a < b else str(a) for a, b in zip(starts, ends, strict=True))
