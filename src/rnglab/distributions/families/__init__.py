"""The named families. Each is both a `Distribution` and a `Law`."""

from rnglab.distributions.families.beta import Beta
from rnglab.distributions.families.binomial import Bernoulli, Binomial
from rnglab.distributions.families.discrete_uniform import DiscreteUniform
from rnglab.distributions.families.exponential import Exponential
from rnglab.distributions.families.gamma import ChiSquared, Erlang, Gamma
from rnglab.distributions.families.geometric import Geometric, NegativeBinomial
from rnglab.distributions.families.hypergeometric import Hypergeometric
from rnglab.distributions.families.normal import LogNormal, Normal
from rnglab.distributions.families.pareto import Pareto
from rnglab.distributions.families.poisson import Poisson
from rnglab.distributions.families.student import StudentT
from rnglab.distributions.families.symmetric import Cauchy, Laplace, Logistic
from rnglab.distributions.families.triangular import Triangular
from rnglab.distributions.families.uniform import Uniform
from rnglab.distributions.families.weibull import Weibull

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
    "Pareto",
    "Beta",
    "Weibull",
    "Triangular",
    "StudentT",
    "Bernoulli",
    "Binomial",
    "Poisson",
    "Geometric",
    "NegativeBinomial",
    "Hypergeometric",
    "DiscreteUniform",
]

FAMILIES: dict[str, type] = {name.lower(): globals()[name] for name in __all__}
__all__ += ["FAMILIES"]
