"""Choose the components of an EII code."""

from __future__ import annotations

import contextlib
from collections.abc import Iterable

from .._basics import FieldLike, as_field
from ..families import Chain, best_chain, best_vertical, horizontal_chains, reed_solomon_chain
from ._eii import EIICode
from ._u_vector import UVector


def eii_code(field: FieldLike, n: int, u: Iterable[int], *, components: str = "classical") -> EIICode:
    """
    Return the EII code C(n, u) with u_t = n that has the best components of :mod:`eii_sage.families`.

    Each vertical code has the largest guaranteed distance for its level. The horizontal chain gives the largest bound
    in Theorem 15, and among those the largest row distances, C_0 first.

    INPUT:

    - ``field`` -- a finite field or its order
    - ``n`` -- the row length
    - ``u`` -- a non-decreasing sequence with one entry for each row
    - ``components`` -- ``"classical"`` always gives the same subspace, so that words of it can be kept. ``"all"`` also
      takes the further components, which are often better, and may be better still in a later release.

    EXAMPLES::

        >>> from eii_sage import eii_code
        >>> C = eii_code(GF(2), 16, (9, 9, 11, 16, 16))
        >>> C
        [80, 19] 2-level EII code over GF(2)
        >>> C.horizontal_codes()
        [[16, 7] extended BCH code over GF(2), [16, 5] extended BCH code over GF(2)]
        >>> u = [1] * 7 + [3] * 9
        >>> eii_code(GF(2), 3, u).minimum_distance(), eii_code(GF(2), 3, u, components="all").minimum_distance()
        (14, 16)
    """
    field, vector = as_field(field), UVector(u, n)
    (m, n), redundancies = vector.array_shape(), vector.values()[:-1]
    levels = zip(vector.widths(), vector.tail_sums()[1:], strict=True)
    designs = [best_vertical(field, width, m, r, components=components) for width, r in levels]
    chains = list(horizontal_chains(field, n, components=components))
    chains += [best_chain(field, n, r, components="all") for r in redundancies if components == "all"]
    # At length q + 1 there are many chains, and the one that is MDS for this very u may not be listed or not exist.
    with contextlib.suppress(ValueError):
        chains.append(reed_solomon_chain(field, n, redundancies=redundancies))

    def merit(chain: Chain) -> tuple[int, list[int]]:
        distances = [chain.guaranteed_distance(r) for r in redundancies]
        return min(d * design.guaranteed_distance for d, design in zip(distances, designs, strict=True)), distances

    return EIICode(vector, max(chains, key=merit).codes(redundancies), [design.code() for design in reversed(designs)])
