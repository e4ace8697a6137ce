"""The paper's families of codes, as functions of their parameters."""

from __future__ import annotations

import itertools
from collections.abc import Sequence

from .. import families
from .._basics import Code, FieldLike, IntLike, as_field, as_int
from ..codes import AdditiveCode, EIICode
from ..families import as_component, extension_field


def lemma17_code(horizontal: Code, vertical: Code) -> EIICode:
    """Return the 1-level code of Lemma 17, with u_1 = n, whose rows encode the symbols of a vertical code.

    Whether it meets bound (2) depends on the components: ask :func:`eii_sage.bounds.compare`.

    INPUT:

    - ``horizontal`` -- an [n, k] linear code over GF(q)
    - ``vertical`` -- a code over GF(q)^k, in any form that :class:`~eii_sage.EIICode` takes

    EXAMPLES::

        >>> from eii_sage import families, paper
        >>> paper.lemma17_code(families.parity_code(GF(2), 3), families.reed_solomon_code(GF(4), 5, 3))
        [15, 6] 1-level EII code over GF(2)
    """
    rows = as_component(horizontal, "horizontal")
    if isinstance(vertical, AdditiveCode):
        m, data_rows = vertical.symbol_count(), vertical.dimension() // vertical.symbol_size()
    else:
        columns = as_component(vertical, "vertical")
        m, data_rows = columns.length(), columns.dimension()
    n = rows.length()
    return EIICode([n - rows.dimension()] * data_rows + [n] * (m - data_rows), [horizontal], [vertical])


def lemma19_code(field: FieldLike, *, m: int, s1: int) -> EIICode:
    """Return the code of Lemma 19: [q + 1, 2] Reed-Solomon rows under an [m, m - s1] Reed-Solomon code over GF(q^2).

    INPUT:

    - ``field`` -- a finite field or its order q
    - ``m`` -- the number of rows, at most q^2 + 1
    - ``s1`` -- the number of parity rows, from 2 to m - 1

    EXAMPLES::

        >>> from eii_sage import paper
        >>> paper.lemma19_code(GF(3), m=10, s1=4)
        [40, 12] 1-level EII code over GF(3)
    """
    field = as_field(field)
    q = int(field.order())
    m = in_range(m, "m", 3, q * q + 1)
    vertical = families.reed_solomon_code(extension_field(field, 2), m, m - in_range(s1, "s1", 2, m - 1))
    return lemma17_code(families.reed_solomon_code(field, q + 1, 2), vertical)


def lemma21_code(horizontal: Sequence[Code], *, s0: int, s1: int) -> EIICode:
    """Return the 2-level code of Lemma 21, with one parity row, a parity code V_0 and an MDS code V_1.

    The lemma's conditions on the distances are not required here: ask :func:`eii_sage.bounds.compare`.

    INPUT:

    - ``horizontal`` -- the nested codes [C_0, C_1]
    - ``s0``, ``s1`` -- how many entries of u equal u_0 and u_1

    EXAMPLES::

        >>> from eii_sage import families, paper
        >>> paper.lemma21_code(families.bch_chain(GF(2), 8, extended=True).codes([1, 4]), s0=2, s1=2)
        [40, 22] 2-level EII code over GF(2)
    """
    chain = [as_component(code, "a horizontal code") for code in horizontal]
    if len(chain) != 2 or chain[0].dimension() <= chain[1].dimension():
        raise ValueError("horizontal must be two codes [C_0, C_1], the larger one first")
    s0, s1 = as_int(s0, "s0", minimum=1), as_int(s1, "s1", minimum=1)
    field, n, m = chain[0].base_ring(), chain[0].length(), s0 + s1 + 1
    u0, u1 = (n - code.dimension() for code in chain)
    vertical = [families.parity_code(field, m), families.mds_additive_code(field, u1 - u0, m, s0)]
    return EIICode([u0] * s0 + [u1] * s1 + [n], chain, vertical)


def rival_code(*, b: int, mu: int, m: int) -> EIICode:
    """Return the binary II code C_II that Example 25 compares with, of designed distance 2 mu.

    Its rows lie in extended BCH codes of length 2^b, and its vertical codes are Reed-Solomon codes over GF(2^b). Where
    a BCH code needs fewer checks than the construction allows for, the rows lie in a subcode of it.

    INPUT:

    - ``b`` -- the rows have length 2^b
    - ``mu`` -- half the designed distance
    - ``m`` -- the number of rows, from mu to 2^b + 1

    EXAMPLES::

        >>> from eii_sage import paper
        >>> paper.rival_code(b=5, mu=6, m=8).u_vector()
        (1, 1, 1, 6, 6, 6, 11, 26)
    """
    b = as_int(b, "b", minimum=2)
    n = 2**b
    mu = in_range(mu, "mu", 2, (n - 2) // b + 1)
    m = in_range(m, "m", mu, n + 1)
    u = [1] * (m - mu + 1) + [b * (-(-mu // (mu - i)) - 1) + 1 for i in range(1, mu)]
    values = sorted(set(u))
    data_rows = [sum(entry < following for entry in u) for _, following in itertools.pairwise(values)]
    vertical = [families.reed_solomon_code(n, m, k) for k in reversed(data_rows)]
    return EIICode(u, families.bch_chain(2, n, extended=True).codes(values), [None, *vertical])


def in_range(value: IntLike, name: str, least: int, most: int | None) -> int:
    """Return an integer parameter that lies between two limits."""
    number = as_int(value, name, minimum=least)
    if most is not None and number > most:
        raise ValueError(f"{name} must be at most {most}, not {number}")
    return number
