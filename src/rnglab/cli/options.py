"""The options that several commands share, so that each is spelled and checked one way."""

from pathlib import Path
from typing import Annotated

import typer

from rnglab.cli.files import check_writable

DEFAULT_GENERATOR = "pcg64"
DEFAULT_SEED = 1
PLOT_SUFFIXES = (".png", ".svg", ".pdf", ".jpg", ".jpeg")


def _check_plot(path: Path | None) -> Path | None:
    return path and check_writable(path, PLOT_SUFFIXES)


GeneratorOption = Annotated[
    str,
    typer.Option(
        "--generator",
        "-g",
        metavar="NAME",
        help='A name from `rnglab list`, a recurrence such as "5x + 1 mod 16", or mine.py:MyClass.',
    ),
]
SeedOption = Annotated[int, typer.Option("--seed", "-s", help="Where the generator starts.")]
JsonOption = Annotated[bool, typer.Option("--json", help="Print JSON and nothing else.")]
PlotOption = Annotated[
    Path | None,
    typer.Option(
        "--plot", metavar="FILE", callback=_check_plot, help="Save a figure: .png, .svg or .pdf."
    ),
]
