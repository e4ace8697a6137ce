import random

import numpy as np
import pytest
from brute_force import distance as brute_distance
from sage.rings.finite_rings.finite_field_constructor import GF

from eii_sage import families
from eii_sage._basics import Stop, matrix_from_integers, to_integers
from eii_sage._kernel import proposals
from eii_sage.distance import PlainField
from eii_sage.search import _explore
from eii_sage.search._arithmetic import arithmetic_of, in_each_row
from eii_sage.search._symmetry import Symmetries, Symmetry

FIELDS = [GF(2), GF(3), GF(4, "a"), GF(5), GF(8, "a"), GF(9, "a")]
EFFORT = {"attempts": 40, "steps": 2e6}


def moved(arithmetic, symmetry, rows):
    return arithmetic.products[np.array(symmetry.scalars), rows][:, np.argsort(symmetry.images)]


@pytest.mark.parametrize("field", FIELDS, ids=str)
def test_array_arithmetic_agrees_with_sage(field):
    arithmetic, rng = arithmetic_of(field), np.random.default_rng(0)
    for shape in [(3, 7), (6, 4), (5, 9)]:
        rows = (rng.integers(arithmetic.q, size=shape) * rng.integers(2, size=shape)).astype(np.uint8)
        given = matrix_from_integers(field, rows)
        assert matrix_from_integers(field, arithmetic.echelon(rows)[0]) == given.echelon_form()[: given.rank()]
        assert matrix_from_integers(field, arithmetic.kernel(rows)).row_space() == given.right_kernel()
        assert len(arithmetic.shortened(rows, np.arange(2, shape[1]))) == given.rank() - given[:, :2].rank()


@pytest.mark.parametrize("field", FIELDS, ids=str)
@pytest.mark.parametrize(("m", "n"), [(3, 4), (13, 1), (17, 4)])
def test_grown_codes_are_invariant_and_have_their_distance(field, m, n):
    arithmetic, rng, found = arithmetic_of(field), random.Random(m), 0
    if m * n > proposals.longest_invariant_code(arithmetic.q):
        m = 5
    local = to_integers((families.parity_code if n > 1 else families.whole_space)(field, n).generator_matrix())
    ambient, symmetries, distance = in_each_row(local, m), Symmetries(field, local), m * n // 3
    for seed in range(8):
        symmetry = symmetries.draw(m, rng)
        assert arithmetic.rank(ambient, moved(arithmetic, symmetry, ambient)) == len(ambient)
        options = {"distance": distance, "least": 1, "most": 4, "is_divisible": seed % 2 and arithmetic.q <= 4}
        rows = proposals.invariant_code(
            arithmetic, ambient, ambient[:0], symmetry, Stop(), seed=seed, **options, **EFFORT
        )
        if len(rows):
            found += 1
            assert arithmetic.rank(rows, moved(arithmetic, symmetry, rows)) == len(rows) <= 4
            assert arithmetic.rank(ambient, rows) == len(ambient)
            assert brute_distance(matrix_from_integers(field, rows)) >= distance
            if options["is_divisible"]:
                words = arithmetic.product(np.random.default_rng(0).integers(arithmetic.q, size=(50, len(rows))), rows)
                assert not ((words != 0).sum(axis=1) % {2: 4, 3: 3, 4: 2}[arithmetic.q]).any()
    assert found


@pytest.mark.parametrize(("q", "n", "k", "d"), [(2, 23, 12, 7), (3, 11, 6, 5), (4, 17, 4, 12)])
def test_famous_cyclic_codes_are_found(q, n, k, d):
    field, rng = GF(q, "a"), random.Random(0)
    symmetries, whole = Symmetries(field, np.ones((1, 1), dtype=np.uint8)), np.eye(n, dtype=np.uint8)
    cycle = next(each for each in iter(lambda: symmetries.draw(n, rng), None) if each.name() == "cyclic")
    options = {"distance": d, "least": 2, "most": n, "is_divisible": False, "seed": 0}
    assert (
        len(proposals.invariant_code(arithmetic_of(field), whole, whole[:0], cycle, Stop(), **options, **EFFORT)) == k
    )


@pytest.mark.parametrize(
    ("field", "m", "n", "d"), [(GF(2), 5, 4, 6), (GF(3), 3, 4, 5), (GF(4, "a"), 3, 3, 4), (GF(9, "a"), 2, 3, 3)]
)
@pytest.mark.parametrize("seed", range(3))
def test_greedy_checks_give_their_distance(field, m, n, d, seed):
    arithmetic, local = arithmetic_of(field), np.ones((1, n), dtype=np.uint8)
    most = m * (n - 1) - (2 if field.order() > 2 else 7)
    checks = proposals.greedy_checks(
        arithmetic, local, Stop(), m=m, distance=d, fewest=0, most=most, steps=3e6, seed=seed
    )
    assert len(checks) <= most
    assert brute_distance(matrix_from_integers(field, arithmetic.kernel(in_each_row(local, m), checks))) >= d


def test_a_proposal_with_a_planted_light_word_is_refused(monkeypatch):
    rows = to_integers(families.hamming_code(2, 3, extended=True).generator_matrix())
    task = _explore._Greedy(arithmetic_of(GF(2)), PlainField.of(GF(2)), np.ones((1, 4), np.uint8), 2, 4, 1, 6, 0, 1.0)
    monkeypatch.setattr(_explore._Greedy, "propose", lambda *_: (rows, 1))
    assert task(Stop()) == (1, *rows.ravel().tolist())
    rows[0] = rows[1] ^ [0, 0, 0, 0, 0, 0, 1, 1]
    assert task(Stop()) == _explore._NOTHING


def test_the_kernel_refuses_bad_input():
    arithmetic, whole = arithmetic_of(GF(2)), np.eye(3, dtype=np.uint8)
    options = {"distance": 2, "least": 1, "most": 3, "is_divisible": False, "seed": 0, **EFFORT}
    identity = Symmetry((0, 1, 2), (1, 1, 1), 1, ((1, 1),))
    for ambient, symmetry in [
        (2 * whole, identity),
        (whole[:, :2], identity),
        (whole, identity._replace(images=(0, 1, 1))),
    ]:
        with pytest.raises(ValueError, match="expected"):
            proposals.invariant_code(arithmetic, ambient, whole[:0], symmetry, Stop(), **options)
    with pytest.raises(ValueError, match="syndromes"):
        proposals.greedy_checks(arithmetic, whole[:1], Stop(), m=30, distance=4, fewest=0, most=40, steps=1, seed=0)
