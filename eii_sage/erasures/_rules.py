"""Which erasure patterns each decoder corrects, without decoding anything."""

from __future__ import annotations

import functools
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass

import numpy as np

from .._basics import CodeLike, Field, FieldLike, IntLike, as_code_like, as_int, is_iterable, to_integers
from .._kernel import LARGEST_PRIME, Tester
from ..codecs import DECODERS
from ..codes import EIICode, as_indices, as_product_code
from ..distance import Subspace
from ..lrc import as_subspace

# An EII code has three decoders. Of any other code only the subspace matters, and it has the rank decoder alone.
Decodable = EIICode | Subspace

_FEWEST_TRIALS, _MOST_TRIALS = 20, 10_000


class _Unnamed(str):
    """A decoder's name that the caller did not give."""


# A code that has no staged decoder takes this for "Rank".
DEFAULT_DECODER = _Unnamed("Staged")


@dataclass(frozen=True)
class Rule:
    """A way to make compiled testers on any thread, and about how many operations one pattern costs them."""

    new_tester: Callable[[], Tester]
    cost: int


def as_decoder_name(decoder: object) -> str:
    """Return the argument if it names one of the three decoders."""
    if not isinstance(decoder, str) or decoder not in DECODERS:
        raise ValueError(f"decoder must be one of {', '.join(map(repr, DECODERS))}, not {decoder!r}")
    return decoder


def with_decoder(code: CodeLike, decoder: str, field: FieldLike | None) -> tuple[Decodable, str]:
    """Check a code and a decoder's name. By default that is "Staged" for an EII code, and "Rank" for any other."""
    is_eii = isinstance(code, EIICode)
    name = as_decoder_name(("Staged" if is_eii else "Rank") if decoder is DEFAULT_DECODER else decoder)
    if is_eii:
        return as_code_like(code, field), name
    space = as_subspace(code, field)
    if name != "Rank":
        raise TypeError(f'code must be an EII code for the "{name}" decoder; any linear code has the decoder "Rank"')
    return space, name


def length_of(code: Decodable) -> int:
    """Return the number of positions."""
    return code.length if isinstance(code, Subspace) else int(code.length())


def redundancy(code: Decodable) -> int:
    """Return the number of independent parities. No decoder corrects more erasures than that."""
    return code.redundancy if isinstance(code, Subspace) else int(code.length() - code.dimension())


def stages(code: EIICode) -> list[tuple[int, int]]:
    """Return for each level how many erasures defeat a row, and how many such rows its vertical code restores."""
    return [(int(horizontal), int(vertical) - 1) for horizontal, vertical in code.component_distances()]


def is_compiled(code: Decodable, decoder: str) -> bool:
    """Say whether :func:`compiled_rule` serves this code and decoder."""
    return decoder != "Rank" or _characteristic(code) <= LARGEST_PRIME


def compiled_rule(code: Decodable, decoder: str) -> Rule:
    """Return the decoder's rule in plain numbers."""
    (m, n), p = (1, code.length) if isinstance(code, Subspace) else code.array_shape(), _characteristic(code)
    if not is_compiled(code, decoder):
        raise ValueError(f'this search with the "Rank" decoder needs a characteristic below 2^16, not {p}')
    if decoder == "Rank":
        vectors = _prime_field_columns(*_checks(code))
        count = redundancy(code) * vectors.shape[1]
        return Rule(functools.partial(Tester, m, n, vectors=vectors, p=p), 1 + count * count * vectors.shape[2] // 8)
    assert isinstance(code, EIICode)
    columns = stages(as_product_code(code)._transposed_arrays()) if decoder == "Iterative" else []
    tester = functools.partial(Tester, m, n, row_stages=stages(code), column_stages=columns)
    return Rule(tester, 50 * (redundancy(code) + m + n))


def affordable_trials(space: Subspace, seconds: float) -> int:
    """Return how many trials of the rank decoder fit into about this time: at most 10,000, and 0 if too few do."""
    size = space.redundancy * space.degree
    preparing = 3e-8 * space.length * size * space.degree
    each = 4e-8 * space.length + size**3 * (3e-12 if space.q % 2 == 0 else 2e-10) + 2e-9 * size**2
    if not is_compiled(space, "Rank"):
        each = 1e-3 + 2e-7 * size**3
    trials = int((seconds - preparing) / each)
    return min(trials, _MOST_TRIALS) if trials >= _FEWEST_TRIALS else 0


def longest_prefixes(code: Decodable, decoder: str, orders: np.ndarray) -> np.ndarray:
    """Return for each row of distinct indices how many of its first ones the decoder corrects together."""
    # Converting the parity checks for the kernel pays only if there are many patterns.
    if decoder == "Rank" and (len(orders) == 1 or not is_compiled(code, decoder)):
        field, checks = _checks(code)
        pivots = (Subspace(field, checks[:, order]).pivots if len(order) else [] for order in orders)
        return np.array([sum(pivot == place for place, pivot in enumerate(found)) for found in pivots])
    return compiled_rule(code, decoder).new_tester().longest_prefixes(orders)


def is_correctable(
    code: CodeLike,
    positions: Iterable[IntLike | Sequence[IntLike]],
    decoder: str = DEFAULT_DECODER,
    *,
    field: FieldLike | None = None,
) -> bool:
    """
    Return whether the decoder recovers every codeword from the erasure of these positions.

    INPUT:

    - ``code`` -- a linear code or a generator matrix; ``field`` is for a table of integers
    - ``positions`` -- indices into a word, or for an array code (row, column) pairs
    - ``decoder`` -- for an EII code ``"Staged"``, ``"Iterative"`` or ``"Rank"``. Any other code has ``"Rank"`` alone,
      which is then the default.

    EXAMPLES::

        >>> from eii_sage import EIIReedSolomonCode, erasures
        >>> C = EIIReedSolomonCode(GF(2), 4, (1, 1, 1, 4))
        >>> pattern = [(0, 0), (0, 1), (1, 1), (1, 2)]
        >>> [erasures.is_correctable(C, pattern, decoder) for decoder in ("Staged", "Iterative", "Rank")]
        [False, True, True]
        >>> erasures.is_correctable(codes.HammingCode(GF(2), 3), [0, 1, 2])
        False
    """
    decodable, name = with_decoder(code, decoder, field)
    is_array = hasattr(code, "array_shape")
    cells = sorted(set(as_indices(code, positions) if is_array else _as_plain_indices(positions, length_of(decodable))))
    return bool(longest_prefixes(decodable, name, np.array([cells], dtype=np.int32))[0] == len(cells))


def _as_plain_indices(positions: Iterable[object], length: int) -> Iterator[int]:
    for position in positions:
        if is_iterable(position):
            raise ValueError(f"the code has no rows and columns, so a position is an index, not {position}")
        if (index := as_int(position, "a position", minimum=0)) >= length:
            raise ValueError(f"the position {index} is outside a word of length {length}")
        yield index


def _characteristic(code: Decodable) -> int:
    return int((code.field if isinstance(code, Subspace) else code.base_ring()).characteristic())


def _checks(code: Decodable) -> tuple[Field, np.ndarray]:
    if isinstance(code, Subspace):
        return code.field, code.dual.rows
    return code.base_ring(), to_integers(code.parity_check_matrix())


def _prime_field_columns(field: Field, checks: np.ndarray) -> np.ndarray:
    """Return for each column h the vectors h, αh, α²h, ... over GF(p), which span its multiples."""
    height, length = checks.shape
    p, degree = int(field.characteristic()), int(field.degree())
    if height == 0:
        return np.zeros((length, 1, 1), dtype=np.uint64)
    numbers = checks.T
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
