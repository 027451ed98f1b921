"""Distributions: the methods that turn uniforms into other laws, and the named families."""

from rnglab.distributions.protocol import Distribution, Law

__all__ = ["Distribution", "Law"]
