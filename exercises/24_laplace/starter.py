from rnglab import Generator


def quantile(p: float) -> float:
    """The x with F(x) = p."""
    raise NotImplementedError


def laplace(rng: Generator) -> float:
    raise NotImplementedError


def standard_error(p: float, n: int) -> float:
    """Of the sample's p-quantile, for a large sample of n."""
    raise NotImplementedError
