"""The claims of Sections I to III: the bounds, the definitions, and dimension and distance."""

from __future__ import annotations

import dataclasses
import itertools
from collections.abc import Callable

from sage.matrix.constructor import matrix
from sage.modules.free_module_element import vector

from .. import bounds, erasures, verify
from .._basics import Code, as_field
from ..codes import EIIProductCode
from ..verify import FAILS, can_recover
from . import _codes
from ._claim import Claim, Computation, Correction, Outcome
from ._measures import (
    certificate,
    components_claim,
    general_claim,
    has_full_rows,
    identity_claim,
    measured,
    meets_bound_2,
    needs_full_rows,
    of_code,
    on_family,
    parameters_claim,
    pattern,
    surveyed,
)
from ._on_averages import average_claim, ranking_claim
from ._run import Run
from ._values import AtLeast, AtMost

_ARRAY_OF_EXAMPLE_3 = "000000000011001 000000011010001 000000010101100 000000000000000 000000001100100"
_ERASURES_OF_EXAMPLE_7 = ".EE..EE E.E..EE ....... ....... EEEEEE. ....... ..EEEE."


def _has_one_level(code: Code) -> bool:
    return bool(code.levels() == 1)


def _has_more_levels(code: Code) -> bool:
    return bool(code.levels() > 1)


def _distance_bound(code: Code) -> verify.Check:
    return verify.check_distance_bound(code, None)


def _example_3_array(run: Run) -> Outcome:
    code = _codes.code("Example 3")
    array = matrix(code.base_ring(), [[int(bit) for bit in row] for row in _ARRAY_OF_EXAMPLE_3.split()])
    word, alpha = code.from_array(array), code.vertical_codes()[0].base_ring().gen()
    exponents = [int(sum(int(bit) * alpha**i for i, bit in enumerate(row[7:11])).log(alpha)) for row in array[:2]]
    value = {
        "encodes its data": code.encode(vector([array[p] for p in code.data_positions()])) == word,
        "weight": int(word.hamming_weight()),
        "data as powers of α": exponents,
    }
    return Outcome(value, _codes.choices("Example 3"), certificate(code, codeword=word))


def _blocks_have_full_rank(blocks: list[tuple[int, int, int]]) -> Computation:
    def compute(run: Run) -> Outcome:
        h = _codes.equation_10()
        short = [(s, w, v) for s, w, v in blocks if h.submatrix(v, 0, s, w).rank() < s]
        wide = [block for block in short if block[0] <= block[1]]
        evidence = f"{len(short)} of the {len(blocks)} blocks H_(s,w,v) have a rank below s"
        return Outcome(not short, evidence + (f", {len(wide)} of them with s ≤ w, such as {wide[0]}." if wide else "."))

    return compute


def _products_from_coefficients(where: Callable[[Code], bool]) -> Computation:
    def compute(run: Run) -> Outcome:
        field = as_field(5)
        powers = matrix(field, 4, 4, [2 ** (x * y) for x in range(4) for y in range(4)])
        binary = [u for u in itertools.combinations_with_replacement((0, 1, 4, 7, 8), 8) if u[0] < 8]
        codes = [
            *(
                EIIProductCode.from_coefficients(powers, 4, code.u_vector())
                for code in run.family("EII-RS")
                if code.array_shape() == (3, 4) and code.base_ring() is field and has_full_rows(code)
            ),
            *(
                EIIProductCode.from_coefficients(_codes.equation_10(), 8, u)
                for u in binary[:: 1 if run.is_thorough else 11]
            ),
        ]
        h = {2: _codes.equation_10(), 5: powers}
        extent = "codes from the matrix (10), and from the powers of 2 in GF(5)"
        return surveyed(
            lambda code: verify.is_sum_of_products(code, h[code.base_ring().order()]),
            filter(where, codes),
            extent,
        )

    return compute


def _example_7_pattern(run: Run) -> Outcome:
    a, b, positions = _codes.code("Example 7 (a)"), _codes.code("Example 7 (b)"), pattern(_ERASURES_OF_EXAMPLE_7)
    value = {"(a)": erasures.is_correctable(a, positions), "(b)": erasures.is_correctable(b, positions, "Iterative")}
    by_rank = "can" if can_recover(a, positions) else "cannot"
    remark = f"A decoder that solves all parity checks of (a) {by_rank} correct them."
    return Outcome(value, "The decoder is staged for (a) and iterative for (b).", {"erasures": positions}, remark)


def _transposes_to(first_entry: Callable[[int, int], int]) -> Computation:
    def predicate(code: Code) -> verify.Check:
        (m, n), u0, s0 = code.array_shape(), code.u_vector()[0], code.u_vector().multiplicities()[0]
        stated = (first_entry(m, s0),) * (n - u0) + (m,) * u0
        check = verify.check_transpose(code)
        status = check.status if stated == code.transpose().u_vector() else FAILS
        return dataclasses.replace(
            check, status=status, evidence=f"the lemma gives {stated}, but the transposed arrays have {check.evidence}"
        )

    return on_family(predicate, "EII-PC", where=lambda code: _has_one_level(code) and has_full_rows(code))


def _summands_claim(name: str, *vectors: tuple[int, ...]) -> Claim:
    def summands(code: Code) -> list[tuple[int, ...]]:
        return [tuple(part.u_vector()) for part in code.summands()] if verify.check_direct_sum(code) else []

    return Claim(
        name, "The vectors u of the summands.", list(vectors), of_code(name, summands, "The sum is direct by rank.")
    )


def _lrc_parameters(code: Code) -> tuple[int, ...]:
    return tuple(map(int, code.lrc_parameters()))


_EVERY_BLOCK = [(s, w, v) for s in range(1, 9) for w in range(1, 9) for v in range(9 - s)]
_BLOCKS_OF_EXAMPLE_14 = [(s, 8, 0) for s in (1, 4, 7)]
DISTANCE_BOUND = on_family(_distance_bound, "EII")

CLAIMS = (
    general_claim(
        "Definition 1",
        "An EII code with u_0 ≥ 1 is locally recoverable, with h = u_0.",
        on_family(verify.is_locally_recoverable, "EII"),
    ),
    general_claim(
        "Bound (1)", "No locally recoverable code has a larger distance.", on_family(verify.obeys_bound_1, "EII")
    ),
    general_claim(
        "Bound (2)", "No locally recoverable code has a larger distance.", on_family(verify.obeys_bound_2, "EII")
    ),
    needs_full_rows(
        "Introduction", "The distance of an EII-PC code equals its designed distance.", verify.has_designed_distance
    ),
    general_claim(
        "Definition 2",
        "The arrays that meet the three conditions are the words of the 1-level code.",
        on_family(verify.is_sum_of_levels, "EII", where=_has_one_level),
    ),
    components_claim("Example 3", [(15, 11, 3)], [(5, 2, 4)]),
    parameters_claim("Example 3", 75, 8, 14),
    Claim(
        "Example 3",
        "The printed array.",
        {"encodes its data": True, "weight": 14, "data as powers of α": [3, 7]},
        _example_3_array,
    ),
    general_claim(
        "Lemma 4",
        "A 1-level code has dimension s_0 (u_1 - u_0).",
        on_family(verify.check_dimension, "EII", where=_has_one_level),
    ),
    general_claim(
        "Lemma 4",
        "Its distance is at least the product of its components' distances.",
        on_family(_distance_bound, "EII", where=_has_one_level),
    ),
    components_claim("Example 5", [(8, 4, 4)], [(5, 2, 4)]),
    parameters_claim("Example 5", 40, 8, AtLeast(16)),
    Claim(
        "Example 5",
        "The parameters (m, n, k, h, d_0, d, q) as a locally recoverable code.",
        (5, 8, 8, 4, 4, 16, 2),
        of_code("Example 5", _lrc_parameters, "Both distances come from a search."),
    ),
    Claim(
        "Example 5",
        "The steps towards bound (2).",
        {"k*": 4, "Griesmer length for k = 4, d = 17": 34, "d_opt[32, 4]": AtMost(16)},
        measured(
            lambda: {
                "k*": bounds.k_opt(n=8, d=4, q=2),
                "Griesmer length for k = 4, d = 17": bounds.griesmer_length(k=4, d=17, q=2),
                "d_opt[32, 4]": bounds.d_opt(n=32, k=4, q=2),
            },
            "The Griesmer bound gives the upper ends.",
        ),
    ),
    Claim("Example 5", "The code meets bound (2).", True, meets_bound_2(lambda run: {"": _codes.code("Example 5")})),
    Claim(
        "Equation (4)",
        "The coefficients (10) meet the rank condition: every block H_(s,w,v) has rank s.",
        True,
        _blocks_have_full_rank(_EVERY_BLOCK),
        Correction(
            "No matrix meets the condition for s > w. It is needed only for the blocks that check a component.",
            compute=_blocks_have_full_rank(_BLOCKS_OF_EXAMPLE_14),
        ),
    ),
    general_claim(
        "Definition 6",
        "The arrays whose rows and columns pass the checks from h are the words of the 1-level EII-PC code.",
        _products_from_coefficients(_has_one_level),
    ),
    components_claim("Example 7 (a)", [(7, 4, 3)], [(7, 4, 4)]),
    parameters_claim("Example 7 (a)", 49, 16, AtLeast(12)),
    parameters_claim("Example 7 (b)", 49, 16, 9),
    Claim("Example 7", "The decoder corrects the printed erasures.", {"(a)": False, "(b)": True}, _example_7_pattern),
    average_claim("Example 7 (a)", "Staged", "17.8"),
    average_claim("Example 7 (b)", "Iterative", "22.7"),
    ranking_claim("Example 7"),
    general_claim(
        "Lemma 8",
        "The transposed arrays form a 1-level EII-PC code whose u starts with n - u_0 entries s_0.",
        _transposes_to(lambda m, s0: s0),
        Correction("The entries are m - s_0.", compute=_transposes_to(lambda m, s0: m - s0)),
    ),
    general_claim(
        "Definition 9",
        "The sums of one array from each level are the words of the t-level code.",
        on_family(verify.is_sum_of_levels, "EII", where=_has_more_levels),
    ),
    components_claim("Example 10", [(15, 11, 3), (15, 7, 5)], [(4, 3, 2), (4, 2, 3)]),
    _summands_claim("Example 10", (4, 4, 8, 8), (8, 8, 8, 15)),
    parameters_claim("Example 10", 60, 29, AtLeast(9)),
    components_claim("Example 11", [(15, 11, 3), (15, 7, 5), (15, 5, 7)], [(5, 4, 2), (5, 3, 3), (5, 2, 4)]),
    _summands_claim("Example 11", (4, 4, 8, 8, 8), (8, 8, 8, 10, 10), (10, 10, 10, 10, 15)),
    parameters_claim("Example 11", 75, 34, AtLeast(12)),
    general_claim(
        "Lemma 12",
        "The code is the direct sum of level 0 and the other levels.",
        on_family(verify.check_direct_sum, "EII"),
    ),
    general_claim(
        "Definition 13",
        "The sums of one product array from each level, with all checks from h, are the words of the EII-PC code.",
        _products_from_coefficients(_has_more_levels),
    ),
    components_claim("Example 14", [(8, 7, 2), (8, 4, 4), (8, 1, 8)], [(8, 8, 1), (8, 7, 2), (8, 4, 4)]),
    _summands_claim("Example 14", (1, 1, 1, 1, 4, 4, 4, 4), (4, 4, 4, 4, 4, 4, 4, 7), (7,) * 8),
    parameters_claim("Example 14", 64, 41, AtLeast(8)),
    general_claim(
        "Theorem 15", "The dimension is m u_t minus the sum of the s_i u_i.", on_family(verify.check_dimension, "EII")
    ),
    identity_claim("Theorem 15", "That formula is the sum of the dimensions of the summands."),
    general_claim("Theorem 15", "The distance is at least the designed distance.", DISTANCE_BOUND),
    general_claim(
        "Corollary 16",
        "With MDS components and u_t = n, u alone gives the dimension and a bound on the distance.",
        on_family(verify.obeys_corollary_16, "EII", also=lambda run: run.family("EII-RS")),
    ),
)
