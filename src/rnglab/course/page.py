"""The page that a solution writes on. It only records; the report and the terminal each show it."""

import inspect
import numbers
from collections.abc import Callable, Iterable, Mapping, Sequence
from typing import TYPE_CHECKING, Any

import attrs
import numpy as np

from rnglab.estimators import Estimate
from rnglab.generators import Generator

if TYPE_CHECKING:
    import matplotlib.figure
    from matplotlib.axes import Axes

FAR = 2.5  # half-widths of a 95% interval: about 5 standard errors, or one miss in a million


@attrs.frozen
class Text:
    markdown: str


@attrs.frozen
class Code:
    source: str


@attrs.frozen
class Table:
    headers: list[str]
    rows: list[list[str]]


@attrs.frozen
class Figure:
    caption: str
    drawing: "matplotlib.figure.Figure"


@attrs.frozen
class Result:
    """A computed value, with its interval if it was simulated and the exact value if known."""

    name: str
    value: Any
    exact: Any = None
    estimate: Estimate | None = None

    @property
    def covers(self) -> bool | None:
        """Whether the interval holds the exact value; None without both."""
        return None if self.estimate is None or self.exact is None else self.exact in self.estimate

    @property
    def is_far_off(self) -> bool:
        """Whether the interval misses by more than chance explains."""
        if self.estimate is None or self.covers is not False:
            return False
        end = self.estimate.low if self.exact < self.value else self.estimate.high
        return bool(abs(self.exact - self.value) > FAR * abs(end - self.value))

    def cells(self) -> tuple[str, str, str, str]:
        """The name, the value, the interval and the exact value, as text."""
        exact = "" if self.exact is None else show(self.exact)
        if self.estimate is None:
            return self.name, show(self.value), "", exact
        value, low, high = self.estimate.rounded()
        verdict = " far off" if self.is_far_off else " missed" if self.covers is False else ""
        level = "" if self.estimate.level == 0.95 else f" at {100 * self.estimate.level:g}%"
        return self.name, value, f"[{low}, {high}]{level}{verdict}", exact

    def as_dict(self) -> dict[str, Any]:
        data = {"name": self.name, "value": self.value}
        if self.exact is not None:
            data["exact"] = self.exact
        if self.estimate is not None:
            for key in ("std_error", "low", "high", "level", "n", "method", "warnings"):
                data[key] = plain(getattr(self.estimate, key))
        return data


@attrs.frozen
class Results:
    """Results that follow one another, and so share a table."""

    rows: list[Result]

    def table(self) -> Table:
        """Without the columns that would be empty."""
        headers = ("result", "value", "95% interval", "exact")
        rows = [result.cells() for result in self.rows]
        used = [i for i in range(len(headers)) if any(row[i] for row in rows)]
        return Table([headers[i] for i in used], [[row[i] for i in used] for row in rows])

    def warnings(self) -> list[str]:
        return [f"{r.name}: {w}" for r in self.rows if r.estimate for w in r.estimate.warnings]


Block = Text | Code | Table | Figure | Results


@attrs.define
class Page:
    """What `work(page, rng)` writes on. `new_generator()` gives `rng` again, freshly seeded."""

    new_generator: Callable[[], Generator]
    blocks: list[Block] = attrs.field(factory=list)

    def text(self, markdown: str) -> None:
        """Markdown, with LaTeX between dollar signs."""
        self.blocks.append(Text(inspect.cleandoc(markdown)))

    def code(self, *definitions: Any) -> None:
        """The source of functions or classes, so that the code shown is the code that ran."""
        sources = [inspect.getsource(definition).rstrip() for definition in definitions]
        self.blocks.append(Code("\n\n\n".join(sources)))

    def result(self, name: str, value: Any, exact: Any = None) -> None:
        """A number, a list, a text or an `Estimate`. A page's first result is its headline."""
        if isinstance(value, Estimate):
            result = Result(name, plain(value.value), plain(exact), value)
        else:
            result = Result(name, plain(value), plain(exact))
        last = self.blocks[-1] if self.blocks else None
        # A long list would squeeze the columns of single numbers, so the two keep apart.
        if isinstance(last, Results) and _is_list(last.rows[-1]) == _is_list(result):
            last.rows.append(result)
        else:
            self.blocks.append(Results([result]))

    def table(self, headers: Sequence[str], rows: Iterable[Iterable[Any]]) -> None:
        cells = [[show(plain(cell)) for cell in row] for row in rows]
        self.blocks.append(Table(list(headers), cells))

    def figure(self, caption: str, height: float = 3.4) -> "Axes":
        """Axes to draw on, `height` inches high."""
        return self.panels(caption, 1, height)[0]

    def panels(self, caption: str, count: int, height: float = 3.0) -> list["Axes"]:
        """Several axes side by side, under one caption."""
        import matplotlib.figure

        from rnglab.plots._style import axes

        drawing = matplotlib.figure.Figure(figsize=(6.4, height), layout="constrained")
        self.blocks.append(Figure(caption, drawing))
        return [axes(ax) for ax in drawing.subplots(1, count, squeeze=False)[0]]

    @property
    def results(self) -> list[Result]:
        return [r for block in self.blocks if isinstance(block, Results) for r in block.rows]


def _is_list(result: Result) -> bool:
    return isinstance(result.value, list)


def plain(value: Any) -> Any:
    """The value in the types that JSON has."""
    if isinstance(value, np.ndarray | np.generic):
        value = value.tolist()
    if value is None or isinstance(value, str | int):
        return value
    if isinstance(value, numbers.Real):
        return float(value)
    if isinstance(value, Mapping):
        return {str(key): plain(item) for key, item in value.items()}
    return [plain(item) for item in value] if isinstance(value, Iterable) else str(value)


def show(value: Any) -> str:
    """Seven significant digits, as R prints.

    >>> show([0.49903226, True, [2, 6]])
    '0.4990323, yes, (2, 6)'
    """
    if isinstance(value, bool):
        return "yes" if value else "no"
    if isinstance(value, float):
        return f"{value:.7g}"
    if isinstance(value, list):
        return ", ".join(f"({show(v)})" if isinstance(v, list) else show(v) for v in value)
    return str(value)
