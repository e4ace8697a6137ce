import dataclasses
import json
import math
import pickle
import random

import numpy as np
import pytest
from brute_force import distance as brute_distance
from sage.matrix.constructor import matrix
from sage.rings.finite_rings.finite_field_constructor import GF

from eii_sage import EIICode, distance_search, families, io, search
from eii_sage._basics import matrix_from_integers
from eii_sage.families import pack_matrix, unpack_matrix
from eii_sage.search import _explore, _sweep
from eii_sage.search._bch import _Family
from eii_sage.search._constructed import build
from eii_sage.search._constructions import Request, constructions, local_checks

# The random searches beat every construction here.
REQUEST = {"field": 2, "m": 7, "n": 5, "distance": 10, "effort": 0.5, "progress": False}


def assert_meets(code, m, n, local_distance, distance):
    """Judge the bare matrix, with none of the search's arguments."""
    generator = code.generator_matrix()
    assert generator.ncols() == m * n
    assert distance_search(generator, use_theorems=False, target=distance, threads=1).lower >= distance
    for row in range(m):
        part = generator[:, row * n : (row + 1) * n]
        assert part.is_zero() or distance_search(part, use_theorems=False, threads=1).lower >= local_distance


def random_request(seed):
    rng = random.Random(seed)
    q = rng.choice([2, 2, 2, 3, 4, 4, 5, 8, 9, 16])
    m, n = rng.randint(1, 6 if q < 5 else 4), rng.randint(1, 8 if q < 5 else 4)
    return Request(GF(q, "a"), m, n, rng.randint(1, min(n, 4)), rng.randint(1, min(m * n, 12)))


@pytest.mark.parametrize("seed", [*range(4), *(pytest.param(seed, marks=pytest.mark.long) for seed in range(4, 30))])
def test_every_construction_and_the_result_meet_the_request(seed):
    field, m, n, local_distance, distance = request = random_request(seed)
    shape = {"distance": distance, "local_distance": local_distance, "threads": 1}
    best = search.best_lrc(field, m, n, effort=0.25, **shape)
    assert_meets(best.code, *request[1:])
    assert best.distance.lower >= distance
    assert search.best_codes(field, m, n, effort=0.25, **shape)[0].dimension <= best.code.dimension() <= best.upper
    for candidate in constructions(request):
        code = candidate.build()
        assert code.dimension() == candidate.dimension <= best.dimension
        assert_meets(code, *request[1:])
        assert distance_search(code, threads=1).lower == distance_search(code.generator_matrix(), threads=1).lower


@pytest.mark.parametrize(
    ("q", "m", "n", "local_distance", "d"), [(2, 4, 4, 2, 6), (2, 3, 7, 3, 7), (3, 3, 3, 2, 4), (4, 3, 3, 2, 5)]
)
def test_the_bch_bound_is_never_above_brute_force(q, m, n, local_distance, d):
    field = GF(q, "a")
    family = _Family(field, m, local_checks(Request(field, m, n, local_distance, d))[0], local_distance, d)
    recipes = [*family.on_subspaces(), *family.cyclic(lambda: True)]
    assert max(recipe.bound(field)[0] for recipe in recipes) >= d
    for recipe in recipes:
        exponents = unpack_matrix(recipe.exponents, recipe.order + 2)
        repeated, left_out = exponents.copy(), exponents.copy()
        repeated[0, 1], left_out[0, :3] = exponents[0, 0], recipe.order + 1
        damaged = [
            dataclasses.replace(recipe, exponents=pack_matrix(each, recipe.order + 2)) for each in (repeated, left_out)
        ]
        for each in (recipe, *damaged, dataclasses.replace(recipe, step=3), dataclasses.replace(recipe, first=2)):
            if len(rows := each.generator(field)):
                assert each.bound(field)[0] <= brute_distance(matrix_from_integers(field, rows))


@pytest.mark.parametrize(
    ("q", "m", "n", "d", "k"),
    [(13, 3, 4, 6, 6), (16, 3, 5, 7, 8), (2, 7, 3, 8, 7), (2, 21, 3, 32, 6), (257, 4, 4, 7, 8)],
)
def test_known_optima(q, m, n, d, k):
    best = search.best_lrc(q, m, n, distance=d, threads=1)
    assert (best.code.dimension(), best.upper, best.is_optimal_in_dimension, best.distance.lower) == (k, k, True, d)
    assert "Optimal in dimension" in repr(best)


def test_an_eii_code_is_preferred_where_it_ties():
    assert isinstance(search.best_lrc(2, 6, 4, distance=4).code, EIICode)


@pytest.fixture(scope="module")
def expected():
    return search.best_lrc(**REQUEST, threads=1)


@pytest.fixture
def tasks(monkeypatch):
    seen, run = [], _explore._Task.__call__
    monkeypatch.setattr(_explore._Task, "__call__", lambda task, stop: seen.append(task) or run(task, stop))
    return seen


@pytest.mark.long
def test_the_random_searches_gain_and_resume(expected, tmp_path, tasks):
    assert expected.dimension > search.best_lrc(**REQUEST | {"effort": 0}).dimension
    assert_meets(expected.code, 7, 5, 2, 10)
    search.best_lrc(**REQUEST | {"effort": 0.25}, threads=2, checkpoint=tmp_path / "hunt")
    first = len(tasks)
    resumed = search.best_lrc(**REQUEST, threads=2, checkpoint=tmp_path / "hunt")
    assert (resumed.code, resumed.to_json(), len(tasks)) == (expected.code, expected.to_json(), 2 * first)
    with pytest.raises(ValueError, match="another"):
        search.best_lrc(**REQUEST | {"distance": 8}, checkpoint=tmp_path / "hunt")
    assert pickle.loads(pickle.dumps(resumed)).code.construction() == expected.code.construction()


@pytest.mark.long
def test_dask(expected, dask_client, tasks):
    assert search.best_lrc(**REQUEST, executor=dask_client).code == expected.code
    assert tasks == []


def test_a_stopped_search_returns_a_proved_code(monkeypatch):
    stopped = search.best_lrc(**REQUEST | {"effort": math.inf}, time_limit=0)
    assert stopped.stopped_by == "the time limit"
    assert stopped.dimension >= search.best_codes(2, 7, 5, distance=10, time_limit=0)[0].dimension
    assert stopped.distance.lower >= 10

    def interrupt(*_, **__):
        raise KeyboardInterrupt

    monkeypatch.setattr(_sweep.Sweep, "answer", interrupt)
    interrupted = search.best_lrc(**REQUEST)
    assert (interrupted.stopped_by, interrupted.distance.lower >= 10) == ("Ctrl-C", True)


def test_a_saved_code_keeps_its_proof(tmp_path):
    best = search.best_lrc(2, 16, 16, distance=24)
    io.save(best.code, tmp_path / "best.json", distance=best.distance)
    loaded = io.load(tmp_path / "best.json")
    result = distance_search(loaded, target=24, threads=1)
    assert (loaded, result.lower) == (best.code, 24)
    assert any("BCH bound" in step for step in result.proof)


@pytest.mark.parametrize("kind", ["Bch", "Concatenated", "Derived"])
def test_a_construction_proves_nothing_of_a_code_with_a_planted_light_word(kind):
    field, request = GF(2), Request(GF(2), 4, 7, 2, 8)
    recipe = next(each.recipe for each in constructions(request) if type(each.recipe).__name__ == kind)
    good = build(field, recipe)
    light = matrix(field, [[1, 1] + [0] * 26])
    checks = good.generator_matrix().stack(light).right_kernel_matrix()
    planted = search.ConstructedCode(families.parity_code(field, 7), 4, checks, good.construction())
    assert (good.minimum_distance() >= 8, planted.minimum_distance()) == (True, 2)
    for name in good.construction():
        for value in (None, -1, 10**9, "1,1,0,", [3]):
            damaged = json.loads(json.dumps(good.construction() | {name: value}))
            code = search.ConstructedCode(good.local_code(), 4, good.global_checks(), damaged)
            assert code.minimum_distance() == good.minimum_distance()


@pytest.mark.parametrize(
    ("options", "error", "message"),
    [
        ({"distance": 41}, ValueError, "Singleton"),
        ({"distance": 8, "local_distance": 9}, ValueError, "Singleton"),
        ({"distance": 0}, ValueError, "distance"),
        ({"distance": np.float64(8)}, TypeError, "distance"),
        ({"distance": 8, "effort": -1}, ValueError, "effort"),
        ({"distance": 8, "time_limit": "1"}, TypeError, "time_limit"),
    ],
)
def test_bad_requests(options, error, message):
    with pytest.raises(error, match=message):
        search.best_lrc(2, 5, 8, **options)
