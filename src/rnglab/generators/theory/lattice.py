"""The shortest vector of a lattice, in exact arithmetic.

A lattice is all the whole-number combinations of some basis vectors. First the basis is made
short and nearly square (Lenstra, Lenstra and Lovász, 1982). That leaves so few combinations
that could be shorter still that all of them can be tried (Fincke and Pohst, 1985).

>>> shortest_vectors([[101, 0], [-12, 1]])
[(5, 8), (-5, -8)]

Key: take from b[i] its shadow on the vectors before it. `height[i]` is the squared length of
what is left, and `mu[i][j]` says how much of what is left of b[j] was taken.
"""

from collections.abc import Iterator, Sequence
from fractions import Fraction
from itertools import count, takewhile

Vector = tuple[int, ...]


def shortest_vectors(basis: Sequence[Sequence[int]]) -> list[Vector]:
    """All the non-zero vectors of least length."""
    b = reduced(basis)
    mu, height = _gram_schmidt(b)

    def extend(later: Vector, room: Fraction) -> Iterator[Vector]:
        """All ways to complete the last coefficients that add at most `room` to the length²."""
        i = len(b) - len(later) - 1
        if i < 0:
            yield later
            return
        centre = -sum((k * mu[j][i] for j, k in enumerate(later, i + 1)), Fraction(0))
        for outward in (count(centre // 1 + 1), count(centre // 1, -1)):
            for k in takewhile(lambda k: (k - centre) ** 2 * height[i] <= room, outward):
                yield from extend((k, *later), room - (k - centre) ** 2 * height[i])

    combinations = extend((), Fraction(min(dot(row, row) for row in b)))
    vectors = [tuple(dot(k, column) for column in zip(*b, strict=True)) for k in combinations]
    least = min(dot(v, v) for v in vectors if any(v))
    return sorted((v for v in vectors if dot(v, v) == least), reverse=True)


def reduced(basis: Sequence[Sequence[int]]) -> list[list[int]]:
    """A short basis of the same lattice, by the LLL algorithm: Euclid's, for vectors."""
    b = [list(row) for row in basis]
    mu, height = _gram_schmidt(b)
    i = 1
    while i < len(b):  # ends, as each swap takes a quarter or more off a positive whole number
        for j in reversed(range(i)):
            if k := round(mu[i][j]):
                b[i] = [x - k * y for x, y in zip(b[i], b[j], strict=True)]
                mu[i] = [x - k * y for x, y in zip(mu[i], mu[j], strict=True)]
        if height[i] + mu[i][i - 1] ** 2 * height[i - 1] >= height[i - 1] * 3 / 4:
            i += 1
        else:
            b[i - 1], b[i] = b[i], b[i - 1]
            _swap(mu, height, i)
            i = max(i - 1, 1)
    return b


def dot(u: Sequence[int], v: Sequence[int]) -> int:
    return sum(x * y for x, y in zip(u, v, strict=True))


def _gram_schmidt(b: list[list[int]]) -> tuple[list[list[Fraction]], list[Fraction]]:
    mu = [[Fraction(i == j) for j in range(len(b))] for i in range(len(b))]
    height: list[Fraction] = []
    for i in range(len(b)):
        for j in range(i + 1):
            shadows = sum((mu[i][k] * mu[j][k] * height[k] for k in range(j)), Fraction(0))
            if j < i:
                mu[i][j] = (dot(b[i], b[j]) - shadows) / height[j]
            else:
                height.append(dot(b[i], b[i]) - shadows)
    return mu, height


def _swap(mu: list[list[Fraction]], height: list[Fraction], i: int) -> None:
    """What `_gram_schmidt` would now give, after b[i - 1] and b[i] have changed places."""
    old = mu[i][i - 1]
    first = height[i] + old**2 * height[i - 1]
    new = old * height[i - 1] / first
    height[i - 1], height[i] = first, height[i - 1] * height[i] / first
    mu[i - 1][: i - 1], mu[i][: i - 1] = mu[i][: i - 1], mu[i - 1][: i - 1]
    mu[i][i - 1] = new
    for row in mu[i + 1 :]:
        along = row[i - 1] - old * row[i]
        row[i - 1], row[i] = row[i] + new * along, along
