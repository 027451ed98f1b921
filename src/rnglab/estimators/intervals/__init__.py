"""Intervals for data at hand."""
