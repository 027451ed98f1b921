"""Fitting a table into a width without losing a character.

Prose is wrapped first. If that is not enough, the last columns move to a table of their own,
which repeats the first column.

>>> print(*lay_out([["n", "name"], ["10", "ten"]], width=80), sep="\\n")
 n  name
--  ----
10  ten
"""

import re
import textwrap
from itertools import zip_longest

GAP = "  "
NARROWEST_PROSE = 24
_NUMBER = re.compile(r"[-+−]?(\d[\d,]*\.?\d*(e[-+]?\d+)?%?|inf|nan)")


def lay_out(rows: list[list[str]], width: int) -> list[str]:
    """The lines of a table whose first row is its header."""
    columns = list(zip_longest(*rows, fillvalue=""))
    least = [_least_width(column) for column in columns]
    groups = [[0]]
    for i in range(1, len(columns)):
        if len(groups[-1]) > 1 and _span([least[j] for j in (*groups[-1], i)]) > width:
            groups.append([0])
        groups[-1].append(i)
    blocks = [_block([columns[i] for i in group], width) for group in groups]
    return [line for block in blocks for line in ("", *block)][1:]


def _block(columns: list[tuple[str, ...]], width: int) -> list[str]:
    widths = [max(1, *map(len, column)) for column in columns]
    for i in sorted(range(len(columns)), key=lambda i: -widths[i]):
        excess = max(_span(widths) - width, 0)
        widths[i] = max(widths[i] - excess, _least_width(columns[i]))
    pads = [str.rjust if _holds_numbers(column) else str.ljust for column in columns]

    header, *body = zip(*columns, strict=True)
    lines = []
    for row in (header, ["-" * w for w in widths], *body):
        for parts in zip_longest(*map(_wrapped, row, widths), fillvalue=""):
            cells = (pad(part, w) for pad, part, w in zip(pads, parts, widths, strict=True))
            lines.append(GAP.join(cells).rstrip())
    return lines


def _wrapped(cell: str, width: int) -> list[str]:
    if len(cell) <= width and "\n" not in cell:
        return [cell]
    return textwrap.wrap(cell, width, break_long_words=False, break_on_hyphens=False)


def _least_width(column: tuple[str, ...]) -> int:
    longest_word = max((len(word) for cell in column for word in cell.split()), default=1)
    return max(longest_word, min(max(map(len, column)), NARROWEST_PROSE))


def _holds_numbers(column: tuple[str, ...]) -> bool:
    filled = [cell for cell in column[1:] if cell]
    return 2 * sum(bool(_NUMBER.fullmatch(cell)) for cell in filled) > len(filled)


def _span(widths: list[int]) -> int:
    return sum(widths) + len(GAP) * (len(widths) - 1)
