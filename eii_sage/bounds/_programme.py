"""Find a certificate with HiGHS. Floats only guess here: what leaves this file has passed the exact check."""

from __future__ import annotations

import itertools
import math
from collections.abc import Iterator

import numpy as np
from numpy.typing import NDArray

from . import _long_simplex
from ._budget import Budget
from ._certificate import (
    Certificate,
    Pattern,
    fourier_transform,
    multisets,
    proved_dimension,
    removals,
    trivial_multisets,
)
from ._characters import krawtchouk
from ._local_codes import LocalCodes
from ._packing import packed_words
from ._parameters import ceiling

Floats = NDArray[np.float64]

_STEPS_PER_ENTRY, _STEPS_PER_INTEGER, _STEPS_PER_CALL = 8, 300, 3000
_MOST_ENTRIES = 1 << 26
_COLUMNS = 112
_OVERHEAD = 12  # listing and sorting the constraints costs as much as this many columns
_FLOATS_REACH = 1 << 20
_FEW_CONSTRAINTS = 500
_MOST_BITS = 900  # of an entry, which must fit a float
_MARGIN = 1e-7  # asked of each scaled constraint, so that it still holds after rounding
_LARGEST_VARIABLE = 1e3
_OPTIONS: dict[str, bool | float | str] = {
    "output_flag": False,
    "presolve": "off",
    "primal_feasibility_tolerance": 1e-8,
    "simplex_scale_strategy": 0,
    "small_matrix_value": 1e-12,
}


def find_certificate(local: LocalCodes, m: int, d: int, below: int, budget: Budget) -> Certificate | None:
    """Return a checked certificate for a dimension less than ``below``, if one is found within the budget."""
    expected = max(packed_words(local, m, d), local.q ** (m * local.dimension - below))  # for f^(0) / f(0)
    is_hamming_space, far = len(local.characters()) == 2, ceiling(d, local.weights[-1])
    certificate: Certificate | None
    if is_hamming_space and expected > _FLOATS_REACH and (degree := _long_simplex.affordable_degree(m, far, budget)):
        certificate = _with_long_decimals(local, m, d, degree, budget)
    elif patterns := _affordable_patterns(local, m, d, budget):
        certificate = _with_floats(local, m, d, patterns, expected, below, budget)
    else:
        certificate, budget.has_skipped = None, True
    if certificate is None or certificate.dimension >= below:
        return None
    try:
        certificate.check()
    except ValueError:
        budget.has_skipped = True
        return None
    return certificate


def _with_long_decimals(local: LocalCodes, m: int, d: int, degree: int, budget: Budget) -> Certificate:
    weight = local.weights[-1]
    found = _long_simplex.best_values(m, local.q**local.dimension, ceiling(d, weight), degree, budget)
    values = {(weight,) * rows: value for rows, value in enumerate(found) if value}
    transform = fourier_transform(values, local.characters(), m)
    lift = -min(transform)
    values[()] += lift
    return Certificate(local, m, d, proved_dimension(local, m, values[()], [transform[0] + lift]), values)


def _with_floats(
    local: LocalCodes, m: int, d: int, patterns: list[Pattern], expected: int, below: int, budget: Budget
) -> Certificate | None:
    sums, trivial = _character_matrix(local, m, patterns), trivial_multisets(local, m)
    is_far, words = np.array([sum(pattern) >= d for pattern in patterns]), sums[:trivial].max(axis=0)
    # The values fall from 1 until, near weight d, a value times its number of words is about f^(0).
    total = float(min(expected, int(words.sum())))
    fall = min(0.5, max(0.0, 1 - math.log(total) / math.log(1 + words[~is_far].sum())))
    scale = np.minimum(words**-fall, total / words)
    sums *= scale

    def dimension(ratio: float) -> int:
        return m * local.dimension - math.ceil(math.log(max(ratio, 1), local.q) - _MARGIN)

    best = None
    for x in _relaxed_solutions(sums, trivial, is_far, budget):
        transform = sums @ x
        # Raising the value at the zero word raises the whole transform, which mends the constraints still broken.
        lift = max(0.0, -transform.min()) * (1 + _MARGIN) + _MARGIN / 100
        reached = dimension((transform[:trivial].min() + lift) / (1 + lift))
        if reached < below:
            below, best = reached, np.append(1 + lift, (x * scale)[1:])
        if dimension(transform[:trivial].min()) >= below:
            break
    if best is None:
        return None
    unit = 2.0 ** (64 - math.frexp(scale.min())[1])
    values = {pattern: round(value * unit) for pattern, value in zip(patterns, best.tolist(), strict=True) if value}
    return Certificate(local, m, d, below, values)


def _affordable_patterns(local: LocalCodes, m: int, d: int, budget: Budget) -> list[Pattern]:
    """Return the patterns on which the function may be non-zero, and charge for their matrix and its check."""
    if budget.left <= 0 or not (count := len(local.characters())):
        return []
    each = _STEPS_PER_ENTRY * math.comb(m + count, m) + m * _STEPS_PER_CALL if count > 2 else m * _STEPS_PER_INTEGER
    wanted = min(
        int(_COLUMNS * budget.effort ** (1 / 3)) if count > 2 else m + 1, _MOST_ENTRIES // math.comb(m + count - 1, m)
    )
    most = max(0, min(wanted, budget.left // (2 * each) - _OVERHEAD))
    # Patterns much heavier than d hardly change the bound.
    useful = 3 * d if math.comb(m + count - 1, m) <= _FEW_CONSTRAINTS and count > 2 else 3 * d // 2
    heaviest = min(useful + 2 * budget.effort * local.weights[1], _MOST_BITS / math.log2(m * local.n * local.q))
    fitting = itertools.takewhile(lambda pattern: sum(pattern) <= heaviest, _patterns(local.weights[1:], m))
    patterns = list(itertools.islice(fitting, most + 1))
    if len(patterns) < 2 or (sum(patterns[-1]) < d and (len(patterns) > most or heaviest < d)):
        return []
    budget.spent += each * (len(patterns[:most]) + _OVERHEAD)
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
    table = np.array(local.characters(), dtype=float)
    if len(table) == 2:
        return np.array([krawtchouk(m, local.q**local.dimension, j, len(patterns) - 1) for j in range(m + 1)], float)
    sums: dict[Pattern, Floats] = {(): np.ones(1)}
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
    held = chosen[:0]
    while number := len(chosen):
        held = np.append(held, chosen)
        entries = np.column_stack([sums[chosen] / norms[chosen, None], -1.0 * (chosen < trivial)]).ravel()
        starts, columns = np.arange(number) * (size + 1), np.tile(np.arange(size + 1), number)
        floors, ceilings = np.full(number, _MARGIN), np.full(number, np.inf)
        solver.addRows(number, floors, ceilings, len(entries), starts, columns, entries)
        each = len(held) * size + _STEPS_PER_CALL
        solver.setOptionValue("simplex_iteration_limit", min(max(0, budget.left) // each, 1 << 30))
        solver.run()
        budget.spent += (max(0, solver.getInfo().simplex_iteration_count) + 20) * each + count * (
            size // 2 + 2 * _OVERHEAD
        )
        if solver.getModelStatus() != highspy.HighsModelStatus.kOptimal:
            budget.has_skipped = True
            return
        *x, least = solver.getSolution().col_value
        yield (point := np.where(is_far, np.minimum(x, 0), x))
        slack = sums @ point / norms - least * (np.arange(count) < trivial)
        loose = np.sort(np.argsort(slack[held], kind="stable")[2 * size :])
        loose = loose[slack[held[loose]] > 10 * _MARGIN]
        slack[held] = 0
        solver.deleteRows(len(loose), loose)
        held = np.delete(held, loose)
        broken = np.flatnonzero(slack < 0)
        broken = broken[np.argsort(slack[broken], kind="stable")]
        # The worst constraints are much alike, so milder ones are taken too.
        chosen = (
            broken if len(broken) <= size else broken[np.unique(np.geomspace(1, len(broken), size).astype(int)) - 1]
        )
