import csv
import functools
import itertools
import json
import math
import pickle

import pytest
from brute_force import distance as brute_distance
from sage.coding.golay_code import GolayCode
from sage.coding.linear_code import LinearCode
from sage.matrix.constructor import matrix
from sage.rings.finite_rings.finite_field_constructor import GF
from sage.rings.integer import Integer

from eii_sage import EIIProductCode, bounds, eii_code, erasures, families, minimum_distance, paper, search
from eii_sage._basics import element_to_integer
from eii_sage.search._judge import Judge
from eii_sage.search._reach import designed_dimension
from eii_sage.search._space import Design, Level, Space, ceiling

SHAPES = [
    (2, 3, 4, 2),
    (2, 4, 5, 2),
    (2, 3, 7, 3),
    (2, 6, 3, 1),
    (3, 3, 5, 2),
    (4, 3, 5, 2),
    (2, 1, 7, 2),
    (2, 5, 1, 1),
]


def every_design(space):
    """List the space from the definition of u, with none of the search's machinery."""
    for menu, (_, row_distances, _) in enumerate(space.menus):
        for u in itertools.combinations_with_replacement(range(space.n + 1), space.m):
            values = sorted(set(u))
            if u[0] < space.n and row_distances[u[0]] >= space.local_distance:
                for ends in {tuple(values), tuple(sorted({*values, space.n}))} - {(u[0],)}:
                    levels = [Level(low, high, sum(x > low for x in u)) for low, high in itertools.pairwise(ends)]
                    if not space.is_ii or levels[-1].redundancy == 0:
                        yield Design(menu, tuple(levels))


@functools.cache
def unpruned(q, m, n, local_distance, kind="EII"):
    """Build every code of the space, and measure it without theorems."""
    space, rows = Space(q, m, n, local_distance, kind), []
    for design in every_design(space):
        generator = space.code(design).generator_matrix("DirectSum")
        d = brute_distance(generator) if q ** generator.nrows() <= 4096 else int(minimum_distance(generator))
        assert space.designed_distance(design) <= d <= ceiling(q, m, design.levels)
        rows.append((generator.rank(), d, space.designed_distance(design), space.average(design)))
    return rows


@pytest.mark.parametrize(
    ("shape", "kind"),
    [
        *((shape, "EII") for shape in (SHAPES[0], *SHAPES[-2:])),
        *(pytest.param(shape, "EII", marks=pytest.mark.long) for shape in SHAPES[1:-2]),
        *(pytest.param(SHAPES[1], kind, marks=pytest.mark.long) for kind in ("II", "EII-PC", "II-PC")),
    ],
    ids=str,
)
def test_the_pruned_search_equals_an_unpruned_one(shape, kind):
    q, m, n, local_distance = shape
    rows = unpruned(*shape, kind)
    best = functools.partial(search.best_codes, q, m, n, local_distance=local_distance, kind=kind, count=1, threads=1)
    for d in range(1, max(row[1] for row in rows) + 1):
        results = best(distance=d)
        assert results.exhausted_by == "true distance"
        assert results[0].code.dimension() == max(k for k, true, _, _ in rows if true >= d)
        assert results[0].distance.lower >= d
        assert designed_dimension(Space(*shape, kind), d) == max((k for k, _, by, _ in rows if by >= d), default=0)
    for k in range(1, max(row[0] for row in rows) + 1):
        results = best(dimension=k)
        assert results.exhausted_by == "true distance"
        assert results[0].distance.lower == max(true for dimension, true, _, _ in rows if dimension >= k)
        assert results[0].code.dimension() >= k

    points = {(k, d, average) for k, d, _, average in rows}
    front = {
        p
        for p in points
        if not any(other != p and all(a >= b for a, b in zip(other, p, strict=True)) for other in points)
    }
    results = best()
    assert results.exhausted_by == "true distance"
    assert sorted((row.dimension, row.distance.lower, row.average_erasures) for row in results) == sorted(front)


@pytest.mark.long
def test_the_small_shapes_need_true_distances():
    gains = [
        max(k for k, true, _, _ in rows if true >= d) - max((k for k, _, by, _ in rows if by >= d), default=0)
        for rows in (unpruned(*shape, "EII") for shape in SHAPES)
        for d in {row[1] for row in rows}
    ]
    assert max(gains) > 0


@pytest.mark.parametrize("shape", [(2, 4, 7, 2), (4, 3, 5, 2), (9, 3, 4, 1)], ids=str)
def test_trials_see_the_very_code_that_is_returned(shape):
    space = Space(*shape)
    judge = Judge(space, None, 1)
    for design in list(every_design(space))[::23]:
        rows = [[int(x) for x in row] for row in judge.trial(design, 1).rows]
        elements = sorted(space.field, key=element_to_integer)
        found = matrix(space.field, [[elements[x] for x in row] for row in rows])
        assert found.row_space() == space.code(design).generator_matrix().row_space()


@pytest.mark.long
def test_it_is_never_worse_than_eii_code():
    for u in itertools.combinations_with_replacement(range(1, 10), 2):
        if u[0] < 9:
            code = eii_code(8, 9, u)
            assert designed_dimension(Space(8, 2, 9, 1), int(code.designed_distance())) >= code.dimension()


@pytest.mark.parametrize(
    ("q", "m", "n", "local_distance", "d", "printed", "reached"),
    [
        (2, 5, 8, 2, 8, 22, 23),
        (2, 5, 16, 6, 24, 19, 20),
        pytest.param(2, 16, 16, 2, 12, 205, 206, marks=pytest.mark.long),
        pytest.param(16, 256, 16, 2, 82, 3577, 3631, marks=pytest.mark.long),
    ],
)
def test_it_beats_the_paper(q, m, n, local_distance, d, printed, reached):
    best = search.best_codes(GF(q, "a"), Integer(m), Integer(n), distance=Integer(d), local_distance=local_distance)[0]
    assert best.code.dimension() == best.dimension == reached > printed
    assert best.code.array_shape() == (m, n)
    assert best.code.horizontal_codes()[0].minimum_distance() >= local_distance
    assert best.distance.lower >= d
    assert best.distance.witness in best.code
    if m * n <= 80:
        assert minimum_distance(best.code.generator_matrix()) == d


@pytest.mark.long
def test_the_conclusion_claims_no_more_than_was_done():
    full, none = (search.best_codes(4, 6, 8, distance=9, effort=effort, components="classical") for effort in (1, 0))
    assert (full.exhausted_by, full[0].dimension, full[0].designed_distance) == ("true distance", 27, 8)
    assert (none.exhausted_by, none[0].dimension) == ("designed distance", 26)
    assert "not searched" in none.conclusion
    little = search.best_codes(4, 4, 8, distance=7, effort=0.06)
    assert "not exhausted" in search.best_codes(4, 8, 12, distance=17, effort=0.2).conclusion
    assert little[0].dimension <= search.best_codes(4, 4, 8, distance=7, effort=math.inf)[0].dimension


def test_a_large_front_says_which_part_it_covers(monkeypatch):
    monkeypatch.setattr("eii_sage.search._pareto._DESIGNS", 50)
    results = search.best_codes(2, 5, 8)
    assert results.exhausted_by == "designed distance"
    assert "t ≤ 2" in results.space
    assert (23, 8) in {(row.dimension, row.designed_distance) for row in results}
    assert all(row.code.dimension() == row.dimension for row in results)
    ii = search.best_codes(2, 5, 8, kind="II")
    assert "u_t = n" in ii.space
    assert all(row.code.u_vector().multiplicities()[-1] == 0 for row in ii)


def test_table_i_needs_its_vertical_codes():
    best = search.best_codes(2, 126, 3, distance=8, effort=0)[0]
    assert best.dimension >= 240
    assert best.distance.lower >= 8


def test_product_codes():
    best = search.best_codes(2, 8, 8, distance=8, kind="EII-PC")[0]
    assert isinstance(best.code, EIIProductCode)
    assert best.code.u_vector() == paper.code("Example 14").u_vector()


@pytest.mark.long
def test_own_components():
    # Columns of a [32, 7, 14] code, which no classical family has.
    columns = "45 61 124 23 36 119 8 26 106 38 52 86 15 92 111 6 100 118 3 48 99 77 79 110 30 47 93 7 54 117 20 60"
    code = LinearCode(matrix(GF(2), [[int(c) >> bit & 1 for c in columns.split()] for bit in range(7)]))
    with pytest.raises(ValueError, match="no known components"):
        search.best_codes(2, 2, 32, dimension=14, local_distance=14)
    results = search.best_codes(2, 2, 32, dimension=14, local_distance=14, horizontal=[code])
    assert results[0].code.horizontal_codes()[0] == code
    assert "your components" in results.space
    assert (
        search.best_codes(2, 32, 1, distance=14, local_distance=1, effort=0, components="classical")[0].dimension == 6
    )
    for kind in ("EII", "EII-PC"):
        assert search.best_codes(2, 32, 1, distance=14, local_distance=1, vertical=[code], kind=kind)[0].dimension == 7
    chain = [families.repetition_code(2, 24), GolayCode(GF(2))]
    assert search.best_codes(2, 3, 24, distance=24, local_distance=8, horizontal=[chain], effort=0)[0].dimension >= 14


@pytest.mark.parametrize(
    ("options", "error", "message"),
    [
        ({"distance": 41}, ValueError, "Cadambe-Mazumdar"),
        ({"distance": 9, "dimension": 23}, ValueError, r"Cadambe-Mazumdar bound \(2\) gives d ≤ 8"),
        ({"dimension": 36}, ValueError, "bound.*at most 35"),
        ({"distance": 8, "local_distance": 9}, ValueError, "Singleton"),
        ({"distance": 8, "dimension": 24}, ValueError, "no known components"),
        ({"distance": 9, "kind": "II"}, ValueError, "no known components"),
        ({"distance": 0}, ValueError, "distance"),
        ({"distance": 8.0}, TypeError, "distance"),
        ({"kind": "RS"}, ValueError, "kind"),
        ({"effort": -1}, ValueError, "effort"),
        ({"horizontal": [families.parity_code(2, 7)]}, ValueError, r"horizontal\[0\].*length 8"),
        ({"horizontal": [families.parity_code(3, 8)]}, ValueError, "GF"),
        ({"horizontal": families.parity_code(2, 8)}, TypeError, "list"),
        ({"vertical": [families.parity_code(4, 6)]}, ValueError, r"vertical\[0\].*m = 5"),
        ({"vertical": [families.parity_code(3, 5)]}, ValueError, "GF"),
    ],
)
def test_bad_requests(options, error, message):
    with pytest.raises(error, match=message):
        search.best_codes(2, 5, 8, **options)


def test_the_verdicts_say_in_what_a_code_is_optimal():
    beaten = search.best_codes(2, 8, 3, distance=6)[0]
    verdict = beaten.optimal_in_dimension
    assert (beaten.dimension, verdict.is_optimal, repr(verdict)) == (10, False, "no: k ≥ 11")
    better = verdict.better_code().generator_matrix()
    assert (better.rank(), brute_distance(better)) == (11, beaten.distance.upper)
    results = search.best_codes(2, 5, 8, distance=8)
    assert (repr(results[0].optimal_in_distance), repr(results[0].optimal_in_dimension)) == ("yes", "open: k ≤ 24")
    assert "optimal in d  optimal in k" in repr(results)


@pytest.mark.long
def test_table_i_row_13_is_optimal_in_both_ways():
    row = search.best_codes(2, 21, 3, distance=6, effort=0)[0]
    assert (row.dimension, row.is_optimal, row.optimal_in_dimension.is_optimal) == (36, True, True)


def test_no_verdict_on_a_front_contradicts_another_row():
    front = search.best_codes(2, 3, 4)
    for row, other in itertools.product(front, repeat=2):
        if other.local_distance >= row.local_distance:
            if other.dimension >= row.dimension:
                assert other.distance.lower <= row.optimal_in_distance.upper
            if other.distance.lower >= row.distance.lower:
                assert other.dimension <= row.optimal_in_dimension.upper
    assert {row.optimal_in_dimension.is_optimal for row in front} >= {True, None}


def test_the_table():
    results = search.best_codes(2, 5, 8, distance=8)
    (row,), (line,) = json.loads(results.to_json())["codes"], csv.DictReader(results.to_csv().splitlines())
    code = results[0].code
    assert (tuple(row["u"]), row["k"], row["lower"], row["upper"]) == (code.u_vector(), 23, 8, 8)
    assert row["bound"]["upper"] == bounds.cadambe_mazumdar(m=5, n=8, k=23, d0=2, q=2).upper
    assert row["average_erasures"] == pytest.approx(float(erasures.average_correctable(code).mean))
    assert (line["[N,k,d]"], line["locality"], line["horizontal"][:14]) == ("[40,23,8]", "7", "[8,7,2] parity")
    assert all(
        "40,23,8" in text for text in (repr(results), results._repr_html_(), results.to_latex(), repr(results[0]))
    )
    copy = pickle.loads(pickle.dumps(results))
    assert (copy[0].code, repr(copy)) == (code, repr(results))
