from collections.abc import Callable

Pick = Callable[[list[int], float], int]


def make_property(pick: Pick) -> Callable[[], None]:
    """A test of this `pick`, decorated with Hypothesis's `@given`. Return it; do not call it."""
    raise NotImplementedError
