"""Find a certificate with HiGHS. Floats only guess here: what leaves this file has passed the exact check.

Work is counted in steps, each about one operation on an entry of a matrix, so that no answer depends on the clock.
"""

from __future__ import annotations

import itertools
import math
from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from ._certificate import Certificate, Pattern, multisets, removals, trivial_multisets
from ._local_codes import LocalCodes
from ._packing import packed_words

Floats = NDArray[np.float64]

_STEPS_PER_EFFORT = 60_000_000
_STEPS_PER_ENTRY, _STEPS_PER_CALL = 8, 3000
_MOST_ENTRIES = 1 << 26
_COLUMNS = 80
_MOST_BITS = 900  # of an entry, which must fit a float
_MARGIN = 1e-7  # asked of each scaled constraint, so that it still holds after rounding
_LARGEST_VARIABLE = 1e4
_OPTIONS: dict[str, bool | float | str] = {
    "output_flag": False,
    "presolve": "off",
    "primal_feasibility_tolerance": 1e-8,
    "simplex_scale_strategy": 0,
    "small_matrix_value": 1e-12,
}


@dataclass
class Budget:
    """The steps that one bound may spend on linear programmes, and whether one was left out for lack of them."""

    effort: int
    spent: int = 0
    has_skipped: bool = False

    @property
    def left(self) -> int:
        return self.effort * _STEPS_PER_EFFORT - self.spent


def find_certificate(local: LocalCodes, m: int, d: int, below: int, budget: Budget) -> Certificate | None:
    """Return a checked certificate for a dimension less than ``below``, if one is found within the budget."""
    patterns = _affordable_patterns(local, m, d, budget)
    if not patterns:
        budget.has_skipped = True
        return None
    sums, trivial = _character_matrix(local, m, patterns), trivial_multisets(local, m)
    # The square root makes the transform orthogonal. Far out, a value times its number of words is at most f^(0).
    words = sums[:trivial].max(axis=0)
    scale = np.minimum(words**-0.5, float(packed_words(local, m, d)) / words)
    sums *= scale
    is_far = np.array([sum(pattern) >= d for pattern in patterns])

    def dimension(total: float) -> int:
        return m * local.dimension - math.ceil(math.log(max(total, 1), local.q) - _MARGIN)

    best = None
    for x in _relaxed_solutions(sums, trivial, is_far, budget):
        transform = sums @ x
        hoped = dimension(transform[:trivial].min())
        # Raising the value at the zero word raises the whole transform, which mends the constraints still broken.
        lift = max(0.0, -transform.min()) * (1 + _MARGIN) + _MARGIN / 100
        reached = dimension((transform[:trivial].min() + lift) / (1 + lift))
        if reached < below:
            below, best = reached, np.append(1 + lift, (x * scale)[1:])
        if hoped >= below:
            break
    if best is None:
        return None
    unit = 2.0 ** (64 - math.frexp(scale.min())[1])
    values = {pattern: round(value * unit) for pattern, value in zip(patterns, best.tolist(), strict=True) if value}
    certificate = Certificate(local, m, d, below, values)
    try:
        certificate.check()
    except ValueError:
        budget.has_skipped = True
        return None
    return certificate


def _affordable_patterns(local: LocalCodes, m: int, d: int, budget: Budget) -> list[Pattern]:
    """Return the patterns on which the function may be non-zero, and charge for their matrix and its check."""
    if budget.left <= 0 or not (count := len(local.characters())):
        return []
    entries = math.comb(m + count, m) * (_STEPS_PER_ENTRY if count > 2 else 10 * _STEPS_PER_ENTRY)
    each = entries + m * _STEPS_PER_CALL
    wanted = min(max(int(_COLUMNS * budget.effort ** (1 / 3)), d), _MOST_ENTRIES // math.comb(m + count - 1, m))
    most = min(wanted, budget.left // (2 * each))
    fitting = itertools.takewhile(
        lambda pattern: sum(pattern) * math.log2(m * local.n * local.q) < _MOST_BITS or sum(pattern) < 2,
        _patterns(local.weights[1:], m),
    )
    patterns = list(itertools.islice(fitting, most + 1))
    if len(patterns) < 2 or sum(patterns[-1]) < min(d, m * local.weights[-1]):
        return []
    budget.spent += each * len(patterns[:most])
    return patterns[:most]


def _patterns(weights: list[int], m: int) -> Iterator[Pattern]:
    """Yield the patterns of at most m rows, lightest first."""
    by_weight: list[list[Pattern]] = [[()]]
    yield ()
    for total in range(1, m * weights[-1] + 1):
        lighter = ((rest, w) for w in weights if w <= total for rest in by_weight[total - w])
        by_weight.append([(*rest, w) for rest, w in lighter if len(rest) < m and (not rest or rest[-1] <= w)])
        yield from by_weight[-1]


def _character_matrix(local: LocalCodes, m: int, patterns: list[Pattern]) -> Floats:
    """Return, for each multiset of characters and each pattern, the character's sum over the words of the pattern."""
    # With two characters m can be large, and floats would cancel.
    table = np.array(local.characters(), dtype=object if len(local.characters()) == 2 else float)
    sums = {(): np.ones(1, dtype=table.dtype)}
    for done, (earlier, last) in enumerate(multisets(len(table), m), start=1):
        factors, before = table.T[:, last], {pattern: column[earlier] for pattern, column in sums.items()}
        sums = {
            pattern: np.sum([factors[w] * before[rest] for w, rest in removals(pattern) if rest in before], axis=0)
            for pattern in patterns
            if len(pattern) <= done
        }
    return np.array(list(sums.values()), dtype=float).T


def _relaxed_solutions(sums: Floats, trivial: int, is_far: NDArray[np.bool_], budget: Budget) -> Iterator[Floats]:
    """Maximise the least of the first ``trivial`` entries of ``sums @ x``, with x[0] = 1 and no entry negative.

    Few constraints bind, so they are added as they are found broken. The solution is yielded after each round.
    """
    import highspy

    count, size = sums.shape
    norms = np.maximum(sums.max(axis=1), -sums.min(axis=1))
    norms[:trivial] = norms[0]
    solver = highspy.Highs()
    for option, value in _OPTIONS.items():
        solver.setOptionValue(option, value)
    lower, upper = np.full(size + 1, -_LARGEST_VARIABLE), np.append(~is_far, True) * _LARGEST_VARIABLE
    lower[0] = upper[0] = 1
    solver.addVars(size + 1, lower, upper)
    solver.changeColCost(size, -1.0)
    chosen = np.union1d([0], np.argsort(norms, kind="stable")[np.linspace(0, count - 1, 2 * size).astype(int)])
    is_added = np.zeros(count, dtype=bool)
    while number := len(chosen):
        is_added[chosen] = True
        entries = np.column_stack([sums[chosen] / norms[chosen, None], -1.0 * (chosen < trivial)]).ravel()
        starts, columns = np.arange(number) * (size + 1), np.tile(np.arange(size + 1), number)
        solver.addRows(
            number, np.full(number, _MARGIN), np.full(number, np.inf), len(entries), starts, columns, entries
        )
        each = solver.getNumRow() * size + _STEPS_PER_CALL
        solver.setOptionValue("simplex_iteration_limit", min(max(0, budget.left) // each, 1 << 30))
        solver.run()
        budget.spent += max(0, solver.getInfo().simplex_iteration_count) * each + sums.size
        if solver.getModelStatus() != highspy.HighsModelStatus.kOptimal:
            budget.has_skipped = True
            return
        *x, least = solver.getSolution().col_value
        yield (point := np.where(is_far, np.minimum(x, 0), x))
        slack = np.where(is_added, 0, sums @ point / norms - least * (np.arange(count) < trivial))
        worst = np.argsort(slack, kind="stable")[: max(size // 2, 8)]
        chosen = worst[slack[worst] < 0]
