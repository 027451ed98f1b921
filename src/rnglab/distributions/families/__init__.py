"""The named families. Each is both a `Distribution` and a `Law`."""

from rnglab.distributions.families.binomial import Bernoulli, Binomial
from rnglab.distributions.families.exponential import Exponential
from rnglab.distributions.families.gamma import ChiSquared, Erlang, Gamma
from rnglab.distributions.families.geometric import Geometric, NegativeBinomial
from rnglab.distributions.families.normal import LogNormal, Normal
from rnglab.distributions.families.poisson import Poisson
from rnglab.distributions.families.symmetric import Cauchy, Laplace, Logistic
from rnglab.distributions.families.uniform import Uniform

__all__ = [
    "Uniform",
    "Exponential",
    "Erlang",
    "Gamma",
    "ChiSquared",
    "Normal",
    "LogNormal",
    "Laplace",
    "Logistic",
    "Cauchy",
    "Bernoulli",
    "Binomial",
    "Poisson",
    "Geometric",
    "NegativeBinomial",
]

FAMILIES: dict[str, type] = {name.lower(): globals()[name] for name in __all__}
__all__ += ["FAMILIES"]
