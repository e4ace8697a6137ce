"""Reed-Solomon codes and the other MDS codes."""

from __future__ import annotations

import functools
import itertools
from collections.abc import Iterable, Iterator

from sage.matrix.constructor import matrix
from sage.matrix.special import identity_matrix

from .._basics import Element, Field, FieldLike, Polynomial, as_field, as_int, element_from_integer, independent_rows
from ._chain import Chain, as_redundancy
from ._classical import parity_chain, repetition_code
from ._component import ComponentCode
from ._extension import primitive_element


def reed_solomon_chain(field: FieldLike, n: int, *, redundancies: Iterable[int] | None = None) -> Chain:
    """
    Return nested Reed-Solomon codes: shortened for n < q - 1, extended for n = q, doubly extended for n = q + 1.

    Check x has α^(xy) in position y, so the generator polynomials are (x - 1)(x - α)(x - α^2)... Here α is the
    field's generator, or the least primitive element if the generator is not primitive. The extended codes add the
    point 0, and the doubly extended codes then add the point at infinity.

    For n ≤ q every code of the chain is MDS. For n = q + 1 the usual codes are not nested, so their columns are
    rescaled, and the redundancies of the MDS codes must be at least 2 apart. In characteristic 2 they may also start
    with 2, 3, or else end with q - 2, q - 1.

    INPUT:

    - ``field`` -- a finite field or its order q
    - ``n`` -- the length, at most q + 1
    - ``redundancies`` -- for n = q + 1, those that must give MDS codes (default: the odd ones)

    EXAMPLES::

        >>> from eii_sage import families
        >>> families.reed_solomon_chain(GF(8), 7).codes([2, 4])
        [[7, 5] Reed-Solomon code over GF(8), [7, 3] Reed-Solomon code over GF(8)]
        >>> families.reed_solomon_chain(GF(8), 9, redundancies=[2, 5]).guaranteed_distance(5)
        6
    """
    field, n = as_field(field), as_int(n, "n", minimum=1)
    q = int(field.order())
    wanted = range(1, n, 2) if redundancies is None else [as_int(r, "a redundancy", minimum=0) for r in redundancies]
    if any(r >= n for r in wanted):
        raise ValueError(f"every redundancy must be less than the length {n}, not {max(wanted)}")
    if n > q + 1:
        raise ValueError(f"a Reed-Solomon code over GF({q}) has length at most {q + 1}, not {n}")
    if n <= q:
        name = "shortened " * (n < q - 1) + "extended " * (n == q) + "Reed-Solomon"
        return Chain(name, field, n, {r: r + 1 for r in range(n)}, functools.partial(_power_rows, field, n))
    wanted = sorted(set(wanted) - {0})
    if (steps := _nested_steps(field, wanted)) is not None:
        rows = functools.partial(_projective_rows, field, steps)
    elif (dual_steps := _nested_steps(field, [n - r for r in reversed(wanted)])) is not None:
        steps, rows = [n - r for r in reversed(dual_steps)], functools.partial(_dual_rows, field, dual_steps)
    else:
        raise ValueError(f"no nested MDS codes of length {n} over GF({q}) are known with the redundancies {wanted}")
    detail = "MDS for redundancies " + ", ".join(map(str, steps if len(steps) < 6 else [*steps[:3], "...", steps[-1]]))
    return Chain("doubly extended Reed-Solomon", field, n, {r: r + 1 for r in steps}, rows, detail)


def reed_solomon_code(field: FieldLike, n: int, k: int) -> ComponentCode:
    """
    Return the [n, k] code of :func:`reed_solomon_chain`, for any n up to q + 1.

    EXAMPLES::

        >>> from eii_sage import families
        >>> families.reed_solomon_code(GF(16), 5, 2)
        [5, 2] shortened Reed-Solomon code over GF(16)
        >>> families.reed_solomon_code(GF(16), 17, 8)
        [17, 8] doubly extended Reed-Solomon code over GF(16)
    """
    redundancy = as_redundancy(as_int(n, "n", minimum=1), k)
    return reed_solomon_chain(field, n, redundancies=[redundancy]).code(redundancy)


def mds_code(field: FieldLike, n: int, k: int) -> ComponentCode:
    """
    Return an [n, k, n - k + 1] code, for all parameters for which one is known.

    These are the Reed-Solomon codes, the trivial codes of any length, and in characteristic 2 the [q + 2, 3] and
    [q + 2, q - 1] codes of a hyperoval.

    EXAMPLES::

        >>> from eii_sage import families
        >>> families.mds_code(GF(4), 6, 3)
        [6, 3] hyperoval code over GF(4)
    """
    field, n = as_field(field), as_int(n, "n", minimum=1)
    redundancy = as_redundancy(n, k)
    if n <= field.order() + 1:
        return reed_solomon_code(field, n, k)
    if redundancy <= 1:
        return parity_chain(field, n).code(redundancy)
    if k == 1:
        return repetition_code(field, n)
    for chain in hyperoval_chains(field, n):
        if chain.guaranteed_distance(redundancy) == redundancy + 1:
            return chain.code(redundancy)
    raise ValueError(f"no [{n}, {k}] MDS code over GF({field.order()}) is known")


def hyperoval_chains(field: Field, n: int) -> list[Chain]:
    """Return a chain through each of the two MDS codes of length q + 2, if n is that length and q is even."""
    q = int(field.order())
    if n != q + 2 or q % 2 or q == 2:
        return []
    return [
        Chain("hyperoval", field, n, {3: 4}, functools.partial(_hyperoval_rows, field)),
        Chain("dual hyperoval", field, n, {q - 1: q}, functools.partial(_dual_hyperoval_rows, field)),
    ]


def _points(field: Field, count: int) -> list[Element]:
    alpha, q = primitive_element(field), field.order()
    return [alpha**y for y in range(min(count, q - 1))] + [field.zero()] * (count >= q)


def _power_rows(field: Field, n: int) -> Iterator[list[Element]]:
    points, row = _points(field, n), [field.one()] * n
    for _ in range(n):
        yield row
        row = [entry * point for entry, point in zip(row, points, strict=True)]


def _nested_steps(field: Field, wanted: list[int]) -> list[int] | None:
    """Fill the gaps between the wanted redundancies so that every step is 2 or 3, if that can be done."""
    steps = wanted[:1]
    for redundancy in wanted[1:]:
        if redundancy == steps[-1] + 1 and not (steps == [2] and field.characteristic() == 2):
            return None
        steps += [*range(steps[-1] + 2, redundancy - 1, 2), redundancy]
    return steps


def _dual_rows(field: Field, dual_steps: list[int]) -> Iterator[list[Element]]:
    """Yield the checks of the duals of a chain: the dual basis of its checks, from the last to the first."""
    rows = matrix(field, list(_projective_rows(field, dual_steps)))
    basis = independent_rows(rows.stack(identity_matrix(field, rows.ncols())))
    for column in reversed(basis.inverse().columns()):
        yield column.list()


def _projective_rows(field: Field, steps: list[int]) -> Iterator[list[Element]]:
    """Evaluate f / g on the projective line, where g has no roots and gains a factor at each step."""
    q = int(field.order())
    points = _points(field, q)
    if steps[:2] == [2, 3]:
        # Squaring is one-to-one, so 1 and x^2 alone already check an MDS code.
        powers, steps = [0, 2, 1], steps[1:]
    else:
        powers = list(range(steps[0])) if steps else []
    for power in powers:
        yield [point**power for point in points] + [field(int(power == steps[0] - 1))]
    scales = [field.one()] * q
    for previous, step in itertools.pairwise(steps):
        factor = _rootless_polynomial(field, step - previous)
        scales = [scale / factor(point) for scale, point in zip(scales, points, strict=True)]
        for power in range(step - previous):
            yield [scale * point**power for scale, point in zip(scales, points, strict=True)] + [field.zero()]


@functools.cache
def _rootless_polynomial(field: Field, degree: int) -> Polynomial:
    x, q = field["x"].gen(), int(field.order())
    candidates = (
        x**degree + element_from_integer(field, a % q) * x + element_from_integer(field, b)
        for a in range(1, q + 1)
        for b in range(1, q)
    )
    return next(candidate for candidate in candidates if candidate.is_irreducible())


def _hyperoval_rows(field: Field) -> Iterator[list[Element]]:
    points = _points(field, field.order())
    for power in range(3):
        yield [point**power for point in points] + [field(int(power == 2)), field(int(power == 1))]


def _dual_hyperoval_rows(field: Field) -> Iterator[list[Element]]:
    for row in ComponentCode(matrix(field, list(_hyperoval_rows(field)))).generator_matrix():
        yield row.list()
