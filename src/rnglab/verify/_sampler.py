"""What counts as a sampler: a `Distribution`, or any function of a generator."""

import inspect
import pickle
import reprlib
import sys
from collections.abc import Callable
from typing import Any

from rnglab.distributions import Distribution
from rnglab.generators import Generator

Sampler = Distribution | Callable[[Generator], Any]


def as_function(sampler: Any) -> Callable[[Generator], Any]:
    if isinstance(sampler, type):
        raise TypeError(f"the sampler {sampler.__name__} is a class; call it with its parameters")
    fn: Callable[[Generator], Any] = getattr(sampler, "sample", sampler)
    if not callable(fn):
        raise TypeError(
            f"the sampler must be a Distribution or a function of a generator, not "
            f"{reprlib.repr(sampler)}; pass the function itself, without calling it"
        )
    try:
        inspect.signature(fn, follow_wrapped=False).bind("rng")
    except TypeError as error:
        raise TypeError(
            f"the sampler must take one argument, the generator ({error}); "
            "fix any others with a lambda, as in lambda rng: sampler(rng, 2.5)"
        ) from None
    except ValueError:
        pass  # compiled functions do not tell their signature
    return fn


def global_randomness() -> dict[str, bytes]:
    """The states of the global generators, if anyone has loaded them. Nothing is drawn."""
    getters = {"random": "getstate", "numpy.random": "get_state"}
    return {
        name: pickle.dumps(getattr(sys.modules[name], getter)())
        for name, getter in getters.items()
        if name in sys.modules
    }
