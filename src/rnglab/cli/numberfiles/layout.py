"""Where in a text file the numbers are, judging by its first lines.

>>> head = [(1, "Draws"), (2, '"";"u"'), (3, '"1";0,27'), (4, '"2";0,37')]
>>> layout = layout_of(head, column=None)
>>> layout.note, list(layout.cells(head))
("column 'u', from line 3", [(3, '0,27'), (4, '0,37')])
"""

import csv
import re
from collections.abc import Iterable, Iterator
from itertools import pairwise, zip_longest

from attrs import frozen

from rnglab import _checks as check
from rnglab.cli.numberfiles.encoding import Line
from rnglab.cli.numberfiles.notation import is_number
from rnglab.errors import InputError

Row = tuple[int, list[str]]

_DECIMAL_COMMA = re.compile(r"\d+|0?,\d+%?|1,0+|\d,\d+[eE][-+]\d+|\d+,\d+%")


@frozen
class Layout:
    """From line `start` on: the cells of one `column`, or all but the first `skip` of a row."""

    delimiter: str
    start: int
    column: int | None = None
    skip: int = 0
    width: int = 0
    numbered: int | None = None  # the column of row numbers
    header: tuple[str, ...] = ()

    @property
    def note(self) -> str:
        if self.column is None:
            what = "every number after the row's label" if self.skip else "every number"
        elif self.header and self.header[self.column]:
            what = f"column {self.header[self.column]!r}"
        else:
            what = f"column {self.column + 1}"
        return f"{what}, from line {self.start:,}"

    def cells(self, lines: Iterable[Line]) -> Iterator[Line]:
        """Each cell that should hold a number, with its line. Empty cells are passed over."""
        previous = 0
        for line, row in rows(lines, self.delimiter):
            if line < self.start or tuple(row) == self.header:  # joined files repeat a header
                continue
            continued, previous = line == previous, line
            if self.numbered is not None and not continued:
                self._check_label(line, row)
            if self.column is None:
                chosen = row if continued else row[self.skip :]
            elif len(row) > self.width:
                raise _too_wide(line, len(row), self.width)
            else:
                chosen = [] if continued else row[self.column : self.column + 1]
            for cell in chosen:
                if cell:
                    yield line, cell

    def _check_label(self, line: int, row: list[str]) -> None:
        label = "".join(row[self.numbered :][:1])
        if not label.isdigit() and not is_number(label):
            raise InputError(
                f"line {line:,}: {label!r:.40} stands where a row number should; "
                "remove any totals and notes from the table"
            )


def rows(lines: Iterable[Line], delimiter: str) -> Iterator[Row]:
    """Each line's cells, unquoted and trimmed, without the empty ones at its end."""
    line = 0

    def texts() -> Iterator[str]:
        nonlocal line
        for line, text in lines:  # noqa: B007 (the loop below reads it)
            yield text.replace("\t", " ") if delimiter == " " else text

    try:
        for row in csv.reader(texts(), delimiter=delimiter, skipinitialspace=True):
            row = list(map(str.strip, row))
            while row and not row[-1]:
                row.pop()
            yield line, row
    except csv.Error:
        raise InputError(f"line {line:,}: a quotation mark above is never closed") from None


def layout_of(head: list[Line], column: str | None) -> Layout:
    """`column` is a name, a position from 1, "all", or None for the only column of numbers."""
    delimiter = _delimiter(head, column)
    table = list(rows(head, delimiter))
    numeric = _numeric_columns([row for _, row in table[len(table) // 2 :]])
    first = _first_data_row(table, numeric)
    start, body = table[first][0], [row for _, row in table[first:]]
    widths = sorted(map(len, body))
    width = widths[len(widths) // 2]
    header = _header(table[first - 1], table[first], width, delimiter, head) if first else ()
    numbered = next((j for j in numeric[:-1] if _counts_rows(body, j)), None)
    labels = {numbered, 0} if header and not header[0] else {numbered}
    choices = [j for j in numeric if j not in labels] or numeric
    if header and len(choices) > 1:  # a seed or a run number, the same on every row
        choices = [j for j in choices if len({tuple(r[j : j + 1]) for r in body}) > 1] or choices

    chosen = _chosen(column, header, choices, width, start)
    skip = 0 if chosen is not None else choices[0]
    return Layout(delimiter, start, chosen, skip, len(header) or widths[-1], numbered, header)


def _delimiter(head: list[Line], column: str | None) -> str:
    """A space stands for any run of blanks, and ";" also serves for one number to a line."""
    body = [re.sub(r'"[^"]*"', "1", text) for _, text in head[len(head) // 2 :]]
    for mark in "\t;|":
        if sum(mark in text for text in body) > len(body) / 2:
            return mark
    headings = [text for _, text in head if not re.match(r"[-+\d\s]", text)]
    words = [word for text in body for word in text.split()]
    fractions = {word.partition(",")[2] for word in words} - {"", "0", "1"}
    if fractions and sum(map(bool, map(_DECIMAL_COMMA.fullmatch, words))) > 0.9 * len(words):
        return " "
    mark = "," if any("," in text for text in body) else " "
    grouped = [re.fullmatch(rf"-?(0|[1-9]\d{{0,2}}({mark}\d{{3}})*)", text) for text in body]
    if all(grouped) and any(mark in text for text in body):
        if column or (headings and len(headings[-1].split(mark)) > 1 and mark == ","):
            return mark
        if any(f"{mark}0" in text for text in body):
            return ";"
        raise InputError(
            f"line {head[-1][0]:,}: {head[-1][1]!r:.40} could be one number or several; "
            "remove the thousands separators, or pass --column all"
        )
    return mark


def _numeric_columns(body: list[list[str]]) -> list[int]:
    columns = ([cell for cell in cells if cell] for cells in zip_longest(*body, fillvalue=""))
    return [j for j, cells in enumerate(columns) if sum(map(is_number, cells)) > len(cells) / 2]


def _first_data_row(table: list[Row], numeric: list[int]) -> int:
    """Titles and a header come before it."""
    width = max(len(row) for _, row in table[len(table) // 2 :])
    for i, (_, row) in enumerate(table):
        cells = [row[j] for j in numeric if j < len(row)] if len(row) <= width else row
        if any(cells) and all(is_number(cell) for cell in cells if cell):
            return i + (i + 1 < len(table) and _is_unnamed_header(row, table[i + 1][1]))
    line, row = table[-1]
    raise InputError(
        f"line {line:,}: {' '.join(row)!r:.40} is not a number, and no column of numbers comes "
        "before it; for raw words pass --raw"
    )


def _is_unnamed_header(row: list[str], below: list[str]) -> bool:
    """pandas calls unnamed columns 0, 1, 2 and so on."""
    indexed = not row[0] and bool(below) and below[0] == "0"
    names = row[indexed:]
    fractions = all(re.search(r"[.,]\d*[1-9]", cell) for cell in below)
    return names == [str(j) for j in range(len(names))] and (indexed or fractions)


def _header(
    above: Row, first: Row, width: int, delimiter: str, head: list[Line]
) -> tuple[str, ...]:
    """The names of the columns, or none if the line above the numbers is only a title."""
    names, (line, row) = above[1], first
    if width == 1 and delimiter == " ":
        return (" ".join(names),)
    if len(names) == width - 1 and (dict(head)[line].startswith('"') or delimiter == " "):
        return ("", *names) if row[0] in ("0", "1") else ()  # R gives row numbers no heading
    if len(names) == width or (len(names) > width and delimiter != " "):
        return tuple(names)
    if delimiter == "," and len(names) == width - 1 and row[-1].isdigit():
        raise _too_wide(line, width, len(names))
    return ()


def _counts_rows(body: list[list[str]], j: int) -> bool:
    """Does the column go 1, 2, 3? A row or two may have been deleted."""
    counts = [int(row[j]) for row in body if j < len(row) and re.fullmatch(r"\d{1,18}", row[j])]
    steps = [b - a for a, b in pairwise(counts)]
    return steps.count(1) > max(1, 0.8 * len(body) - 1)


def _chosen(
    column: str | None, header: tuple[str, ...], choices: list[int], width: int, start: int
) -> int | None:
    """The position of the column to read, or None for every number, row by row."""
    if column is None:
        if len(choices) == 1 and (header or width > 1):
            return choices[0]
        if not header and choices == list(range(choices[0], choices[-1] + 1)):
            return None
        names = [repr(header[j]) if j < len(header) else str(j + 1) for j in choices[:8]]
        raise InputError(
            f"line {start:,} has numbers in the columns {', '.join(names)}"
            f"{' and more' * (len(choices) > 8)}; choose one with --column, or pass --column all"
        )
    for spelling in (str, _folded):
        found = [j for j, name in enumerate(header) if spelling(name) == spelling(column)]
        if len(found) == 1:
            return found[0]
        if found:
            raise InputError(f"two columns are called {column!r}; give a position, from 1")
    if column == "all":
        return None
    if column.isdecimal() and len(column) < 9:
        return check.integer(int(column), "--column", 1, len(header) or width) - 1
    if not header:
        raise InputError(f"no header names the columns; give a position in place of {column!r}")
    raise check.unknown("column", column, filter(None, header))


def _folded(name: str) -> str:
    return " ".join(name.casefold().replace("_", " ").split())


def _too_wide(line: int, cells: int, width: int) -> InputError:
    return InputError(
        f"line {line:,} has {cells} cells where the table has {width}; if commas stand inside "
        "numbers, save the file with semicolons or with decimal points"
    )
