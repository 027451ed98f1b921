"""R's random numbers: its seeding, and one file for each of its samplers."""

from rnglab.compat.r.stream import R

__all__ = ["R"]
