"""The claims of Section V: encoding and decoding."""

from __future__ import annotations

import functools
import random

from sage.matrix.constructor import matrix

from .. import families, verify
from .._basics import Element, Matrix, Vector
from ..codes import EIICode
from ..verify import random_matrix
from . import _codes
from ._claim import Claim, Computation, Correction, Outcome
from ._measures import (
    certificate,
    components_claim,
    general_claim,
    of_code,
    on_family,
    parameters_claim,
    pattern,
)
from ._on_definitions import DISTANCE_BOUND
from ._run import Run

_DAMAGE_OF_EXAMPLE_33 = "....X..X..X..X. X...XX..X..X.E. .X..E.X..E.X..X ..E....X...E..."
_DRAWS_OF_ERROR_VALUES = 1000


def _inductive_range(shift: int) -> Computation:
    """Take the columns from n - u_(v+1-shift) on, at each level v from 1 up."""

    def predicate(code: EIICode) -> bool:
        (m, n), u, tails = code.array_shape(), code.u_vector().values(), code.u_vector().tail_sums()
        stated = {
            (i, j)
            for v in range(1, code.levels())
            for i in range(m - tails[v + 1])
            for j in range(n - u[v + 1 - shift], n - u[v - shift])
        }
        return stated == verify.data_positions(u, tails, n, first_level=1)

    return on_family(predicate, "EII", where=lambda code: code.levels() > 1)


def _has_systematic_columns(code: EIICode) -> bool:
    return all(verify.is_systematic(level.vertical_code) for level in code.level_structure())


def _example_29(run: Run) -> Outcome:
    code = _codes.code("Example 29")
    data = random_matrix(code.base_ring(), 5, 15, random.Random(29))
    stages = verify.encoding_stages(code, data) or []
    value = {
        "data symbols in each row": [sum(i == row for i, _ in code.data_positions()) for row in range(5)],
        "each stage is in its summand": all(
            summand.from_array(stage) in summand for stage, summand in zip(stages[::-1], code.summands(), strict=True)
        ),
        "the sum shows the data": all(sum(stage[p] for stage in stages) == data[p] for p in code.data_positions()),
    }
    return Outcome(value, "The three stages were carried out on seeded data.")


def _falling_distances(run: Run) -> list[EIICode]:
    chain = families.bch_chain(2, 8, extended=True)
    return [
        EIICode((1, 1, 1, 4, 8, 8, 8, 8), chain.codes([1, 4]), [families.reed_solomon_code(16, 8, 4), chain.code(5)])
    ]


def _promise_claim(statement: str, text: str, *, with_errors: bool) -> Claim:
    def decoded(mended: bool) -> Computation:
        predicate = functools.partial(verify.corrects_what_is_promised, with_errors=with_errors, mended=mended)
        return on_family(predicate, "EII", also=_falling_distances)

    def as_printed(run: Run) -> Outcome:
        # A failure that no decoder can avoid is the better evidence.
        by_rank = on_family(verify.promise_is_possible, "EII", also=_falling_distances)(run)
        return decoded(False)(run) if by_rank.value.counterexample is None else by_rank

    mended = "It needs vertical distances that do not fall as i grows. If they do, take for each the least from i up."
    return general_claim(statement, text, as_printed, Correction(mended, compute=decoded(True)))


def _example_33(run: Run) -> Outcome:
    code, generator = _codes.code("Example 33"), random.Random(33)
    wrong, erased = pattern(_DAMAGE_OF_EXAMPLE_33, "X"), pattern(_DAMAGE_OF_EXAMPLE_33)

    def errors(row: int) -> Vector:
        columns = [[j for i, j in positions if i == row] for positions in (wrong, erased)]
        draws = (verify.error_row(code, columns[0], columns[1], generator) for _ in range(_DRAWS_OF_ERROR_VALUES))
        return next(draw for draw in draws if draw is not None)

    word, noise = verify.random_word(code, generator), matrix([errors(row) for row in range(4)])
    decoded = verify.decode(code, code.to_array(word) + noise, erased)
    evidence = "The error values were drawn until no row is miscorrected, as the example assumes."
    return Outcome(decoded == word, evidence, certificate(code, codeword=word, errors=noise) | {"erasures": erased})


def _example_34_list(first_error: int) -> Computation:
    def compute(run: Run) -> Outcome:
        code = _codes.code("Example 34")
        alpha = code.base_ring().gen()
        received = code.from_array([[0, 0, 0, 0, alpha**first_error, 0, 0], [0, 0, 0, 0, 0, alpha**2, alpha**6]])
        found = [_as_exponents(code.to_array(word), alpha) for word in code.decoder("Staged").list_decode(received)]
        return Outcome(sorted(found), "Each row in turn is taken to be miscorrected. A digit e is α^e, and a dot is 0.")

    return compute


def _as_exponents(array: Matrix, alpha: Element) -> str:
    return " / ".join("".join(str(entry.log(alpha)) if entry else "." for entry in row) for row in array)


_ZERO_ARRAY = "....... / ......."

CLAIMS = (
    general_claim(
        "Algorithm 28",
        "The inductive step reads the data of the upper levels from the columns n - u_v to n - u_(v-1) - 1.",
        _inductive_range(1),
        Correction("The columns are n - u_(v+1) to n - u_v - 1.", compute=_inductive_range(0)),
    ),
    general_claim(
        "Algorithm 28",
        "It gives a codeword that shows the data. In odd characteristic the parities are subtracted from the data.",
        on_family(verify.encodes_systematically, "EII"),
        Correction(
            "It needs vertical codes that are systematic on their first symbols.",
            compute=on_family(verify.encodes_systematically, "EII", where=_has_systematic_columns),
        ),
    ),
    Claim(
        "Example 29",
        "The systematic encoding in three stages.",
        {
            "data symbols in each row": [11, 11, 7, 5, 0],
            "each stage is in its summand": True,
            "the sum shows the data": True,
        },
        _example_29,
    ),
    general_claim(
        "Lemma 30",
        "A row of a codeword determines the same row of each summand.",
        on_family(verify.rows_split_into_levels, "EII"),
    ),
    Claim(
        "Example 31",
        "Encoding the first 5 and then the first 7 symbols splits a row into its three levels.",
        True,
        of_code("Example 31", verify.rows_split_into_levels, "Tried on a sum of seeded words of the summands."),
    ),
    _promise_claim(
        "Theorem 32", "The stated errors and erasures are corrected if no row is miscorrected.", with_errors=True
    ),
    general_claim(
        "Theorem 32",
        "In the proof, the second step corrects the rows with fewer erasures than the distance of V_1.",
        on_family(functools.partial(verify.second_level_corrects, vertical=True), "EII"),
        Correction(
            "It is the distance of C_1.",
            compute=on_family(functools.partial(verify.second_level_corrects, vertical=False), "EII"),
        ),
    ),
    components_claim("Example 33", [(15, 11, 5), (15, 7, 9), (15, 5, 11)], [(4, 3, 2), (4, 2, 3), (4, 1, 4)]),
    Claim(
        "Example 33",
        "How many rows may have how much damage (twice the errors plus the erasures).",
        [(1, 15), (1, 10), (1, 8), (1, 4)],
        of_code("Example 33", verify.promised_rows, "From the computed distances of the components."),
    ),
    Claim("Example 33", "The printed errors and erasures are corrected.", True, _example_33),
    components_claim("Example 33 (binary)", [(15, 11, 3), (15, 7, 5), (15, 5, 7)], [(4, 3, 2), (4, 2, 3), (4, 1, 4)]),
    components_claim("Example 34", [(7, 5, 3), (7, 3, 5)], [(2, 2, 1), (2, 1, 2)]),
    parameters_claim("Example 34", 14, 8, 5),
    Claim(
        "Example 34",
        "The solutions for the first received array.",
        [_ZERO_ARRAY, "4..36.. / ....026"],
        _example_34_list(6),
    ),
    Claim("Example 34", "The solutions for the second received array.", [_ZERO_ARRAY], _example_34_list(3)),
    _promise_claim("Theorem 35", "The stated erasures are corrected.", with_errors=False),
    general_claim(
        "Corollary 36", "The distance is at least the designed distance, whatever the vertical codes.", DISTANCE_BOUND
    ),
)
