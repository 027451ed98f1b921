"""A worked exercise, shown in the terminal."""

import re
import shutil
import textwrap

from rnglab.cli.output import print_table, say
from rnglab.course.markup import as_paragraphs
from rnglab.course.page import Block, Code, Figure, Results, Table, Text
from rnglab.course.solving import Solution

WIDEST_PROSE = 96


def print_solution(solution: Solution) -> None:
    heading = f"Exercise {solution.exercise.number}: {solution.exercise.title}"
    say(f"{heading}\n{'=' * len(heading)}\n")
    for block in [Text(solution.exercise.problem), Text("### Solution"), *solution.page.blocks]:
        _print_block(block)
        say()


def print_markdown(markdown: str) -> None:
    text = as_paragraphs(markdown, min(shutil.get_terminal_size().columns, WIDEST_PROSE))
    say(re.sub(r"(?m)^##+ (.*)", lambda title: f"{title[1]}\n{'-' * len(title[1])}", text))


def _print_block(block: Block) -> None:
    match block:
        case Text():
            print_markdown(block.markdown)
        case Code():
            say(textwrap.indent(block.source, "    "))
        case Table():
            print_table(block.headers, block.rows)
        case Results():
            _print_block(block.table())
            for warning in block.warnings():
                say(f"warning: {warning}")
        case Figure():
            say(f"[Figure: {block.caption}]")
