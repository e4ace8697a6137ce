"""The claims of Section VI: parity checks and transposes of EII-PC codes."""

from __future__ import annotations

from typing import Any

from sage.matrix.constructor import matrix

from .. import erasures, verify
from ..codes import EIIProductCode
from ..verify import FAILS, Check, can_recover, is_kernel, status_of
from . import _codes
from ._claim import Claim, Correction, Outcome
from ._measures import (
    certificate,
    components_claim,
    general_claim,
    identity_claim,
    needs_full_rows,
    of_code,
    on_family,
    parameters_claim,
    pattern,
)
from ._on_averages import average_claim, ranking_claim
from ._run import Run
from ._values import AtLeast

_ERASURES_OF_EXAMPLE_45 = ".E...... E.EE...E .....E.. ..EEEE.. ...E.EE. ..EE.EE. ...E..E. .......E"


def _conditions(code: EIIProductCode, **options: Any) -> Check:
    """Compare the code with the conditions on its rows, without asking for u_t = n."""
    finding = is_kernel(code.generator_matrix(), verify.combination_checks(code, **options))
    return Check("", "", status_of(finding.holds), finding.evidence, finding.witness)


def _theorem_37(code: EIIProductCode) -> Check:
    return _conditions(code, every_level=True)


def _corollary_38(code: EIIProductCode) -> Check:
    return _conditions(code, every_level=False)


def _corollary_40(code: EIIProductCode) -> Check | None:
    powers = verify.powers_if_reed_solomon(code)
    return None if powers is None else _conditions(code, every_level=False, h=powers)


def _theorem_44(code: EIIProductCode) -> Check:
    last, n = code.u_vector().values()[-1], code.array_shape()[1]
    if last < n:
        return Check(
            "", "", FAILS, f"the vector (20) has u_t = {last} entries, but the transposed arrays have {n} rows"
        )
    return verify.check_transpose(code)


def _example_39(run: Run) -> Outcome:
    code, h = _codes.code("Example 39"), _codes.equation_10()
    tails = code.u_vector().tail_sums()
    value = {f"in C_{i}": [tuple(h.row(r).support()) for r in range(tails[i + 1], tails[i])] for i in (2, 1)}
    check = _conditions(code, every_level=False, h=h)
    return Outcome(value | {"they define the code": bool(check)}, f"{check.evidence}.")


def _kronecker_claim(variant: str, rows: int, rank: int) -> Claim:
    def compute(run: Run) -> Outcome:
        code = _codes.code("Example 43", variant)
        checks, check = code.kronecker_parity_check_matrix(), verify.check_kronecker_matrix(code)
        value = {"size": checks.dimensions(), "rank": int(checks.rank()), "checks the code": bool(check)}
        return Outcome(value, f"{check.evidence}.", certificate(code, parity_check=checks))

    printed = {"size": (rows, 64), "rank": rank, "checks the code": True}
    return Claim("Example 43", f"The Kronecker matrix of the {variant} code.", printed, compute)


def _transposed_u(code: EIIProductCode) -> tuple[int, ...]:
    return tuple(code.transpose().u_vector()) if verify.check_transpose(code) else ()


def _example_45_rows(run: Run) -> Outcome:
    code = _codes.code("Example 45")
    level = code.level_structure()[0]
    column = min(code.vertical_codes()[-1].generator_matrix(), key=lambda word: word.hamming_weight())
    row = min(level.row_generator, key=lambda word: word.hamming_weight())
    word = code.from_array(matrix([entry * row for entry in column]))
    weights = f"{column.hamming_weight()} rows with {row.hamming_weight()} ones each"
    distances = ", ".join(str(d) for _, d in reversed(code.component_distances()))
    evidence = f"The vertical distances are {distances}. No decoder does better, since a codeword has {weights}."
    return Outcome(verify.promised_rows(code)[2][0], evidence, certificate(code, codeword=word))


def _example_45_one_way(run: Run) -> Outcome:
    code, positions = _codes.code("Example 45"), pattern(_ERASURES_OF_EXAMPLE_45)
    value = {
        "by rows": erasures.is_correctable(code, positions),
        "by columns": erasures.is_correctable(code.transpose(), [(j, i) for i, j in positions]),
    }
    return Outcome(value, "With the staged decoder.", {"erasures": positions})


def _example_45_iterative(run: Run) -> Outcome:
    code, positions = _codes.code("Example 45"), pattern(_ERASURES_OF_EXAMPLE_45)
    is_corrected = erasures.is_correctable(code, positions, "Iterative")
    late = [j for j in range(8) if sum(column == j and row not in (0, 2, 7) for row, column in positions) > 1]
    allowed = sum(count for count, most in verify.promised_rows(code.transpose()) if most > 1)
    evidence = (
        f"Once rows 0, 2 and 7 are corrected, the columns {late} still have more than one erasure each, "
        f"and Theorem 35 allows the transposed code {allowed} such columns."
    )
    return Outcome(is_corrected, evidence, certificate(code) | {"erasures": positions})


def _example_45_by_rank(code: EIIProductCode) -> bool:
    return can_recover(code, pattern(_ERASURES_OF_EXAMPLE_45))


CLAIMS = (
    needs_full_rows(
        "Theorem 37", "The code consists of the arrays whose combinations of rows lie in the C_i.", _theorem_37
    ),
    needs_full_rows("Corollary 38", "Each combination is needed at one level only.", _corollary_38),
    Claim(
        "Example 39",
        "The rows that each condition sums.",
        {
            "in C_2": [tuple(range(8))],
            "in C_1": [(0, 1, 3, 4), (0, 2, 3, 5), (1, 2, 3, 6)],
            "they define the code": True,
        },
        _example_39,
    ),
    needs_full_rows("Corollary 40", "For an EII-RS code the coefficients are α^(rw).", _corollary_40, "EII-RS"),
    identity_claim("Lemma 41", "A Kronecker product acts on an array by its rows and by its columns."),
    general_claim(
        "Theorem 42",
        "The Kronecker matrix (19) is a parity-check matrix.",
        on_family(verify.check_kronecker_matrix, "EII-PC"),
    ),
    identity_claim("Theorem 42", "It has the stated number of rows.", 0),
    identity_claim(
        "Theorem 42", "It has more rows than the code has parities, by u_0 s_t, as Example 43 illustrates.", 1
    ),
    _kronecker_claim("II", 23, 23),
    _kronecker_claim("EII", 25, 24),
    needs_full_rows("Theorem 44", "The transposed arrays form the EII-PC code with the vector (20).", _theorem_44),
    identity_claim("Theorem 44", "The vector (20) has as many parities as u."),
    Claim(
        "Example 45",
        "The vector u of the transposed arrays.",
        (0, 1, 1, 1, 4, 4, 4, 8),
        of_code("Example 45", _transposed_u, "The transposed generator matrix spans the code with this u."),
    ),
    Claim(
        "Example 45",
        "How many rows with up to 3 erasures are corrected beside one row with 7.",
        3,
        _example_45_rows,
    ),
    Claim(
        "Example 45",
        "One direction alone corrects the printed erasures.",
        {"by rows": False, "by columns": False},
        _example_45_one_way,
    ),
    Claim(
        "Example 45",
        "Rows and columns in turn correct the printed erasures.",
        True,
        _example_45_iterative,
        Correction(
            "They are corrected by a decoder that goes beyond Theorem 35 and solves the parity checks.",
            compute=of_code("Example 45", _example_45_by_rank, "By rank."),
        ),
    ),
    Claim(
        "Example 46",
        "The middle value of u.",
        4,
        of_code(
            "Example 46 (a)", lambda code: 16 - int(code.horizontal_codes()[1].dimension()), "C_1 is a [16, 11] code."
        ),
        Correction("It is 5, which also gives the printed dimension.", 5),
    ),
    components_claim("Example 46 (a)", [(16, 15, 2), (16, 11, 4)], [(16, 11, 6), (16, 5, 12)]),
    parameters_claim("Example 46 (a)", 256, 141, AtLeast(24)),
    components_claim("Example 46 (b)", [(16, 15, 2), (16, 11, 4)], [(16, 11, 4), (16, 5, 8)]),
    parameters_claim("Example 46 (b)", 256, 141, 16),
    average_claim("Example 46 (a)", "Staged", "38"),
    average_claim("Example 46 (b)", "Iterative", "48"),
    ranking_claim("Example 46"),
)
