"""rnglab: randomness from scratch, from modular arithmetic to a confidence interval."""
