"""Which erasure patterns each decoder corrects, without decoding anything."""

from __future__ import annotations

import functools
from collections.abc import Callable, Iterable
from dataclasses import dataclass
from typing import Any

import numpy as np

from .._basics import Matrix, echelon, to_integers
from .._kernel import LARGEST_PRIME, Tester
from ..codecs import DECODERS
from ..codes import EIICode, as_eii_code, as_indices, as_product_code


@dataclass(frozen=True)
class Rule:
    """A way to make compiled testers on any thread, and about how many operations one pattern costs them."""

    new_tester: Callable[[], Tester]
    cost: int


def as_decoder_name(decoder: Any) -> str:
    """Return the argument if it names one of the three decoders."""
    if not isinstance(decoder, str) or decoder not in DECODERS:
        raise ValueError(f"decoder must be one of {', '.join(map(repr, DECODERS))}, not {decoder!r}")
    return decoder


def redundancy(code: EIICode) -> int:
    """Return the number of independent parities. No decoder corrects more erasures than that."""
    return int(code.length() - code.dimension())


def stages(code: EIICode) -> list[tuple[int, int]]:
    """Return for each level how many erasures defeat a row, and how many such rows its vertical code restores."""
    return [(int(horizontal), int(vertical) - 1) for horizontal, vertical in code.component_distances()]


def is_compiled(code: EIICode, decoder: str) -> bool:
    """Say whether :func:`compiled_rule` serves this code and decoder."""
    return decoder != "Rank" or code.base_ring().characteristic() <= LARGEST_PRIME


def compiled_rule(code: EIICode, decoder: str) -> Rule:
    """Return the decoder's rule in plain numbers."""
    (m, n), p = code.array_shape(), int(code.base_ring().characteristic())
    if not is_compiled(code, decoder):
        raise ValueError(f'this search with the "Rank" decoder needs a characteristic below 2^16, not {p}')
    if decoder == "Rank":
        vectors = _prime_field_columns(code.parity_check_matrix())
        count = redundancy(code) * vectors.shape[1]
        return Rule(functools.partial(Tester, m, n, vectors=vectors, p=p), 1 + count * count * vectors.shape[2] // 8)
    columns = stages(as_product_code(code)._transposed_arrays()) if decoder == "Iterative" else []
    tester = functools.partial(Tester, m, n, row_stages=stages(code), column_stages=columns)
    return Rule(tester, 50 * (redundancy(code) + m + n))


def longest_prefixes(code: EIICode, decoder: str, orders: np.ndarray) -> np.ndarray:
    """Return for each row of distinct indices how many of its first ones the decoder corrects together."""
    # Converting the parity checks for the kernel pays only if there are many patterns.
    if decoder == "Rank" and (len(orders) == 1 or not is_compiled(code, decoder)):
        checks = code.parity_check_matrix()
        pivots = (echelon(checks.matrix_from_columns(order))[1] for order in orders.tolist())
        return np.array([sum(pivot == place for place, pivot in enumerate(found)) for found in pivots])
    return compiled_rule(code, decoder).new_tester().longest_prefixes(orders)


def is_correctable(code: EIICode, positions: Iterable[Any], decoder: str = "Staged") -> bool:
    """
    Return whether the decoder recovers every codeword from the erasure of these positions.

    INPUT:

    - ``code`` -- an EII code
    - ``positions`` -- (row, column) pairs, or indices into a word
    - ``decoder`` -- ``"Staged"``, ``"Iterative"`` or ``"Rank"``

    EXAMPLES::

        >>> from eii_sage import EIIReedSolomonCode, erasures
        >>> C = EIIReedSolomonCode(GF(2), 4, (1, 1, 1, 4))
        >>> pattern = [(0, 0), (0, 1), (1, 1), (1, 2)]
        >>> [erasures.is_correctable(C, pattern, decoder) for decoder in ("Staged", "Iterative", "Rank")]
        [False, True, True]
    """
    cells = sorted(set(as_indices(as_eii_code(code), positions)))
    return bool(longest_prefixes(code, as_decoder_name(decoder), np.array([cells], dtype=np.int32))[0] == len(cells))


def _prime_field_columns(checks: Matrix) -> np.ndarray:
    """Return for each column h the vectors h, αh, α²h, ... over GF(p), which span its multiples."""
    field, (height, length) = checks.base_ring(), checks.dimensions()
    p, degree = int(field.characteristic()), int(field.degree())
    if height == 0:
        return np.zeros((length, 1, 1), dtype=np.uint64)
    numbers = to_integers(checks).T
    digits = np.stack([(numbers // p**i % p).astype(np.int32) for i in range(degree)], axis=1)
    reduction = np.array([-int(c) % p for c in field.modulus().list()[:degree]], dtype=np.int64)[:, None]
    multiples = []
    for _ in range(degree):
        # Keeping the checks of single rows in front makes the elimination sparse.
        flat = digits.transpose(0, 2, 1).reshape(length, -1)
        multiples.append(_packed(flat) if p == 2 else flat.astype(np.uint64))
        top = digits[:, -1:]
        digits = (np.concatenate([np.zeros_like(top), digits[:, :-1]], axis=1) + top * reduction) % p
    return np.ascontiguousarray(np.stack(multiples, axis=1))


def _packed(bits: np.ndarray) -> np.ndarray:
    padded = np.pad(bits.astype(np.uint8), ((0, 0), (0, -bits.shape[1] % 64)))
    return np.ascontiguousarray(np.packbits(padded, axis=1, bitorder="little")).view(np.uint64)
