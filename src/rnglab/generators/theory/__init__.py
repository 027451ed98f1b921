"""Why a generator behaves as it does: cycles, periods, lattices, and how to predict it."""

from rnglab.generators.theory.explanation import PeriodExplanation, explain_period
from rnglab.generators.theory.periods import Orbit, census, orbit
from rnglab.generators.theory.prediction import clone_mt19937, recover_lcg, untemper
from rnglab.generators.theory.spectral import SpectralResult, spectral_test
from rnglab.generators.theory.state_graph import Cycle, Cycles, cycles

__all__ = [
    "cycles",
    "Cycle",
    "Cycles",
    "orbit",
    "Orbit",
    "census",
    "explain_period",
    "PeriodExplanation",
    "spectral_test",
    "SpectralResult",
    "recover_lcg",
    "untemper",
    "clone_mt19937",
]
