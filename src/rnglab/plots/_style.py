"""One look for every figure, set on each `Axes` and never in matplotlib's global settings."""

from matplotlib.axes import Axes

SIZE = (6.4, 3.6)  # inches

# Okabe and Ito's palette, whose colours stay apart under the common kinds of colour blindness.
BLUE = "#0072B2"
ORANGE = "#E69F00"
GREEN = "#009E73"
RED = "#D55E00"
GREY = "#666666"


def axes(ax: Axes | None = None) -> Axes:
    """The given axes, or those of a new figure, with a light frame and grid."""
    if ax is None:
        from matplotlib import pyplot  # only now, since it may look for a window to open

        _, ax = pyplot.subplots(figsize=SIZE, layout="constrained")
    for side, spine in ax.spines.items():
        spine.set(color=GREY, visible=side not in ("top", "right"))
    ax.tick_params(color=GREY, labelsize=9)
    ax.grid(color="#E8E8E8", linewidth=0.6)
    ax.set_axisbelow(True)
    return ax


def legend(ax: Axes) -> None:
    """A key to whatever has a label, placed where it hides least."""
    if ax.get_legend_handles_labels()[0]:
        ax.legend(loc="best", fontsize=9, framealpha=0.85, edgecolor="none")


def literal(text: object) -> str:
    """Text that matplotlib will show as it is, and not as mathematics between dollar signs."""
    escaped = str(text).replace("$", r"\$")
    return f" {escaped}" if escaped.startswith("_") else escaped  # a legend skips "_names"
