"""Generators and their theory."""

from rnglab.generators.protocol import Generator

__all__ = ["Generator"]
