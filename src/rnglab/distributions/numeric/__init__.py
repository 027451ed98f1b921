"""Laws given only by a formula: any pdf, cdf or pmf, inverted numerically."""

__all__: list[str] = []
