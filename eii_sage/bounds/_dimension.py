"""The largest dimension of an array code of a given shape, local distance and distance."""

from __future__ import annotations

from dataclasses import dataclass, field

from .._basics import CodeLike, FieldLike, IntLike, Matrix, as_int
from ..distance import distance_search
from ._certificate import Certificate
from ._interval import Interval
from ._local_codes import given_rows, largest_rows
from ._lrc_existence import reached_dimension
from ._optimal import k_opt
from ._parameters import field_order, generator_of
from ._programme import Budget
from ._redundancy import Loss, Losses

SKIPPED = "a linear programme was skipped as too large for this effort"


@dataclass(frozen=True, repr=False, eq=False)
class DimensionBound(Interval):
    """An :class:`Interval` for the largest dimension, with the checked ``certificates`` that its upper end rests on.

    ``skipped_programme`` says whether a linear programme was left out, so that more effort may lower the upper end.
    """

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
    d0, q, effort = as_int(d0, "d0", minimum=1), field_order(q), as_int(effort, "effort", minimum=0)
    if d0 > n:
        raise ValueError(f"the local distance d0 = {d0} exceeds the row length n = {n}")
    if local_code is None:
        return _for_any_rows(m, n, d0, d, q, effort, tables)
    return _for_given_rows(m, *_checked_rows(local_code, n, d0, q), d, effort, tables)


def _for_any_rows(m: int, n: int, d0: int, d: int, q: int, effort: int, tables: bool) -> DimensionBound:
    rows, budget = k_opt(n=n, d=d0, q=q, tables=tables), Budget(effort)
    local = largest_rows(n, rows.upper, d0, q)
    reached = reached_dimension(m, n, rows.lower, d0, d, q, tables, local if rows.is_exact else None, is_free=True)
    whole, losses = m * rows.upper, Losses(m, n, rows.upper, d, q, local, tables)
    # Each case is a number of rows whose codes have less than the largest dimension. Each such row loses one.
    cases = [losses.sharpest(0, whole - reached[0], budget)]
    while len(cases) < min(m + 1, least := min(case.amount for case in cases)):
        cases.append(losses.sharpest(len(cases), least, budget))
    worst = min(cases, key=lambda case: case.amount)
    scope = f"for any local codes (k* {'=' if rows.is_exact else '<='} {rows.upper})"
    return _bound(reached, whole, worst, cases, scope, budget)


def _for_given_rows(m: int, generator: Matrix, d0: int, d: int, effort: int, tables: bool) -> DimensionBound:
    (k, n), q, budget = generator.dimensions(), int(generator.base_ring().order()), Budget(effort)
    local = given_rows(generator, d0)
    reached = reached_dimension(m, n, k, d0, d, q, tables, local, is_free=False)
    loss = Losses(m, n, k, d, q, local, tables).sharpest(0, m * k - reached[0], budget)
    return _bound(reached, m * k, loss, [loss], f"for rows in this [{n}, {k}, {d0}] code", budget)


def _bound(
    reached: tuple[int, str], whole: int, worst: Loss, cases: list[Loss], scope: str, budget: Budget
) -> DimensionBound:
    upper = whole - worst.amount
    if reached[0] > upper:
        raise RuntimeError(f"internal error: {reached[1]} has dimension {reached[0]}, above {upper} by {worst.reason}")
    skipped = budget.has_skipped and reached[0] < upper
    reason = f"at least {reached[0]} by {reached[1]}; at most {upper} {scope} by {worst.reason}"
    certificates = tuple(dict.fromkeys(case.certificate for case in cases if case.certificate))
    return DimensionBound(reached[0], upper, f"{reason}; {SKIPPED}" if skipped else reason, certificates, skipped)


def _checked_rows(local_code: CodeLike, n: int, d0: int, q: int) -> tuple[Matrix, int]:
    """Return independent rows that span the local code, and its distance."""
    generator = generator_of(local_code, "local_code")
    if generator.ncols() != n:
        raise ValueError(f"local_code has length {generator.ncols()}, but n = {n}")
    if generator.base_ring().order() != q:
        raise ValueError(f"local_code is over GF({generator.base_ring().order()}), but q = {q}")
    if generator.nrows() == 0:
        raise ValueError("local_code is the zero code, which leaves no array but zero")
    distance = int(distance_search(generator, threads=1))
    if distance < d0:
        raise ValueError(f"local_code has distance {distance}, less than d0 = {d0}")
    return generator, distance
