import itertools
import random

import brute_force
import pytest
from code_samples import random_eii_code
from sage.coding.linear_code import LinearCode
from sage.matrix.constructor import matrix
from sage.matrix.special import diagonal_matrix
from sage.rings.finite_rings.finite_field_constructor import GF

from eii_sage import AdditiveCode, EIICode, EIIReedSolomonCode, eii_code, families, io, paper, search
from eii_sage._basics import Stop, matrix_from_integers, to_integers
from eii_sage.distance._entry.in_unit import PlainField, plain_count
from eii_sage.search._freedom import Freedom


def score(code):
    weights = brute_force.weights(brute_force.all_words(code.generator_matrix()))[1:]
    return int(weights.min()), -int((weights == weights.min()).sum()) // (int(code.base_ring().order()) - 1)


@pytest.mark.parametrize("seed", range(24))
def test_a_choice_changes_nothing_but_bases_and_multipliers(seed):
    code = random_eii_code(seed, rows=(2, 4), columns=(3, 5))
    freedom = Freedom(code)
    assert (
        matrix_from_integers(code.base_ring(), freedom.rows(freedom.start)).row_space()
        == code.generator_matrix().row_space()
    )
    choices = freedom.moved(freedom.start, random.Random(seed), 12 if freedom.start else 0)
    moved = freedom.code(choices)
    assert (
        matrix_from_integers(code.base_ring(), freedom.rows(choices)).row_space()
        == moved.generator_matrix().row_space()
    )
    assert (moved.u_vector(), moved.component_distances()) == (code.u_vector(), code.component_distances())


def test_an_exhaustive_search_equals_trying_every_basis_and_multiplier():
    field = GF(4, "w")
    rows, vertical = LinearCode(matrix(GF(2), [[1, 0, 0], [0, 1, 0]])), families.reed_solomon_code(field, 3, 1)
    units = [x for x in field if x]

    def build(basis, multipliers):
        scaled = LinearCode(vertical.generator_matrix() * diagonal_matrix(field, list(multipliers)))
        return EIICode((1, 3, 3), [rows], [AdditiveCode.from_linear_code(scaled, GF(2), basis=basis)])

    every = [
        build(*choice)
        for choice in itertools.product(itertools.permutations(units, 2), itertools.product(units, repeat=3))
    ]
    freedom = Freedom(every[0])
    listed = [freedom.code(choices).generator_matrix().row_space() for choices in freedom.every_choice()]
    assert len(listed) == freedom.size
    assert set(listed) == {code.generator_matrix().row_space() for code in every}
    worst, best = min(every, key=score), max(map(score, every))
    result = search.refine(worst)
    assert score(worst)[0] < result.distance.lower == score(result.code)[0] == best[0]
    assert result.is_best
    assert -result.minimum_words == best[1]
    assert "All 18 choices" in result.conclusion


@pytest.mark.long
def test_example_3_reaches_15(tmp_path):
    code = paper.code("Example 3")
    result = search.refine(code, effort=0.5, threads=1)
    assert (score(code)[0], result.distance.lower, result.is_best) == (14, 15, False)
    assert score(result.code) == (15, -result.minimum_words)
    assert result.code.designed_distance() == 12
    io.save(result.code, tmp_path / "code", distance=result.distance)
    assert io.load(tmp_path / "code") == result.code
    for _ in range(2):
        again = search.refine(code, effort=0.5, threads=2, checkpoint=tmp_path / "walk")
        assert (again.code, repr(again)) == (result.code, repr(result))


@pytest.mark.parametrize("seed", range(20))
def test_lightest_words_are_counted(seed):
    code = random_eii_code(seed, rows=(2, 3), columns=(2, 3))
    if code.base_ring().order() ** code.dimension() > 10**5:
        code = code.summands()[0]
    distance, count = score(code)
    rows, field = to_integers(code.generator_matrix()), PlainField.of(code.base_ring())
    assert plain_count(rows, field, Stop(), distance=distance, effort=10) == -count


def test_codes_without_freedom_and_at_their_bound():
    assert search.refine(eii_code(2, 7, (3, 3))).is_best
    result = search.refine(paper.code("Example 5"))
    assert (result.is_best, result.distance.lower) == (True, 16)


def test_bad_arguments():
    with pytest.raises(TypeError, match="EII"):
        search.refine(families.hamming_code(2, 3))
    with pytest.raises(ValueError, match="256"):
        search.refine(EIIReedSolomonCode(257, 3, (1, 2)))
    with pytest.raises(ValueError, match="too long"):
        search.refine(paper.code("Example 46", "a"))
