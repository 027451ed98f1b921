"""What rnglab raises. Each message gives the value, what is wrong with it and the likely mend.

A value of the wrong type raises the built-in `TypeError`.
"""

__all__ = ["RnglabError", "InputError", "EnvelopeError", "StalledError", "ExhaustedError"]


class RnglabError(ValueError):
    """The base of every error below."""


class InputError(RnglabError):
    """A parameter, function or file that cannot be used, or that is past a stated limit."""


class EnvelopeError(RnglabError):
    """A proposal that does not cover its target, so that the draws would have the wrong law."""


class StalledError(RnglabError):
    """A loop that reached its limit: a stuck generator or a hopeless proposal."""


class ExhaustedError(RnglabError):
    """A finite source of numbers, such as `Replay`, that has none left."""
