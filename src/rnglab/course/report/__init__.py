"""The report: one HTML file that holds its own styles, font and figures, and runs no script."""

import base64
import io
from collections.abc import Sequence
from html import escape
from importlib.resources import files
from pathlib import Path
from typing import Any

import matplotlib
from pygments import highlight
from pygments.formatters import HtmlFormatter
from pygments.lexers import PythonLexer

from rnglab._tables import html_table
from rnglab.course.markup import as_html
from rnglab.course.page import Block, Code, Figure, Results, Table, Text
from rnglab.course.solving import Solution, verdict
from rnglab.errors import InputError

SIGNATURE = '<!doctype html>\n<meta name="generator" content="rnglab report">\n'


def refuse_to_overwrite(path: Path) -> None:
    """Raise unless `path` is free, or holds an earlier report."""
    if not path.exists():
        return
    if path.is_file():
        with path.open(encoding="utf-8-sig", errors="replace") as file:
            if file.read(len(SIGNATURE)) == SIGNATURE:
                return
    raise InputError(f"{path} exists and is not an rnglab report; choose another name with --out")


def section(solution: Solution) -> str:
    """One exercise: the problem, then its page."""
    exercise = solution.exercise
    parts = [
        f'<section id="exercise-{exercise.number}">',
        f'<h2><a href="#contents">{exercise.number}</a> {escape(exercise.title)}</h2>',
        f'<div class="problem">{as_html(exercise.problem)}</div>',
        *map(_block, solution.page.blocks),
    ]
    if solution.error:
        parts.append(f'<pre class="warning">Stopped here: {escape(solution.error)}</pre>')
    return "\n".join([*parts, "</section>"])


def report(solutions: Sequence[Solution], sections: Sequence[str], stream: str) -> str:
    """The whole file. `stream` says which generator and seed gave the numbers."""
    contents = "\n".join(
        f'<li value="{e.number}"><a href="#exercise-{e.number}">{escape(e.title)}</a></li>'
        for e in (solution.exercise for solution in solutions)
    )
    body = "\n".join(sections)
    return f"""{SIGNATURE}<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>Worked exercises in simulation</title>
<style>{_styles()}</style>
<header>
<h1>Worked exercises in simulation</h1>
<p>{escape(stream)}</p>
{as_html(verdict(solutions))}
</header>
<nav id="contents"><h2>Contents</h2><ol>{contents}</ol></nav>
<main>{body}</main>
</html>
"""


def _block(block: Block) -> str:
    match block:
        case Text():
            return as_html(block.markdown)
        case Code():
            return highlight(block.source, PythonLexer(), HtmlFormatter(cssclass="code"))
        case Table():
            return _table(block, "numbers")
        case Results():
            notes = [f'<p class="warning">{escape(text)}</p>' for text in block.warnings()]
            return "\n".join([_table(block.table(), "results"), *notes])
        case Figure():
            return _figure(block)


def _table(table: Table, kind: str) -> str:
    return f'<div class="{kind}">{html_table(table.headers, table.rows)}</div>'


def _figure(figure: Figure) -> str:
    svg = io.BytesIO()
    with matplotlib.rc_context({"svg.hashsalt": "rnglab"}):  # the same run gives the same file
        figure.drawing.savefig(svg, format="svg", dpi=160, metadata={"Date": None})
    figure.drawing.clear()
    source, caption = _data_url("image/svg+xml", svg.getvalue()), escape(figure.caption)
    return (
        f'<figure><img src="{source}" alt="{caption}"><figcaption>{caption}</figcaption></figure>'
    )


def _styles() -> str:
    here = files(__name__)
    font = _data_url("font/woff", (here / "math.woff").read_bytes())
    css = (here / "report.css").read_text(encoding="utf-8").replace("math.woff", font)
    formatter: Any = HtmlFormatter(style="friendly")  # its stubs leave this method untyped
    return css + "\n".join(formatter.get_token_style_defs(".code"))


def _data_url(kind: str, data: bytes) -> str:
    return f"data:{kind};base64,{base64.b64encode(data).decode()}"
