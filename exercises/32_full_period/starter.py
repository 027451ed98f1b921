def has_full_period(a: int, c: int, m: int) -> bool:
    """It must be quick for a modulus such as 2**32 or 10**10."""
    raise NotImplementedError


A = ...  # for m = 3600, with 1 < A < 3600
C = ...
MULTIPLIERS = ...  # how many a in range(3600) can give full period
