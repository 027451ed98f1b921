"""Tables of text, for a prompt and for a page. A cell is never read as markup."""

import html
from collections.abc import Iterable, Sequence


def text_table(headers: Sequence[str], rows: Iterable[Sequence[str]]) -> str:
    """Columns aligned on the right.

    >>> print(text_table(["n", "square"], [["12", "144"]]))
     n  square
    12     144
    """
    table = [headers, *rows]
    widths = [max(map(len, column)) for column in zip(*table, strict=True)]
    return "\n".join("  ".join(map(str.rjust, row, widths)).rstrip() for row in table)


def html_table(
    headers: Sequence[str], rows: Iterable[Sequence[str]], notes: Iterable[str] = ()
) -> str:
    """The table, and under it a paragraph for each note."""

    def line(tag: str, cells: Sequence[str]) -> str:
        return "<tr>" + "".join(f"<{tag}>{html.escape(cell)}</{tag}>" for cell in cells) + "</tr>"

    head, body = line("th", headers), "".join(line("td", row) for row in rows)
    # The class stops a notebook from typesetting what stands between two dollar signs.
    table = f'<table class="tex2jax_ignore"><thead>{head}</thead><tbody>{body}</tbody></table>'
    return table + "".join(f"<p>{html.escape(note)}</p>" for note in notes)
