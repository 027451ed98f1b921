"""Pictures of a generator: its state graph, and the lattice that its outputs lie on."""

import cmath
import math

import numpy as np
from matplotlib.axes import Axes
from matplotlib.patches import Circle, PathPatch, Polygon
from matplotlib.textpath import TextPath
from matplotlib.transforms import Affine2D

from rnglab.errors import InputError
from rnglab.generators import LCG
from rnglab.generators.theory import cycles
from rnglab.generators.theory.recurrence import Recurrence
from rnglab.plots._state_layout import corners, lay_out
from rnglab.plots._style import BLUE, GREY, axes

__all__ = ["plot_state_graph"]

MAX_STATES = 128  # more cannot be read
NODE = 0.27  # the radius of a state's disc, where neighbours stand 1 apart


def plot_state_graph(lcg: LCG, ax: Axes | None = None) -> Axes:
    """An arrow from each state to the next. States on cycles are filled, and tails are hollow."""
    rule = Recurrence.of(lcg)
    if rule.m > MAX_STATES:
        raise InputError(
            f"{rule} has too many states to draw, as the limit is m = {MAX_STATES}; "
            "plot_pairs shows a larger generator"
        )
    found = cycles(lcg)
    places, cyclic = lay_out(found, rule), {x for cycle in found for x in cycle.states}
    ax = axes(ax)
    for x, place in places.items():
        y, colour = rule.step(x), BLUE if x in cyclic else GREY
        _draw_arrow(ax, _route(place, places[y], bent=x != y and rule.step(y) == x), colour)
        fill, ink = (BLUE, "white") if x in cyclic else ("white", "black")
        ax.add_patch(Circle((place.real, place.imag), NODE, fc=fill, ec=colour, zorder=3))
        _draw_label(ax, str(x), place, ink)
    low, high = corners(places)
    ax.set(xlim=(low.real, high.real), ylim=(low.imag, high.imag), aspect="equal")
    ax.set_axis_off()
    ax.set_title(_title(rule), fontsize=11)
    return ax


def _route(start: complex, end: complex, bent: bool) -> list[complex]:
    """Points along an arrow, from the rim of one disc to the rim of the next."""
    t = np.linspace(0, 1, 200)
    if start == end:  # a loop, on the slant that the tails leave free most often
        outward = 0.3 * cmath.rect(1, 0.25 * math.pi)
        path = start + outward * (1.1 - 0.8 * np.exp(-2j * math.pi * t))
    else:
        path = start + (end - start) * (t + (0.7j * t * (1 - t) if bent else 0))
    return [z for z in path if min(abs(z - start), abs(z - end)) > NODE]


def _draw_arrow(ax: Axes, route: list[complex], colour: str) -> None:
    tip = route[-1]
    shaft = [z for z in route if abs(z - tip) > 0.13]
    back = (shaft[-1] - tip) / abs(shaft[-1] - tip)
    head = [tip, tip + back * (0.16 + 0.06j), tip + back * (0.16 - 0.06j)]
    ax.plot(np.real(shaft), np.imag(shaft), color=colour, linewidth=1)
    ax.add_patch(Polygon([(z.real, z.imag) for z in head], fc=colour, ec="none"))


def _draw_label(ax: Axes, text: str, place: complex, colour: str) -> None:
    """Text as a shape, so that it fits its disc at any size of figure."""
    shape = TextPath((0, 0), text, size=10)
    centre = (shape.vertices.min(axis=0) + shape.vertices.max(axis=0)) / 2  # type: ignore[union-attr]
    scale = NODE * (0.1 if len(text) < 3 else 0.08)
    move = Affine2D().translate(*-centre).scale(scale).translate(place.real, place.imag)
    ax.add_patch(
        PathPatch(shape.transformed(move), fc=colour, ec="none", zorder=4, label=f"_{text}")
    )


def _title(rule: Recurrence) -> str:
    return str(rule).replace("->", "→")
