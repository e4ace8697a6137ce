"""Families of small EII codes to try statements on."""

from __future__ import annotations

import contextlib
import itertools
import random
from collections.abc import Iterable, Iterator, Sequence

from sage.matrix.constructor import matrix

from .._basics import Code, Field, FieldLike, Matrix, as_field, as_int, element_from_integer, rank
from ..codes import AdditiveCode, EIICode, EIIProductCode, EIIReedSolomonCode, UVector
from ..families import best_vertical, horizontal_chains, reed_solomon_chain, spanned_by

_KINDS = ("EII", "EII-PC", "EII-RS")


def every_u(field: FieldLike, *, max_m: int, max_n: int, kind: str = "EII", seed: int = 0) -> list[EIICode]:
    """Return one code for every u of every shape up to a limit, including u_0 = 0, s_t = 0 and u_t < n.

    INPUT:

    - ``field`` -- a finite field or its order
    - ``max_m``, ``max_n`` -- the most rows and columns
    - ``kind`` -- ``"EII"`` or ``"EII-PC"`` for seeded components, each of them either a random code or a good one
      from :mod:`eii_sage.families`; or ``"EII-RS"`` for each u that has Reed-Solomon components
    - ``seed`` -- the same seed gives the same codes

    EXAMPLES:

    Here (0, 1) comes twice, with two levels and with u_t = 1::

        >>> from eii_sage import verify
        >>> [C.u_vector() for C in verify.every_u(GF(3), max_m=2, max_n=2, kind="EII-RS") if C.length() == 4]
        [(0, 0), (0, 1), (0, 1), (0, 2), (1, 1), (1, 2)]
    """
    shapes = itertools.product(*(range(1, limit + 1) for limit in _limits(max_m, max_n)))
    vectors = (
        reading
        for m, n in shapes
        for u in itertools.combinations_with_replacement(range(n + 1), m)
        for reading in _readings(u, n)
    )
    return list(_codes(as_field(field), vectors, kind, seed))


def random_codes(
    field: FieldLike, *, count: int, max_m: int, max_n: int, kind: str = "EII", seed: int = 0
) -> list[EIICode]:
    """Return ``count`` codes with a random shape and u. The other arguments are those of :func:`every_u`.

    EXAMPLES::

        >>> from eii_sage import verify
        >>> len(verify.random_codes(GF(4), count=5, max_m=6, max_n=6, kind="EII-PC"))
        5
    """
    limits, generator = _limits(max_m, max_n), random.Random(as_int(seed, "seed"))

    def vectors() -> Iterator[UVector]:
        while True:
            # The larger of two draws, since every_u covers the small shapes.
            m, n = (max(generator.randint(1, limit), generator.randint(1, limit)) for limit in limits)
            if readings := _readings(sorted(generator.randint(0, n) for _ in range(m)), n):
                yield generator.choice(readings)

    return list(itertools.islice(_codes(as_field(field), vectors(), kind, seed), as_int(count, "count", minimum=0)))


def random_matrix(field: Field, height: int, width: int, generator: random.Random) -> Matrix:
    """Return a matrix with entries from a seeded generator, which is the same in every version of Sage."""
    q = int(field.order())
    return matrix(
        field, height, width, [element_from_integer(field, generator.randrange(q)) for _ in range(height * width)]
    )


def _limits(max_m: int, max_n: int) -> tuple[int, int]:
    return as_int(max_m, "max_m", minimum=1), as_int(max_n, "max_n", minimum=1)


def _readings(u: Sequence[int], n: int) -> list[UVector]:
    """Return u with s_t = 0, if it does not end in n, and with its last value as u_t, if it has two values."""
    distinct = len(set(u))
    return [UVector(u, n, levels=t) for t in (distinct, distinct - 1) if t > 0 and (t < distinct or u[-1] < n)]


def _codes(field: Field, vectors: Iterable[UVector], kind: str, seed: int) -> Iterator[EIICode]:
    if kind not in _KINDS:
        raise ValueError(f"kind must be one of {', '.join(map(repr, _KINDS))}, not {kind!r}")
    generator = random.Random(as_int(seed, "seed"))
    for u in vectors:
        (m, n), tails = u.array_shape(), u.tail_sums()[:0:-1]
        if kind == "EII-RS":
            with contextlib.suppress(ValueError):  # the field is too small for this u
                yield _reed_solomon(field, u)
            continue
        horizontal = _chain(field, n, u.values()[:-1], generator)
        if kind == "EII-PC":
            yield EIIProductCode(u, horizontal, _chain(field, m, tails, generator))
        else:
            widths = u.widths()[::-1]
            yield EIICode(
                u, horizontal, [_vertical(field, w, m, r, generator) for w, r in zip(widths, tails, strict=True)]
            )


def _reed_solomon(field: Field, u: UVector) -> EIIProductCode:
    (m, n), values, tails = u.array_shape(), u.values()[:-1], u.tail_sums()[:0:-1]
    if u.values()[-1] == n:
        return EIIReedSolomonCode(field, n, u)
    horizontal = reed_solomon_chain(field, n, redundancies=values).codes(values)
    return EIIProductCode(u, horizontal, reed_solomon_chain(field, m, redundancies=tails).codes(tails))


def _chain(field: Field, n: int, redundancies: Sequence[int], generator: random.Random) -> list[Code]:
    if generator.random() < 0.5:
        return generator.choice(horizontal_chains(field, n)).codes(redundancies)
    # The first rows of a unit upper triangular matrix span codes that are systematic on their first symbols.
    rows = random_matrix(field, n, n, generator)
    for i in range(n):
        for j in range(i + 1):
            rows[i, j] = int(i == j)
    return [spanned_by(rows.matrix_from_rows(range(n - redundancy))) for redundancy in redundancies]


def _vertical(field: Field, width: int, m: int, redundancy: int, generator: random.Random) -> AdditiveCode:
    if generator.random() < 0.5:
        return best_vertical(field, width, m, redundancy).code()
    while True:
        rows = random_matrix(field, (m - redundancy) * width, m * width, generator)
        if rank(rows) == rows.nrows():
            return AdditiveCode(rows, width)
