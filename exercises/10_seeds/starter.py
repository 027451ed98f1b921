from collections.abc import Callable

from rnglab import Generator


def six_means(new_generator: Callable[[], Generator], case: int) -> list[float]:
    """The six means in case 1, 2 or 3. Calling `new_generator()` resets the seed."""
    raise NotImplementedError


RANGE_IN_CASE_2 = ...
RANGE_IN_CASE_3 = ...
RIGHT_CASE = ...  # 1, 2 or 3
