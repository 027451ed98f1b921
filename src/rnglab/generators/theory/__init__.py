"""Why a generator behaves as it does: cycles, periods, lattices, and how to predict it."""

from rnglab.generators.theory.state_graph import Cycle, Cycles, cycles

__all__ = ["cycles", "Cycle", "Cycles"]
