"""Choose the components of an EII code."""

from __future__ import annotations

import contextlib
from collections.abc import Iterable

from .._basics import FieldLike, as_field
from ..families import Chain, best_vertical, horizontal_chains, reed_solomon_chain
from ._eii import EIICode
from ._u_vector import UVector


def eii_code(field: FieldLike, n: int, u: Iterable[int]) -> EIICode:
    """
    Return the EII code C(n, u) with u_t = n that has the best components of :mod:`eii_sage.families`.

    Each vertical code has the largest guaranteed distance for its level. The horizontal chain gives the largest bound
    in Theorem 15, and among those the largest row distances, C_0 first.

    INPUT:

    - ``field`` -- a finite field or its order
    - ``n`` -- the row length
    - ``u`` -- a non-decreasing sequence with one entry for each row

    EXAMPLES::

        >>> from eii_sage import eii_code
        >>> C = eii_code(GF(2), 16, (9, 9, 11, 16, 16))
        >>> C
        [80, 19] 2-level EII code over GF(2)
        >>> C.horizontal_codes()
        [[16, 7] extended BCH code over GF(2), [16, 5] extended BCH code over GF(2)]
    """
    field, vector = as_field(field), UVector(u, n)
    (m, n), redundancies = vector.array_shape(), vector.values()[:-1]
    designs = [best_vertical(field, w, m, r) for w, r in zip(vector.widths(), vector.tail_sums()[1:], strict=True)]
    chains = list(horizontal_chains(field, n))
    # At length q + 1 there are many chains, and the one that is MDS for this very u may not be listed or not exist.
    with contextlib.suppress(ValueError):
        chains.append(reed_solomon_chain(field, n, redundancies=redundancies))

    def merit(chain: Chain) -> tuple[int, list[int]]:
        distances = [chain.guaranteed_distance(r) for r in redundancies]
        return min(d * design.guaranteed_distance for d, design in zip(distances, designs, strict=True)), distances

    return EIICode(vector, max(chains, key=merit).codes(redundancies), [design.code() for design in reversed(designs)])
