"""Figures of what the other layers return. Each function takes an optional `ax` and returns it."""

from rnglab.plots.distributions import *  # noqa: F403
