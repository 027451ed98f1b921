def cdf_of_v(v: float) -> float:
    """P(1 - U <= v), for any real v."""
    raise NotImplementedError


SAME_LAW = ...  # True or False: -log(U) and -log(1 - U) have the same law
SAME_NUMBERS = ...  # True or False: from one seed they give the same numbers
