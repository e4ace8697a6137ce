"""The paper's definitions and its encoder, written out from their words to compare the code classes with.

They need horizontal codes that are systematic on their first symbols, as the paper does, and give ``None`` otherwise.
"""

from __future__ import annotations

import random
from collections.abc import Sequence

from sage.matrix.constructor import matrix
from sage.matrix.special import identity_matrix
from sage.modules.free_module_element import vector

from .._basics import Code, Matrix, Vector, kronecker, product, rank, reduce_on, stack
from ..codes import EIICode
from ..distance import distance_search
from ._families import random_matrix
from ._spaces import null_space, same_row_space


def is_systematic(code: Code) -> bool:
    """Return whether the first symbols of a code are an information set."""
    return rank(code.generator_matrix().matrix_from_columns(range(code.dimension()))) == code.dimension()


def has_systematic_rows(code: EIICode) -> bool:
    """Return whether every horizontal code is systematic on its first symbols."""
    return all(map(is_systematic, code.horizontal_codes()))


def bare_distance(code: Code) -> int:
    """Return the minimum distance from a search that uses no theorem."""
    return int(distance_search(code, use_theorems=False, progress=False).upper)


def is_locally_recoverable(code: EIICode) -> bool | None:
    """Definition 1: the code has the parameters that ``lrc_parameters`` gives."""
    if code.u_vector()[0] == 0:
        return None
    m, n, k, h, d0, d, q = code.lrc_parameters()
    local, generator = code.horizontal_codes()[0], code.generator_matrix()
    rows = matrix(code.base_ring(), generator.nrows() * m, n, generator.list())
    g = m * (n - h) - k
    return (
        1 <= h < n
        and 0 <= g < m * (n - h)
        and product(rows, local.parity_check_matrix().transpose()).is_zero()
        and (rank(local.generator_matrix()), bare_distance(local)) == (n - h, d0)
        and (generator.ncols(), rank(generator), bare_distance(code), code.base_ring().order()) == (m * n, k, d, q)
    )


def is_sum_of_levels(code: EIICode) -> bool | None:
    """Definitions 2 and 9: the code is the sum of the spaces that the three conditions of each level cut out."""
    if not has_systematic_rows(code):
        return None
    rows = [part.parity_check_matrix() for part in code.horizontal_codes()]
    return _is_sum(code, rows, [level.vertical_code.parity_check_matrix() for level in code.level_structure()])


def is_sum_of_products(code: EIICode, h: Matrix) -> bool | None:
    """Definitions 6 and 13: the same, with all checks read from the coefficients h."""
    if not has_systematic_rows(code):
        return None
    (m, n), u = code.array_shape(), code.u_vector()
    rows = [h.submatrix(0, 0, value, n) for value in u.values()[:-1]]
    columns = [
        kronecker(h.submatrix(0, 0, tail, m), identity_matrix(code.base_ring(), width))
        for tail, width in zip(u.tail_sums()[1:], u.widths(), strict=True)
    ]
    return _is_sum(code, rows, columns)


def _is_sum(code: EIICode, row_checks: Sequence[Matrix], vertical_checks: Sequence[Matrix]) -> bool:
    field, (m, n), u = code.base_ring(), code.array_shape(), code.u_vector().values()
    each_row, columns = identity_matrix(field, m), identity_matrix(field, n)
    spaces = []
    for i, (rows, vertical) in enumerate(zip(row_checks, vertical_checks, strict=True)):
        zeros = kronecker(each_row, columns.matrix_from_rows(range(n - u[i + 1])))
        symbols = kronecker(each_row, columns.matrix_from_rows(range(n - u[i + 1], n - u[i])))
        spaces.append(null_space(stack(field, m * n, [zeros, product(vertical, symbols), kronecker(each_row, rows)])))
    return same_row_space(stack(field, m * n, spaces), code.generator_matrix()).holds


def data_positions(u: Sequence[int], tails: Sequence[int], n: int, first_level: int = 0) -> set[tuple[int, int]]:
    """Return where Algorithm 28 takes the data of the levels from ``first_level`` up."""
    return {
        (i, j)
        for v in range(first_level, len(u) - 1)
        for i in range(tails[0] - tails[v + 1])
        for j in range(n - u[v + 1], n - u[v])
    }


def encoding_stages(code: EIICode, data: Matrix) -> list[Matrix] | None:
    """Algorithm 28: return the arrays of the levels t - 1 down to 0, or ``None`` if a vertical step is impossible."""
    field, (m, n), u = code.base_ring(), code.array_shape(), code.u_vector().values()
    stages, remaining = [], data
    for v, level in reversed(list(enumerate(code.level_structure()))):
        width, vertical = u[v + 1] - u[v], level.vertical_code
        systematic = reduce_on(vertical.generator_matrix(), range(vertical.dimension()))
        if systematic is None:
            return None
        message = remaining.submatrix(0, n - u[v + 1], vertical.dimension() // width, width)
        symbols = matrix(field, m, n - u[v])
        symbols.set_block(0, n - u[v + 1], matrix(field, m, width, (vector(field, message.list()) * systematic).list()))
        stages.append(symbols * _systematic_generator(level.row_code))
        remaining = remaining - stages[-1]
    return stages


def encodes_systematically(code: EIICode) -> bool | None:
    """Algorithm 28 gives a codeword that shows the data, and the same one as the code's own encoder."""
    if not has_systematic_rows(code):
        return None
    (m, n), u = code.array_shape(), code.u_vector()
    data = random_matrix(code.base_ring(), m, n, random.Random(0))
    stages = encoding_stages(code, data)
    if stages is None:
        return False
    array, positions = sum(stages[1:], stages[0]), sorted(data_positions(u.values(), u.tail_sums(), n))
    message = vector(code.base_ring(), [data[position] for position in positions])
    return all(array[p] == data[p] for p in positions) and code.from_array(array) == code.encode(message)


def rows_split_into_levels(code: EIICode) -> bool | None:
    """Lemma 30: encoding the first symbols of a row, from the last level down, gives back the rows of the summands."""
    if not has_systematic_rows(code):
        return None
    generator = random.Random(0)
    parts = [code.to_array(random_word(summand, generator)) for summand in code.summands()]
    rest = sum(parts[1:], parts[0])
    for part, row_code in zip(parts[::-1], code.horizontal_codes()[::-1], strict=True):
        found = rest.matrix_from_columns(range(row_code.dimension())) * _systematic_generator(row_code)
        if found != part:
            return False
        rest -= found
    return True


def random_word(code: Code, generator: random.Random) -> Vector:
    """Return a seeded random codeword."""
    return random_matrix(code.base_ring(), 1, code.dimension(), generator).row(0) * code.generator_matrix()


def _systematic_generator(code: Code) -> Matrix:
    return reduce_on(code.generator_matrix(), range(code.dimension()))
