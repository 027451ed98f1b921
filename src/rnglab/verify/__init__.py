"""Is this sampler right, and is this generator random?"""

from rnglab.verify import battery
from rnglab.verify.battery import *  # noqa: F403
from rnglab.verify.exact import ExactLaw, exact_law, period_law
from rnglab.verify.samplers import Finding, SamplerReport, assert_samples, check_sampler

__all__ = [
    "check_sampler",
    "assert_samples",
    "SamplerReport",
    "Finding",
    "exact_law",
    "period_law",
    "ExactLaw",
]
__all__ += battery.__all__
