"""The theorems on the structure of one EII code."""

from __future__ import annotations

from collections.abc import Callable, Sequence

from sage.matrix.constructor import matrix
from sage.matrix.special import identity_matrix

from .._basics import Code, Field, Matrix, kronecker, rank, stack
from ..codes import EIICode, EIIProductCode
from ..distance import distance_search
from ..families import Block, primitive_element
from ._report import FAILS, HOLDS, NOT_APPLICABLE, UNDECIDED, Check, CheckReport, status_of
from ._spaces import Finding, is_kernel, same_row_space


class _MissingHypothesis(Exception):
    pass


def check_all(code: EIICode, *, time_limit: float | None = 10) -> CheckReport:
    """Check Lemma 12, Theorems 15, 37, 42 and 44, and Corollaries 38 and 40 on a code.

    INPUT:

    - ``code`` -- an EII code
    - ``time_limit`` -- seconds for each distance search, or ``None`` for no limit. When they run out, the bound of
      Theorem 15 is ``"undecided"``. All other checks are ranks.

    OUTPUT: a :class:`CheckReport`. Theorem 15 has two entries, for the dimension and for the distance.

    EXAMPLES::

        >>> from eii_sage import paper, verify
        >>> report = verify.check_all(paper.code("Example 14"))
        >>> report[-1]
        Theorem 44: holds (u = (0, 1, 1, 1, 4, 4, 4, 8); ranks 41 and 41, and 41 together)
        >>> sorted({check.status for check in report})
        ['holds', 'not applicable']
    """
    if not isinstance(code, EIICode):
        raise TypeError(f"code must be an EII code, not {type(code).__name__}")
    on_products = (row_combinations, fewer_row_combinations, reed_solomon_combinations, kronecker_matrix, transpose)
    checks = [direct_sum(code), dimension(code), distance_bound(code, time_limit)]
    return CheckReport([*checks, *(check(code) for check in on_products)])


def _check(statement: str, claim: str) -> Callable[[Callable[[EIICode], Finding]], Callable[[EIICode], Check]]:
    def decorate(find: Callable[[EIICode], Finding]) -> Callable[[EIICode], Check]:
        def check(code: EIICode) -> Check:
            try:
                finding = find(code)
            except _MissingHypothesis as missing:
                return Check(statement, claim, NOT_APPLICABLE, f"needs {missing}")
            return Check(statement, claim, status_of(finding.holds), finding.evidence, finding.witness)

        return check

    return decorate


@_check("Lemma 12", "level 0 and the other levels form a direct sum")
def direct_sum(code: EIICode) -> Finding:
    if code.levels() == 1:
        raise _MissingHypothesis("t > 1")
    u = code.u_vector()
    rest = EIICode(
        [max(entry, u.values()[1]) for entry in u],
        code.horizontal_codes()[1:],
        code.vertical_codes()[:-1],
        zero_columns=code.zero_columns(),
    )
    parts = [code.summands()[0].generator_matrix(), rest.generator_matrix()]
    both = stack(code.base_ring(), code.length(), parts)
    first, second, together = rank(parts[0]), rank(parts[1]), rank(both)
    if first + second != together:
        return Finding(False, f"the summands meet: ranks {first} and {second}, but {together} together")
    spans = same_row_space(both, code.generator_matrix())
    if not spans.holds:
        return spans._replace(evidence=f"the sum is not the code: {spans.evidence}")
    return Finding(True, f"ranks {first} + {second} = {together}, and the sum is the code")


@_check("Theorem 15", "the dimension is m u_t - sum of s_i u_i")
def dimension(code: EIICode) -> Finding:
    u = code.u_vector()
    formula, found = len(u) * u.values()[-1] - sum(u), rank(code.generator_matrix())
    return Finding(formula == found, f"the formula gives {formula}, and G has rank {found}")


def distance_bound(code: EIICode, time_limit: float | None) -> Check:
    """Compare the bound of Theorem 15 with a search that sees only the generator matrix."""
    pairs = [
        [distance_search(part, time_limit=time_limit) for part in (level.row_code, level.vertical_code)]
        for level in code.level_structure()
    ]
    least, most = min(h.lower * v.lower for h, v in pairs), min(h.upper * v.upper for h, v in pairs)
    found = distance_search(code.generator_matrix(), use_theorems=False, target=most, time_limit=time_limit)
    bound = f"the bound is {least}" + (f"..{most}" if least < most else "")
    if found.lower >= most:
        status, evidence = HOLDS, f"{bound}, and a search without the theorem finds no lighter word"
    elif found.upper < least:
        status, evidence = FAILS, f"{bound}, but a codeword has weight {found.upper}"
    else:
        status, evidence = UNDECIDED, f"{bound}; time ran out with d in {found} for the search without the theorem"
    claim = "d is at least the least product of a level's two distances"
    return Check("Theorem 15", claim, status, evidence, found.witness if status == FAILS else None)


@_check("Theorem 37", "conditions on combinations of rows define the code")
def row_combinations(code: EIICode) -> Finding:
    return is_kernel(code.generator_matrix(), combination_checks(_with_full_rows(code), every_level=True))


@_check("Corollary 38", "each combination is needed at one level only")
def fewer_row_combinations(code: EIICode) -> Finding:
    return is_kernel(code.generator_matrix(), combination_checks(_with_full_rows(code), every_level=False))


@_check("Corollary 40", "the combinations have the coefficients α^(rw)")
def reed_solomon_combinations(code: EIICode) -> Finding:
    product = _with_full_rows(code)
    coefficients = powers_if_reed_solomon(product)
    if coefficients is None:
        raise _MissingHypothesis("an EII-RS code with the checks α^(xy), so m and n below q")
    return is_kernel(code.generator_matrix(), combination_checks(product, every_level=False, h=coefficients))


@_check("Theorem 42", "the Kronecker matrix is a parity-check matrix")
def kronecker_matrix(code: EIICode) -> Finding:
    checks = _with_full_rows(code).kronecker_parity_check_matrix()
    (m, n), u, s = code.array_shape(), code.u_vector().values(), code.u_vector().multiplicities()
    height = m * u[0] + n * s[-1] + sum(s[i] * (u[i] - u[0]) for i in range(1, code.levels()))
    if checks.nrows() != height:
        return Finding(False, f"H has {checks.nrows()} rows, but the formula gives {height}")
    finding = is_kernel(code.generator_matrix(), checks)
    return finding._replace(evidence=f"H has {height} rows; {finding.evidence}")


@_check("Theorem 44", "the transposed arrays are the EII-PC code of equation (20)")
def transpose(code: EIICode) -> Finding:
    claimed, (m, n) = _with_full_rows(code).transpose(), code.array_shape()
    by_columns = code.generator_matrix().matrix_from_columns([i * n + j for j in range(n) for i in range(m)])
    finding = same_row_space(by_columns, claimed.generator_matrix())
    return finding._replace(evidence=f"u = {claimed.u_vector()}; {finding.evidence}")


def combination_checks(code: EIIProductCode, *, every_level: bool, h: Matrix | None = None) -> Matrix:
    """Return the conditions of Theorem 37, or without ``every_level`` those of Corollary 38, as a matrix."""
    field, (m, n), tails = code.base_ring(), code.array_shape(), (*code.u_vector().tail_sums(), 0)
    h = code.coefficient_matrices()[1] if h is None else h
    row_checks = [
        *(level.row_code.parity_check_matrix() for level in code.level_structure()),
        identity_matrix(field, n),
    ]
    blocks = [kronecker(identity_matrix(field, m), row_checks[0])]
    for i in range(1, code.levels() + 1):
        blocks.append(kronecker(h.matrix_from_rows(range(0 if every_level else tails[i + 1], tails[i])), row_checks[i]))
    return stack(field, m * n, blocks)


def powers_if_reed_solomon(code: EIIProductCode) -> Matrix | None:
    """Return the m x m matrix of the α^(xy) if such matrices check all components, and else ``None``."""
    field, (m, n) = code.base_ring(), code.array_shape()
    if max(m, n) >= field.order():
        return None
    alpha = primitive_element(field)

    def powers(height: int, width: int) -> Matrix:
        return matrix(field, height, width, [alpha ** (x * y) for x in range(height) for y in range(width)])

    checks = [part.parity_check_matrix() for part in (*code.horizontal_codes(), *code.vertical_codes())]
    return powers(m, m) if all(same_row_space(h, powers(rank(h), h.ncols())).holds for h in checks) else None


def _with_full_rows(code: EIICode) -> EIIProductCode:
    """Return the code as an EII-PC code with u_t = n, whichever class it was built with."""
    last, n = code.u_vector().values()[-1], code.array_shape()[1]
    product = code if isinstance(code, EIIProductCode) else _as_product(code)
    if last != n:
        raise _MissingHypothesis(f"u_t = n, but u_t = {last} and n = {n}")
    return product


def _as_product(code: EIICode) -> EIIProductCode:
    columns = [_column_code(level.vertical_code.blocks(), code.base_ring()) for level in code.level_structure()][::-1]
    for index, column in enumerate(columns):
        if column is None:
            raise _MissingHypothesis(f"an EII-PC code, but V_{index} is not given by one code for all its columns")
    try:
        return EIIProductCode(code.u_vector(), code.horizontal_codes(), columns, zero_columns=code.zero_columns())
    except ValueError as error:
        raise _MissingHypothesis(f"an EII-PC code, but {error}") from None


def _column_code(blocks: Sequence[Block], field: Field) -> Code | None:
    first = blocks[0].code
    return first if first.base_ring() is field and all(b.is_linear and b.code == first for b in blocks) else None
