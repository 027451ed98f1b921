"""Figures of what the other layers return. Each function takes an optional `ax` and returns it."""

from rnglab.plots import distributions, estimates, generators
from rnglab.plots.distributions import *  # noqa: F403
from rnglab.plots.estimates import *  # noqa: F403
from rnglab.plots.generators import *  # noqa: F403

__all__: list[str] = []
__all__ += generators.__all__
__all__ += distributions.__all__
__all__ += estimates.__all__
