"""Rejection: propose from an easy law, and keep each candidate with the right chance."""

from rnglab.distributions.rejection.envelope import Rejection
from rnglab.distributions.rejection.ratio_of_uniforms import RatioOfUniforms
from rnglab.distributions.rejection.trials import Trials
from rnglab.distributions.rejection.tuning import Tuning, tune_proposal

__all__ = ["Rejection", "RatioOfUniforms", "Trials", "tune_proposal", "Tuning"]
