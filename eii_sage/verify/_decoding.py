"""What Theorems 32 and 35 promise, tried by really decoding."""

from __future__ import annotations

import itertools
import random
from collections.abc import Sequence

from sage.coding.decoder import DecodingError
from sage.matrix.constructor import matrix
from sage.modules.free_module_element import vector

from .._basics import Code, Matrix, Vector, as_field, element_from_integer, product, rank
from ..codes import EIICode
from ._definitions import random_word
from ._report import FAILS, HOLDS, Check
from ._spaces import can_recover, picture

Position = tuple[int, int]

_PATTERNS_TO_DECODE = 3
_PATTERNS_TO_RANK = 20


def promised_rows(code: EIICode, *, mended: bool = False) -> list[tuple[int, int]]:
    """Return, from the worst rows down, how many rows may have how much damage: twice the errors plus the erasures.

    With ``mended``, each vertical distance is replaced by the least one from its index up.
    """
    (m, n), distances = code.array_shape(), code.component_distances()[::-1]
    vertical = [int(d) for _, d in distances]
    if mended:
        vertical = [min(vertical[i:]) for i in range(len(vertical))]
    counts = [max(0, after - before) for before, after in itertools.pairwise([1, *vertical])]
    return list(zip([*counts, max(0, m - sum(counts))], [n, *(int(d) - 1 for d, _ in distances)], strict=True))


def promise_is_possible(code: EIICode) -> Check:
    """Look for erasures that Theorems 32 and 35 promise to correct, and that no decoder can."""
    n, generator, limits = code.array_shape()[1], random.Random(0), _row_limits(code, False)
    statement, claim = "Theorem 35", "the promised erasures cover no codeword"
    for _ in range(_PATTERNS_TO_RANK):
        generator.shuffle(limits)
        erased = sorted((i, j) for i, limit in enumerate(limits) for j in generator.sample(range(n), limit))
        if not can_recover(code, erased):
            distances = ", ".join(str(d) for _, d in reversed(code.component_distances()))
            shown = picture(code, erased)
            evidence = f"its vertical distances are {distances}, and the promised erasures {shown} cover a codeword"
            return Check(statement, claim, FAILS, evidence)
    return Check(statement, claim, HOLDS, f"{_PATTERNS_TO_RANK} patterns")


def corrects_what_is_promised(code: EIICode, *, with_errors: bool, mended: bool = False) -> Check:
    """Decode seeded patterns that use up the promise of Theorem 35, or with errors that of Theorem 32."""
    (m, n), generator = code.array_shape(), random.Random(0)
    limits = _row_limits(code, mended)
    statement, claim = "Theorem 32" if with_errors else "Theorem 35", "the promised patterns are corrected"
    for _ in range(_PATTERNS_TO_DECODE):
        generator.shuffle(limits)
        noise, erased = matrix(code.base_ring(), m, n), []
        for i, limit in enumerate(limits):
            noise[i], columns = _damaged_row(code, limit, with_errors, generator)
            erased += [(i, j) for j in columns]
        word = random_word(code, generator)
        if decode(code, code.to_array(word) + noise, erased) != word:
            errors = f" and errors at {sorted(noise.dict())}" if noise else ""
            return Check(statement, claim, FAILS, f"the decoder fails on erasures at {sorted(erased)}{errors}")
    return Check(statement, claim, HOLDS, f"{_PATTERNS_TO_DECODE} patterns")


def second_level_corrects(code: EIICode, *, vertical: bool) -> bool | None:
    """The proof of Theorem 32: C_1 recovers fewer erasures than its own distance, or than that of V_1."""
    if code.levels() < 2:
        return None
    distances, checks = code.component_distances(), code.horizontal_codes()[1].parity_check_matrix()
    count = min(checks.ncols(), (distances[-2][1] if vertical else distances[1][0]) - 1)
    return all(
        rank(checks.matrix_from_columns(c)) == count for c in itertools.combinations(range(checks.ncols()), count)
    )


def decode(code: EIICode, array: Matrix, erased: Sequence[Position], decoder: str = "Staged") -> Matrix | None:
    """Return what a decoder makes of an array after the erased entries are cleared, or ``None`` if it gives up."""
    cleared, flags = array.__copy__(), matrix(as_field(2), *array.dimensions())
    for position in erased:
        cleared[position], flags[position] = 0, 1
    try:
        return code.decode_to_code((code.from_array(cleared), vector(as_field(2), flags.list())), decoder)
    except DecodingError:
        return None


def error_row(code: EIICode, wrong: Sequence[int], erased: Sequence[int], generator: random.Random) -> Vector | None:
    """Return random errors in the given columns, or ``None`` if some horizontal code would miscorrect them."""
    field = code.base_ring()
    row = vector(field, code.array_shape()[1])
    for column in wrong:
        row[column] = element_from_integer(field, generator.randrange(1, int(field.order())))
    return None if any(_miscorrects(level.row_code, row, erased) for level in code.level_structure()) else row


def _row_limits(code: EIICode, mended: bool) -> list[int]:
    limits = [limit for count, limit in promised_rows(code, mended=mended) for _ in range(count)]
    return limits[: code.array_shape()[0]]


def _damaged_row(code: EIICode, limit: int, with_errors: bool, generator: random.Random) -> tuple[Vector, list[int]]:
    n = code.array_shape()[1]
    # Fewer errors are tried until none is miscorrected, and with no error at all none is.
    for errors in range(generator.randint(0, limit // 2) if with_errors else 0, 0, -1):
        columns = generator.sample(range(n), limit - errors)
        if (row := error_row(code, columns[:errors], columns[errors:], generator)) is not None:
            return row, columns[errors:]
    return vector(code.base_ring(), n), generator.sample(range(n), limit)


def _miscorrects(row_code: Code, errors: Vector, erased: Sequence[int]) -> bool:
    """Return whether other errors, few enough for the code to correct, have the same syndrome outside the erasures."""
    radius = (row_code.minimum_distance() - 1 - len(erased)) // 2
    if radius < 0 or errors.hamming_weight() <= radius:
        return False
    checks = row_code.parity_check_matrix()
    beside_syndrome, n = checks.augment(product(checks, errors.column())), checks.ncols()
    supports = itertools.combinations([column for column in range(n) if column not in erased], radius)
    # Fewer than d columns are independent, so the syndrome is in their span just if it does not raise the rank.
    return any(rank(beside_syndrome.matrix_from_columns([*erased, *s, n])) == len(erased) + radius for s in supports)
