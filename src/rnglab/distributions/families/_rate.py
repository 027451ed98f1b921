"""A rate or a scale, whichever the reader's book uses. The one given is kept as it was given.

>>> from rnglab.distributions import Exponential
>>> wait = Exponential(scale=49)
>>> wait, wait.mean(), 1 / wait.rate
(Exponential(scale=49.0), 49.0, 49.00000000000001)
"""

from attrs import field, fields, frozen

from rnglab.distributions._parameters import AmbiguousError, spread


@frozen(init=False, repr=False)
class RateOrScale:
    rate: float
    scale: float = field(init=False, eq=False)
    _given: str = field(init=False, eq=False)

    def __init__(self, *, rate: float | None = None, scale: float | None = None) -> None:
        if (rate is None) == (scale is None):
            raise AmbiguousError("give exactly one of rate= and scale=; the scale is 1/rate")
        given, other = ("rate", "scale") if scale is None else ("scale", "rate")
        number = spread(rate if scale is None else scale, given)
        self._set(**{given: number, other: 1 / number}, _given=given)

    def _scaled(self, x: float) -> float:
        """x·scale, from the number that was given, since the other has been rounded."""
        return x * self.scale if self._given == "scale" else x / self.rate

    def _set(self, **values: object) -> None:
        for name, value in values.items():
            object.__setattr__(self, name, value)

    def __repr__(self) -> str:
        names = [f.name for f in fields(type(self)) if f.init and f.name != "rate"]
        shown = ", ".join(f"{name}={getattr(self, name)}" for name in [*names, self._given])
        return f"{type(self).__name__}({shown})"
