"""Rival ways to draw a normal, side by side. `Normal` itself inverts."""

from rnglab.distributions.normals.pairs import BoxMuller, Polar
from rnglab.distributions.normals.ziggurat import Ziggurat

__all__ = ["BoxMuller", "Polar", "Ziggurat"]
