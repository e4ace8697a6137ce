"""The single codes beyond the classical families: Griesmer codes, stored codes and subspace subcodes."""

from __future__ import annotations

import functools
import itertools
from collections.abc import Callable, Iterator
from typing import NamedTuple

from .._basics import Field, Matrix, echelon, kernel, matrix_from_integers
from ._additive import AdditiveCode
from ._extension import extension_field
from ._griesmer import GriesmerPlan, griesmer_plan
from ._mds import reed_solomon_code
from ._stored import StoredCode, in_field, stored_codes

# The engine must prove such a code's distance from its matrix alone.
_LONGEST_SUBSPACE_SUBCODE = 17


class Offer(NamedTuple):
    """A code that can be built on request, over GF(q) or with symbols in GF(q)^width."""

    distance: int
    name: str
    generator: Callable[[], Matrix]


@functools.lru_cache(maxsize=1 << 14)
def best_offer(field: Field, width: int, m: int, k: int) -> Offer | None:
    """Return the best of these codes with m symbols of ``width`` entries, and dimension k over the field."""
    return max(_offers(field, width, m, k), key=lambda offer: offer.distance, default=None)


def _offers(field: Field, width: int, m: int, k: int) -> Iterator[Offer]:
    q = int(field.order())
    if width == 1 and (plan := griesmer_plan(q, m, k)):
        yield Offer(
            plan.distance, "Griesmer" if plan.removed else "simplex", functools.partial(_griesmer, field, plan, m, k)
        )
    if codes := stored_codes().get((q, width)):
        code = max(codes, key=lambda code: (code.distance_at(m, k), -abs(code.m - m)))
        if code.distance_at(m, k) > 0:
            yield Offer(code.distance_at(m, k), code.name_at(m, k), functools.partial(_stored, field, code, m, k))
    degree = next(degree for degree in itertools.count(1) if q**degree + 1 >= m)
    if 1 < width < degree and m <= _LONGEST_SUBSPACE_SUBCODE and (checks := (m * width - k) // degree):
        build = functools.partial(_subspace_subcode, field, width, degree, m, k)
        yield Offer(checks + 1, "Reed-Solomon subspace", build)


def _griesmer(field: Field, plan: GriesmerPlan, m: int, k: int) -> Matrix:
    return matrix_from_integers(field, plan.rows(int(field.order()), m, k))


def _stored(field: Field, code: StoredCode, m: int, k: int) -> Matrix:
    return in_field(code.rows(m, k), field)


def _subspace_subcode(field: Field, width: int, degree: int, m: int, k: int) -> Matrix:
    """Take the words of a Reed-Solomon code over GF(q^degree) whose symbols have only their first coordinates."""
    whole = reed_solomon_code(extension_field(field, degree), m, m - (m * width - k) // degree)
    checks = AdditiveCode.from_linear_code(whole, field).parity_check_matrix()
    kept = [symbol * degree + i for symbol in range(m) for i in range(width)]
    return kernel(*echelon(checks.matrix_from_columns(kept))).matrix_from_rows(range(k))
