"""The codes and nested chains that the package's own searches found. ``eii-sage atlas --components`` makes them."""

from __future__ import annotations

import functools
from collections.abc import Iterable, Iterator
from pathlib import Path
from typing import NamedTuple

import numpy as np

from .._basics import Element, Field, Matrix, as_field, matrix_from_integers
from ._chain import Chain
from ._extension import extension_basis
from ._packing import read_records, unpack_matrix, write_records

_CODES, _CHAINS = (Path(__file__).with_name(f"stored_{name}.json") for name in ("codes", "chains"))


class StoredCode(NamedTuple):
    """A code of m symbols in GF(q)^width. Its dimension k is over GF(q), and its generator is in echelon form."""

    q: int
    width: int
    m: int
    k: int
    d: int
    origin: str
    generator: str

    def distance_at(self, m: int, k: int) -> int:
        """Return the distance that is left at another length and dimension, which may be 0 or less."""
        return self.d - max(0, self.m - m - (self.k - k) // self.width) if k <= self.k else 0

    def name_at(self, m: int, k: int) -> str:
        """Return the origin, with what :meth:`rows` does to it."""
        punctured = self.distance_at(m, k) < self.d
        change = "punctured " if punctured else "shortened " if m < self.m else "lengthened " * (m > self.m)
        return change + self.origin

    def rows(self, m: int, k: int) -> np.ndarray:
        """Shorten as far as the dimension allows, and then puncture, or repeat symbols."""
        shortened = max(0, min(self.m - m, (self.k - k) // self.width))
        rows = unpack_matrix(self.generator, self.q)[self.k - k :, shortened * self.width :]
        return rows[:, np.arange(m * self.width) % rows.shape[1]]


class StoredChain(NamedTuple):
    """Nested codes of length n. The first r rows of ``checks`` give the distance ``distances[r]``."""

    q: int
    n: int
    distances: list[int]
    checks: str


@functools.cache
def stored_codes() -> dict[tuple[int, int], list[StoredCode]]:
    """Return the stored codes by field order and width."""
    codes: dict[tuple[int, int], list[StoredCode]] = {}
    for code in (StoredCode(**record) for record in read_records(_CODES, "stored codes")):
        codes.setdefault((code.q, code.width), []).append(code)
    return codes


@functools.cache
def stored_chains() -> list[StoredChain]:
    return [StoredChain(**record) for record in read_records(_CHAINS, "stored chains")]


def store_codes(q: int, width: int, codes: Iterable[StoredCode]) -> None:
    """Replace the package's codes over one alphabet."""
    stored_codes.cache_clear()
    every = {**stored_codes(), (q, width): list(codes)}
    write_records(_CODES, "stored codes", (code._asdict() for key in sorted(every) for code in sorted(every[key])))
    stored_codes.cache_clear()


def store_chains(q: int, n: int, chains: Iterable[StoredChain]) -> None:
    """Replace the package's chains of one field and length."""
    stored_chains.cache_clear()
    every = [*(chain for chain in stored_chains() if (chain.q, chain.n) != (q, n)), *chains]
    write_records(_CHAINS, "stored chains", (chain._asdict() for chain in sorted(every)))
    stored_chains.cache_clear()


def in_field(rows: np.ndarray, field: Field) -> Matrix:
    """Return a matrix that was stored for the default modulus over a field with any modulus."""
    default = as_field(field.order())
    if field.degree() == 1 or field.modulus() == default.modulus():
        return matrix_from_integers(field, rows)
    return matrix_from_integers(default, rows).apply_map(extension_basis(default, field).embed, field)


def searched_chains(field: Field, n: int) -> list[Chain]:
    """Return the stored chains of length n."""
    mine = [chain for chain in stored_chains() if (chain.q, chain.n) == (field.order(), n)]
    return [
        Chain(
            "searched", field, n, dict(enumerate(chain.distances)), functools.partial(_checks, field, chain), f"no. {i}"
        )
        for i, chain in enumerate(mine, start=1)
    ]


def _checks(field: Field, chain: StoredChain) -> Iterator[list[Element]]:
    return (row.list() for row in in_field(unpack_matrix(chain.checks, chain.q), field))
