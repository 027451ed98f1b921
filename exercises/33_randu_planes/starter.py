COEFFICIENTS = ...  # (p, q, r), as small as you can find
PLANES = ...  # how many of them the triples lie on
SPACING = ...  # the distance between neighbouring planes
