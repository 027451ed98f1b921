"""Laws found by counting every case, with no statistics at all."""

from rnglab.verify.exact.law import ExactLaw
from rnglab.verify.exact.paths import exact_law
from rnglab.verify.exact.period import period_law

__all__ = ["ExactLaw", "exact_law", "period_law"]
