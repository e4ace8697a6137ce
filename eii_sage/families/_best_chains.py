"""Which chains exist for a given length, and how good they are, without building any matrix."""

from __future__ import annotations

import functools
from collections.abc import Iterator

from .._basics import Element, Field, FieldLike, as_field, as_int, cyclic_shapes
from ._chain import Chain
from ._classical import hamming_chain, parity_chain, repetition_chain
from ._component import spanned_by
from ._cyclic import bch_chain
from ._further import Offer, best_offer
from ._mds import hyperoval_chains, reed_solomon_chain
from ._sporadic import sporadic_chains
from ._stored import searched_chains

_ALL_OFFSETS_UP_TO = 64

COMPONENTS = ("classical", "all")


def as_components(components: str) -> str:
    """Check a user's choice between the classical families, which never change, and all components."""
    if components not in COMPONENTS:
        raise ValueError(f'components must be "classical" or "all", not {components!r}')
    return components


def horizontal_chains(field: FieldLike, n: int, *, components: str = "classical") -> tuple[Chain, ...]:
    """
    Return the nested chains of length ``n`` that the families have, less those that another chain makes redundant.

    A chain is left out if another one guarantees at least its distance at every redundancy. With
    ``components="all"``, the chains that were found by search follow the classical ones.

    EXAMPLES::

        >>> from eii_sage import families
        >>> [chain.steps() for chain in families.horizontal_chains(GF(2), 8)]
        [{0: 1, 1: 2, 4: 4, 7: 8}]
    """
    field, n = as_field(field), as_int(n, "n", minimum=1)
    return _chains(field, n) + (_searched_chains(field, n) if as_components(components) == "all" else ())


@functools.lru_cache(maxsize=256)
def _searched_chains(field: Field, n: int) -> tuple[Chain, ...]:
    return tuple(searched_chains(field, n))


@functools.lru_cache(maxsize=256)
def _chains(field: Field, n: int) -> tuple[Chain, ...]:
    def covers(chain: Chain, other: Chain) -> bool:
        return all(chain._distances[r] >= d for r, d in other.steps().items())

    kept: list[Chain] = []
    for chain in _candidates(field, n):
        if not any(covers(other, chain) for other in kept):
            kept = [*(other for other in kept if not covers(chain, other)), chain]
    return tuple(kept)


def _candidates(field: Field, n: int) -> Iterator[Chain]:
    q = int(field.order())
    if n <= q + 1:
        yield reed_solomon_chain(field, n)
        yield reed_solomon_chain(field, n, redundancies=range(2, n, 2))
        if n == q + 1 and q % 2 == 0 and q > 2:
            yield reed_solomon_chain(field, n, redundancies=[2, *range(3, n, 2)])
        return
    yield parity_chain(field, n)
    yield repetition_chain(field, n)
    yield from hyperoval_chains(field, n)
    yield hamming_chain(field, n)
    for length, extended in cyclic_shapes(q, n):
        for offset in (1, 0, *(range(2, length) if length <= _ALL_OFFSETS_UP_TO else (-1, -2, length // 2))):
            yield bch_chain(field, n, offset=offset, extended=extended, cyclic_length=length)
    yield from sporadic_chains(field, n)


def best_chain(field: FieldLike, n: int, redundancy: int, *, components: str = "classical") -> Chain:
    """
    Return the chain of length ``n`` that guarantees the largest distance at ``redundancy``.

    With ``components="all"`` it may be a chain through one of the further codes of :func:`best_vertical`.

    EXAMPLES::

        >>> from eii_sage import families
        >>> families.best_chain(GF(4), 100, 6).code(6)
        [100, 94] shortened cap code over GF(4)
    """
    field, n = as_field(field), as_int(n, "n", minimum=1)
    return _best_chain(field, n, as_int(redundancy, "redundancy", minimum=0), as_components(components))


@functools.lru_cache(maxsize=4096)
def _best_chain(field: Field, n: int, redundancy: int, components: str) -> Chain:
    if components == "all":
        chain = _best_chain(field, n, redundancy, "classical")
        offer = best_offer(field, 1, n, n - redundancy) if 1 < redundancy < n else None
        if offer is None or offer.distance <= chain.guaranteed_distance(redundancy):
            return chain
        return Chain(offer.name, field, n, {redundancy: offer.distance}, functools.partial(_checks, offer))
    if redundancy <= 1:
        return parity_chain(field, n)
    if n == field.order() + 1:
        return reed_solomon_chain(field, n, redundancies=[redundancy])
    return max(_chains(field, n), key=lambda chain: chain.guaranteed_distance(redundancy))


def _checks(offer: Offer) -> Iterator[list[Element]]:
    return (row.list() for row in spanned_by(offer.generator()).parity_check_matrix())
