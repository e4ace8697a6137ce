"""The claims of Sections VII and VIII: balanced parities, bursts, and the open problem."""

from __future__ import annotations

import functools
import itertools
import operator
from collections.abc import Callable, Iterator

from sage.matrix.constructor import matrix

from .. import erasures, families, verify
from .._basics import Code, as_field
from ..codes import EIIProductCode
from ..verify import Check, bare_distance, status_of
from . import _codes
from ._claim import Claim, Computation, Correction, Outcome
from ._measures import certificate, components_claim, general_claim, has_full_rows, of_code, on_family, pattern
from ._run import Run

_LAYOUTS_OF_EXAMPLE_49 = {
    "Example 49": "EE.E.E.. " * 4 + "E.E.E.E. " * 4,
    "Example 49 (transposed)": "EEEE.... " * 4 + "EEE.E... EE.E.E.. E.EE..E. .EEE...E",
}
_DIAGONAL_OF_EXAMPLE_51 = [[0, 4, 8, 12], [13, 1, 5, 9], [10, 14, 2, 6], [7, 11, 15, 3]]
_ORDERING_OF_EXAMPLE_53 = [[0, 1, 3, 7], [2, 4, 5, 6]]
_ORDERING_OF_EXAMPLE_54 = [[0, 1, 3, 10], [9, 2, 7, 11], [14, 13, 5, 4], [8, 6, 15, 12]]
_MOST_SYMBOLS_TO_ORDER = 16


def _columns_are(condition: Callable[[Code], bool]) -> Callable[[Code], bool]:
    return lambda code: has_full_rows(code) and all(map(condition, code.vertical_codes()))


def _cyclic_products(run: Run) -> Iterator[EIIProductCode]:
    rows, x = families.bch_chain(2, 7), as_field(2)["x"].gen()
    for generators in itertools.combinations([x**0, x + 1, (x + 1) * (x**3 + x + 1)], 2):
        first, second = (generator.degree() for generator in generators)
        u = [3] * (7 - second) + [6] * (second - first) + [7] * first
        yield EIIProductCode(u, rows.codes([3, 6]), [families.cyclic_code(generator, 7) for generator in generators])
    yield _codes.code("Example 7 (b)")
    hamming = matrix(as_field(2), [[1, 1, 0, 1, 1, 0, 0], [1, 0, 1, 1, 0, 1, 0], [0, 1, 1, 1, 0, 0, 1]])
    yield EIIProductCode((3, 7), [families.ComponentCode(hamming)], [families.parity_code(2, 2)])


def _proof_layout(mirrored: bool) -> Computation:
    predicate = functools.partial(verify.proof_layout_works, mirrored=mirrored)
    return on_family(predicate, "EII-PC", where=has_full_rows, also=_cyclic_products)


def _cyclic_8_4(run: Run) -> Outcome:
    x = as_field(2)["x"].gen()
    [(factor, count)] = (x**8 - 1).factor()
    code = families.cyclic_code(factor**4, 8)
    found = bare_distance(code)
    evidence = (
        f"x^8 - 1 is ({factor})^{count}, so {factor**4} generates the only cyclic [8, 4] code, "
        f"and its distance is {found}. "
        "The extended Hamming code of the cyclic [7, 4] code serves the example as well."
    )
    return Outcome(found >= 4, evidence, certificate(code))


def _layout_claim(name: str, which: str) -> Claim:
    def compute(run: Run) -> Outcome:
        code, layout = _codes.code(name), pattern(_LAYOUTS_OF_EXAMPLE_49[name])
        value = {
            "follows the proof": layout == erasures.theorem_47_layout(code),
            "is balanced and correctable": verify.is_balanced_layout(code, layout),
        }
        return Outcome(value, f"By rank. {_codes.choices(name)}", certificate(code) | {"parities": layout})

    return Claim(
        "Example 49", f"The {which} layout.", {"follows the proof": True, "is balanced and correctable": True}, compute
    )


def _example_51(code: EIIProductCode) -> dict[str, int]:
    return {
        "row-wise": erasures.longest_burst(code, erasures.row_wise_ordering(code)),
        "diagonal": erasures.longest_burst(code, _DIAGONAL_OF_EXAMPLE_51),
        "parities": int(code.length() - code.dimension()),
        "best for rows alone": erasures.best_ordering(code, "Staged", time_limit=None, progress=False).length,
    }


def _can_be_ordered(code: Code) -> bool:
    return has_full_rows(code) and bool(code.length() <= _MOST_SYMBOLS_TO_ORDER)


def _lemma_52(relation: Callable[[int, int], bool]) -> Computation:
    def predicate(code: EIIProductCode) -> Check:
        found, stated = verify.longest_one_way_burst(code), erasures.burst_bound(code)
        return Check(
            "",
            "",
            status_of(relation(found, stated)),
            f"the best ordering reaches {found}, and the formula gives {stated}",
        )

    return on_family(predicate, "EII-RS", where=_can_be_ordered)


def _example_53(code: EIIProductCode) -> dict[str, object]:
    by_columns = [list(column) for column in zip(*_ORDERING_OF_EXAMPLE_53, strict=True)]
    return {
        "transposed u": tuple(code.transpose().u_vector()) if verify.check_transpose(code) else (),
        "best by rows": erasures.best_ordering(code, "Staged", time_limit=None, progress=False).length,
        "row-wise, by rows": erasures.longest_burst(code, erasures.row_wise_ordering(code), "Staged"),
        "printed ordering, by columns": erasures.longest_burst(code.transpose(), by_columns, "Staged"),
    }


def _example_53_exceptions(starts: range) -> Computation:
    def exceptions(code: EIIProductCode) -> list[tuple[int, ...]]:
        place = {time: (i, j) for i, row in enumerate(_ORDERING_OF_EXAMPLE_53) for j, time in enumerate(row)}
        bursts = (tuple((start + step) % 8 for step in range(4)) for start in starts)
        return [burst for burst in bursts if not erasures.is_correctable(code, [place[time] for time in burst])]

    return of_code("Example 53", exceptions, "Each of these has two symbols in each row.")


def _kinds(code: EIIProductCode) -> list[str]:
    ways = (code, code.transpose())
    return [f"{way.levels()}-level {'EII' if way.u_vector().multiplicities()[-1] else 'II'}" for way in ways]


def _example_54(code: EIIProductCode) -> dict[str, object]:
    return {
        "transposed u": tuple(code.transpose().u_vector()) if verify.check_transpose(code) else (),
        "best in one direction": verify.longest_one_way_burst(code),
        "printed ordering, iterative": erasures.longest_burst(code, _ORDERING_OF_EXAMPLE_54),
    }


def _reaches_the_parities(code: EIIProductCode) -> Check:
    best, parities = erasures.best_ordering(code, time_limit=None, progress=False), sum(code.u_vector())
    evidence = f"it has {parities} parities, and a complete search shows that the best ordering reaches {best.length}"
    return Check("", "", status_of(best.length == parities), evidence)


CLAIMS = (
    general_claim(
        "Theorem 47",
        "If every vertical code corrects all bursts as long as its redundancy, the parities can be balanced.",
        on_family(
            verify.has_balanced_layout,
            "EII-PC",
            where=_columns_are(verify.corrects_every_burst),
            also=_cyclic_products,
        ),
    ),
    general_claim(
        "Theorem 47",
        "The layout of the proof, on the first columns, can be corrected.",
        _proof_layout(mirrored=False),
        Correction(
            "The layout belongs on the last columns, where the horizontal codes have their parities.",
            compute=_proof_layout(mirrored=True),
        ),
    ),
    general_claim(
        "Theorem 47",
        "That layout can be corrected if the leading square blocks of h are invertible, as equation (4) asks.",
        on_family(
            verify.proof_layout_works,
            "EII-PC",
            where=lambda code: has_full_rows(code) and verify.has_invertible_corners(code),
            also=_cyclic_products,
        ),
    ),
    general_claim(
        "Corollary 48",
        "With cyclic vertical codes the parities can be balanced.",
        on_family(verify.has_balanced_layout, "EII-PC", where=_columns_are(verify.is_cyclic), also=_cyclic_products),
    ),
    Claim("Example 49", "There is a cyclic binary [8, 4, 4] code.", True, _cyclic_8_4),
    components_claim("Example 49", [(8, 7, 2), (8, 1, 8)], [(8, 8, 1), (8, 4, 4)]),
    _layout_claim("Example 49", "first"),
    _layout_claim("Example 49 (transposed)", "second"),
    general_claim(
        "Corollary 50",
        "The parities of an EII-MDS code can be balanced.",
        on_family(verify.has_balanced_layout, "EII-RS"),
    ),
    Claim(
        "Example 51",
        "The longest bursts of the 4 x 4 product code.",
        {"row-wise": 5, "diagonal": 7, "parities": 7, "best for rows alone": 5},
        of_code("Example 51", _example_51, "Every burst was tried, also those that wrap around."),
    ),
    general_claim(
        "Lemma 52",
        "The longest burst that rows alone or columns alone correct is the number of parities, less δ - 1.",
        _lemma_52(operator.eq),
        Correction(
            "This is an upper bound, for bursts that wrap around and one direction for all of them.",
            compute=_lemma_52(operator.le),
        ),
    ),
    Claim(
        "Example 53",
        "The longest bursts for n = 4.",
        {"transposed u": (0, 1, 1, 2), "best by rows": 3, "row-wise, by rows": 3, "printed ordering, by columns": 4},
        of_code("Example 53", _example_53, "Every burst was tried, and a complete search gave the best ordering."),
    ),
    Claim(
        "Example 53",
        "The bursts of 4 in the printed ordering that the rows cannot correct.",
        [(1, 2, 3, 4)],
        _example_53_exceptions(range(8)),
        Correction(
            "This is the only one among the bursts that do not wrap around.", compute=_example_53_exceptions(range(5))
        ),
    ),
    components_claim("Example 54", [(4, 3, 2), (4, 2, 3)], [(4, 3, 2), (4, 2, 3)]),
    Claim(
        "Example 54",
        "The kinds of the code and of its transpose.",
        ["2-level II", "3-level II"],
        of_code("Example 54", _kinds, "u = (1, 1, 2, 4) ends in n, so s_t = 1."),
        Correction("Both are 2-level EII codes.", ["2-level EII", "2-level EII"]),
    ),
    Claim(
        "Example 54",
        "The longest bursts.",
        {"transposed u": (1, 1, 2, 4), "best in one direction": 7, "printed ordering, iterative": 8},
        of_code("Example 54", _example_54, "Every burst was tried, and a complete search gave the best ordering."),
    ),
    general_claim(
        "Open problem",
        "Posed as a question: with iterative decoding, some ordering reaches the number of parities.",
        on_family(_reaches_the_parities, "EII-RS", where=_can_be_ordered),
    ),
)
