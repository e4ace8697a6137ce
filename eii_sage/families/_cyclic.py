"""Cyclic, constacyclic and BCH codes. Position j holds the coefficient of x^j."""

from __future__ import annotations

import functools
import itertools
import math
from collections.abc import Iterator
from typing import Any

from sage.matrix.constructor import matrix
from sage.rings.finite_rings.finite_field_base import FiniteField
from sage.rings.polynomial.polynomial_element import Polynomial

from .._basics import Element, Field, FieldLike, as_field, as_int, primitive_length, splitting_degree
from ._chain import Chain, as_redundancy
from ._component import ComponentCode
from ._extension import extension_basis, extension_field, primitive_element


def remainder_rows(generator: Polynomial, length: int) -> list[list[Element]]:
    """Return the parity checks whose column j is x^j modulo ``generator``."""
    ring = generator.parent()
    remainders = itertools.accumulate(range(length - 1), lambda r, _: r * ring.gen() % generator, initial=ring.one())
    columns = list(remainders)
    return [[column[i] for column in columns] for i in range(generator.degree())]


def cyclic_code(generator: Polynomial, n: int) -> ComponentCode:
    """
    Return the cyclic or constacyclic code of length ``n`` with a given generator polynomial.

    INPUT:

    - ``generator`` -- a polynomial over a finite field that divides x^n - c for some c other than 0
    - ``n`` -- the length

    EXAMPLES::

        >>> from eii_sage import families
        >>> x = GF(2)["x"].gen()
        >>> families.cyclic_code(1 + x + x**4, 15)
        [15, 11] cyclic code over GF(2)
    """
    if not isinstance(generator, Polynomial) or not isinstance(generator.base_ring(), FiniteField):
        raise TypeError(f"generator must be a polynomial over a finite field, not {generator!r}")
    n = as_int(n, "n", minimum=1)
    if generator == 0:
        raise ValueError("generator must not be the zero polynomial")
    constant = generator.parent().gen() ** n % generator if generator.degree() else generator.parent().one()
    if constant.degree() != 0:
        raise ValueError(f"the generator {generator} divides no x^{n} - c with c other than 0")
    checks = matrix(generator.base_ring(), generator.degree(), n, remainder_rows(generator, n))
    return ComponentCode(checks, name="cyclic code" if constant == 1 else "constacyclic code")


def bch_chain(
    field: FieldLike, n: int, *, offset: int = 1, extended: bool = False, cyclic_length: int | None = None
) -> Chain:
    """
    Return the nested BCH codes whose zeros are β^offset, β^(offset+1), and so on.

    INPUT:

    - ``field`` -- a finite field or its order q
    - ``n`` -- the length of the codes, after any shortening and extension
    - ``offset`` -- the exponent of the first zero; 1 gives the narrow-sense codes
    - ``extended`` -- whether the last position is an overall parity symbol
    - ``cyclic_length`` -- the order of β; the codes are shortened at their highest powers of x. By default there is
      no shortening if the length is prime to q, and else the least possible q^e - 1 is taken.

    OUTPUT: a :class:`Chain` whose guaranteed distances are BCH bounds

    EXAMPLES::

        >>> from eii_sage import families
        >>> families.bch_chain(GF(2), 15).steps()
        {0: 1, 4: 3, 8: 5, 10: 7, 14: 15}
        >>> families.bch_chain(GF(4), 15, offset=0).guaranteed_distance(10)
        8
    """
    field, n = as_field(field), as_int(n, "n", minimum=2 if extended else 1)
    q, used = int(field.order()), n - bool(extended)
    if cyclic_length is None:
        cyclic_length = used if math.gcd(used, q) == 1 else primitive_length(q, used)
    cyclic_length = as_int(cyclic_length, "cyclic_length", minimum=used)
    if math.gcd(cyclic_length, q) != 1:
        raise ValueError(f"cyclic_length must be prime to q = {q}, not {cyclic_length}")
    offset = as_int(offset, "offset") % cyclic_length
    name = "shortened " * (cyclic_length > used) + "extended " * bool(extended) + "BCH"
    distances = _bch_bounds(q, n, cyclic_length, offset, bool(extended))
    rows = functools.partial(_bch_rows, field, used, cyclic_length, offset, bool(extended))
    return Chain(name, field, n, distances, rows, f"cyclic length {cyclic_length}, offset {offset}")


def bch_code(field: FieldLike, n: int, k: int, **options: Any) -> ComponentCode:
    """
    Return the [n, k] code of ``bch_chain(field, n, **options)``, which must be a BCH code and no mere subcode.

    EXAMPLES::

        >>> from eii_sage import families
        >>> families.bch_code(GF(2), 16, 7, extended=True)
        [16, 7] extended BCH code over GF(2)
    """
    chain = bch_chain(field, n, **options)
    redundancy = as_redundancy(chain.length(), k)
    if redundancy not in chain._members:
        dimensions = [chain.length() - r for r in sorted(chain._members)]
        raise ValueError(f"the {chain.name()} codes of length {n} have dimensions {dimensions}, not {k}")
    return chain.code(redundancy)


def cyclic_mds_chain(field: FieldLike) -> Chain:
    """
    Return the cyclic codes of length q + 1 with zeros β^-i, ..., β^i. Those of odd redundancy are MDS.

    EXAMPLES::

        >>> from eii_sage import families
        >>> families.cyclic_mds_chain(GF(8)).steps()
        {0: 1, 1: 2, 3: 4, 5: 6, 7: 8}
    """
    field = as_field(field)
    return bch_chain(field, field.order() + 1, offset=0)


def _cosets(q: int, cyclic_length: int, offset: int) -> Iterator[list[int]]:
    seen: set[int] = set()
    for step in range(cyclic_length):
        zero, coset = (offset + step) % cyclic_length, []
        while zero not in seen:
            seen.add(zero)
            coset.append(zero)
            zero = zero * q % cyclic_length
        if coset:
            yield coset


def _bch_bounds(q: int, n: int, cyclic_length: int, offset: int, extended: bool) -> dict[int, int]:
    run: dict[int, int] = {}  # the length of each run of consecutive zeros, kept at both of its ends

    def beside(zero: int) -> tuple[int, int]:
        return run.get((zero - 1) % cyclic_length, 0), run.get((zero + 1) % cyclic_length, 0)

    distances, longest = ({1: 2} if extended else {}), 0
    for coset in _cosets(q, cyclic_length, offset):
        redundancy = len(run) + len(coset) + extended
        if redundancy >= n:
            break
        for zero in coset:
            left, right = beside(zero)
            joined = left + 1 + right
            run[zero] = run[(zero - left) % cyclic_length] = run[(zero + right) % cyclic_length] = joined
            longest = max(longest, joined)
        distance = longest + 1
        # A word either gains a non-zero parity symbol, or has the further zero β^0.
        if extended and 0 not in run and sum(beside(0)) >= longest:
            distance += 1
        even_weights = q == 2 and (extended or 0 in run)
        distances[redundancy] = distance + (even_weights and distance % 2)
    return distances


def _bch_rows(field: Field, used: int, cyclic_length: int, offset: int, extended: bool) -> Iterator[list[Element]]:
    q = int(field.order())
    if extended:
        yield [field.one()] * (used + 1)
    extension = extension_field(field, splitting_degree(q, cyclic_length))
    basis = extension_basis(field, extension)
    root = primitive_element(extension) ** ((extension.order() - 1) // cyclic_length)
    x = extension["x"].gen()
    for coset in _cosets(q, cyclic_length, offset):
        minimal = math.prod(x - root**zero for zero in coset)
        over_field = field["x"]([basis.coordinates(c)[0] for c in minimal.list()])  # type: ignore[attr-defined]
        for row in remainder_rows(over_field, used):
            yield row + [field.zero()] * extended
