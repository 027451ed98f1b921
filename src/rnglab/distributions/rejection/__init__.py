"""Rejection: propose from an easy law, and keep each candidate with the right chance."""

__all__: list[str] = []
