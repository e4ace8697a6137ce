"""The largest dimension of an array code of a given shape, local distance and distance."""

from __future__ import annotations

from dataclasses import dataclass, field

from .._basics import CodeLike, FieldLike, IntLike, Matrix, as_int, echelon, frozen
from ..distance import distance_search
from ._budget import Budget
from ._certificate import Certificate
from ._interval import Interval
from ._local_codes import given_rows, largest_rows
from ._lrc_existence import varshamov, with_other_rows, with_rows_like
from ._optimal import End, sharpest_dimension_ends
from ._parameters import as_linear_code, field_order
from ._redundancy import Loss, Losses

_SKIPPED = "a linear programme was skipped as too large"


@dataclass(frozen=True, repr=False, eq=False)
class DimensionBound(Interval):
    """An :class:`Interval` for the largest dimension, with the checked ``certificates`` that its upper end rests on.

    ``upper_reason`` is the part of ``reason`` about that end. ``skipped_programme`` says whether a linear programme was
    left out or cut short, so that more effort may lower it.
    """

    upper_reason: str = ""
    certificates: tuple[Certificate, ...] = field(default=(), repr=False)
    skipped_programme: bool = False


def lrc_dimension(
    *,
    m: IntLike,
    n: IntLike,
    d0: IntLike,
    d: IntLike,
    q: FieldLike,
    local_code: CodeLike | None = None,
    effort: IntLike = 1,
    tables: bool = True,
) -> DimensionBound:
    """Return the largest dimension of a linear m x n array code with local distance d0 and distance d, as an interval.

    INPUT:

    - ``m``, ``n`` -- the number of rows and their length
    - ``d0`` -- the least weight that a non-zero row may have
    - ``d`` -- the least weight that a non-zero array may have
    - ``q`` -- the field, or its order
    - ``local_code`` -- a code or generator matrix in which all rows lie. By default each row may lie in any code of
      distance at least ``d0``.
    - ``effort`` -- how much work the linear programmes may take. Each unit is a fraction of a second, and 0 leaves
      them out. The work is counted, not timed.
    - ``tables`` -- whether to sharpen the answer with Brouwer's tables, where GUAVA is installed

    OUTPUT: a :class:`DimensionBound`. Some code has dimension ``lower``, and none has more than ``upper``. The lower
    end comes from formulas alone; :func:`eii_sage.search.best_lrc` often builds a larger code.

    EXAMPLES::

        >>> from eii_sage import bounds
        >>> best = bounds.lrc_dimension(m=21, n=3, d0=2, d=6, q=2)
        >>> best.upper
        36
        >>> bounds.lrc_dimension(m=5, n=7, d0=3, d=16, q=2, local_code=codes.HammingCode(GF(2), 3)).upper
        6
    """
    m, n, d = as_int(m, "m", minimum=1), as_int(n, "n", minimum=1), as_int(d, "d", minimum=1)
    d0, order, effort = as_int(d0, "d0", minimum=1), field_order(q), as_int(effort, "effort", minimum=0)
    if d0 > n:
        raise ValueError(f"the local distance d0 = {d0} exceeds the row length n = {n}")
    if local_code is None:
        return _for_any_rows(m, n, d0, d, order, effort, tables)
    return _for_given_rows(m, *_checked_rows(local_code, n, d0, q), d, effort, tables)


def _for_any_rows(m: int, n: int, d0: int, d: int, q: int, effort: int, tables: bool) -> DimensionBound:
    budget = Budget(effort)
    (least_k, _), (k, _) = sharpest_dimension_ends(n, d0, q, tables)
    losses = Losses(m, n, k, d, q, tables)
    reached = max(with_rows_like(m, n, least_k, d0, d, q, tables), with_other_rows(m, n, d0, d, q, tables), key=_value)
    cases = [losses.cadambe_mazumdar()]
    if reached[0] < m * k - cases[0].amount and (local := largest_rows(n, k, d0, q, budget)):
        if least_k == k:
            reached = max(reached, varshamov(local, m, d), key=_value)
        # Each case is a number of rows whose codes have a dimension below k. Each such row loses one.
        cases = [losses.in_product(local, 0, m * k - reached[0], budget)]
        while len(cases) < min(m + 1, least := min(case.amount for case in cases)):
            cases.append(losses.in_product(local, len(cases), least, budget))
    else:
        budget.has_skipped = d0 > 1
    scope = f"for any local codes (k* {'=' if least_k == k else '<='} {k})"
    return _bound(reached, m * k, losses, cases, scope, budget)


def _for_given_rows(m: int, generator: Matrix, d0: int, d: int, effort: int, tables: bool) -> DimensionBound:
    (k, n), q, budget = generator.dimensions(), int(generator.base_ring().order()), Budget(effort)
    losses, reached = Losses(m, n, k, d, q, tables), with_rows_like(m, n, k, d0, d, q, tables)
    if local := given_rows(generator, d0):
        reached = max(reached, varshamov(local, m, d), key=_value)
        loss = losses.in_product(local, 0, m * k - reached[0], budget)
    else:
        loss, budget.has_skipped = losses.cadambe_mazumdar(), True
    return _bound(reached, m * k, losses, [loss], f"for rows in this [{n}, {k}, {d0}] code", budget)


def _bound(reached: End, whole: int, losses: Losses, cases: list[Loss], scope: str, budget: Budget) -> DimensionBound:
    """Return the bound that holds in every one of the cases."""
    worst = min(cases, key=lambda case: case.amount)
    has_room = budget.left > budget.spent and reached[0] < whole - worst.amount
    if has_room and (plain := losses.with_delsarte(worst.amount)).amount > worst.amount:
        worst, cases = plain, []
    upper = whole - worst.amount
    if reached[0] > upper:
        raise RuntimeError(f"internal error: {reached[1]} has dimension {reached[0]}, above {upper} by {worst.reason}")
    skipped = budget.has_skipped and reached[0] < upper
    why = f"at most {upper} {scope} by {worst.reason}" + (f"; {_SKIPPED}" if skipped else "")
    certificates = tuple(case.certificate for case in cases if case.certificate)
    return DimensionBound(
        reached[0], upper, f"at least {reached[0]} by {reached[1]}; {why}", why, certificates, skipped
    )


def _value(end: End) -> int:
    return end[0]


def _checked_rows(local_code: CodeLike, n: int, d0: int, q: FieldLike) -> tuple[Matrix, int]:
    """Return independent rows that span the local code, and its distance."""
    code = as_linear_code(local_code, q, "local_code")
    if code.length() != n:
        raise ValueError(f"local_code has length {code.length()}, but n = {n}")
    distance = int(distance_search(code).lower)
    if distance < d0:
        raise ValueError(f"local_code has distance {distance}, less than d0 = {d0}")
    return frozen(echelon(code.generator_matrix())[0]), distance
