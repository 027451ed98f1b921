def shares(draws: list[int], k: int) -> list[float]:
    """The estimates of p(0), p(1), ..., p(k). Some draws may be larger than k."""
    raise NotImplementedError


def interval(hits: int, n: int) -> tuple[float, float]:
    """A 95% interval, by any method, for the chance of something seen `hits` times in n."""
    raise NotImplementedError


MISSES = ...  # on average, how many of 40 such intervals miss when the sampler is right?
