import numpy as np
import pytest
from code_samples import distance_by_ranks, random_eii_code
from sage.matrix.constructor import matrix
from sage.rings.finite_rings.finite_field_constructor import GF

from eii_sage import AdditiveCode, EIICode, EIIProductCode, distance_search, families, paper
from eii_sage.codes import _distance_hints
from eii_sage.distance._core import planner
from eii_sage.distance._methods.few_rows import FewRows
from eii_sage.distance._running import engine


def is_in_direct_sum(code, word):
    generator = code.generator_matrix("DirectSum")
    return generator.stack(word).rank() == generator.rank()


@pytest.mark.parametrize("product", [False, True])
@pytest.mark.long
def test_structure_never_changes_the_distance(product, monkeypatch):
    monkeypatch.setattr(_distance_hints, "_SHORT_LENGTH", 0)
    monkeypatch.setattr(_distance_hints, "_FEW_WORDS", 0)
    for seed in range(60):
        code = random_eii_code(seed, product=product)
        result, bare = distance_search(code), distance_search(code, use_theorems=False)
        assert (result.lower, result.upper) == (bare.lower, bare.upper)
        assert is_in_direct_sum(code, result.witness)
        assert "Theorem" not in " ".join(bare.proof)
        if code.length() <= 12:
            assert result.upper == distance_by_ranks(code)


@pytest.mark.long
def test_the_search_on_few_rows_finds_what_the_plain_search_does(monkeypatch, without_hinted_words):
    monkeypatch.setattr(engine, "_SAMPLING_SHARE", 0)
    monkeypatch.setattr(engine, "settle_at_once", lambda *_: 0.0)
    monkeypatch.setattr(planner, "_NOT_WORTH_PLANNING", 0)
    real, used = FewRows.round, []

    def always_cheapest(method, max_weight, to_beat):
        round_ = real(method, max_weight, 1e9)
        if round_ is not None:
            used.append(round_)
            object.__setattr__(round_, "seconds", 1e-12)
        return round_

    monkeypatch.setattr(FewRows, "round", always_cheapest)
    for seed in range(0, 240, 2):
        code = random_eii_code(seed, rows=(5, 7), columns=(5, 7))
        assert str(distance_search(code)) == str(distance_search(code, use_theorems=False))
    assert len(used) > 10


@pytest.fixture
def without_hinted_words(monkeypatch):
    monkeypatch.setattr(_distance_hints._witnesses, "from_components", lambda *_: None)


@pytest.mark.long
def test_few_rows_settle_a_code_that_the_plain_search_cannot():
    """Rows of distance 21 and a [12, 8, 5] vertical code design 105, and a word below 126 has five non-zero rows."""
    field, rng = GF(2), np.random.default_rng(0)
    rows = families.bch_code(field, 63, 18)
    extension = GF(2**18, "b")
    multipliers = [extension.gen() ** int(power) for power in rng.integers(2**18, size=12)]
    vertical = matrix(
        extension, [[y * extension.gen() ** (i * j) for i, y in enumerate(multipliers)] for j in range(4)]
    )
    code = EIICode([45] * 8 + [63] * 4, [rows], [families.ComponentCode(vertical)])
    result = distance_search(code)
    assert result.is_exact
    assert result.lower > code.designed_distance() == 105
    assert "non-zero rows" in result.proof[0]


def test_zero_columns_raise_the_bound():
    h = matrix(GF(2), [list(map(int, row)) for row in ("1101100", "1011010", "0111001")])
    code = EIIProductCode((3, 4), [families.ComponentCode(h)], [families.repetition_code(GF(2), 2)])
    assert code.minimum_distance() == distance_by_ranks(code) > code.designed_distance()


@pytest.mark.parametrize(
    ("name", "expected"),
    [
        (("Example 25", "II"), 12),
        (("Example 25", "EII"), 12),
        (("Example 26", "EII"), 92),
        (("Example 46", "a"), 24),
        (("Example 46", "b"), 16),
        (("Table I row 5",), 64),
        (("Table I row 7",), 160),
    ],
)
def test_long_codes_meet_their_designed_distance(name, expected):
    code = paper.code(*name)
    result = distance_search(code)
    assert result.lower == result.witness.hamming_weight() == expected
    assert is_in_direct_sum(code, result.witness)


@pytest.mark.parametrize(("variant", "expected"), [("I", 9), ("II", 82), ("III", 8)])
@pytest.mark.long
def test_example_27_is_settled_without_its_matrices(variant, expected, monkeypatch):
    monkeypatch.setattr(EIICode, "_on_each_row", lambda *_: pytest.fail("a 4096-column matrix was built"))
    monkeypatch.setattr(EIICode, "generator_matrix", lambda *_: pytest.fail("a 4096-column matrix was built"))
    code = paper.code("Example 27", variant)
    result = distance_search(code)
    assert result.lower == result.witness.hamming_weight() == expected
    assert code.encode(code.unencode(result.witness, nocheck=True)) == result.witness


def test_no_time_still_gives_a_true_interval():
    result = distance_search(paper.code("Example 26", "EII"), time_limit=0)
    assert result.lower <= 92 <= result.upper == result.witness.hamming_weight()


def test_blocks_side_by_side_have_the_least_of_their_distances():
    field = GF(2)
    parts = [
        AdditiveCode.from_linear_code(families.reed_solomon_code(GF(8, "a"), 6, 2), field),
        AdditiveCode(matrix(field, [[1, 0, 1, 1, 0, 0, 0, 1, 0, 0, 0, 0], [0, 1, 0, 1, 1, 0, 1, 0, 1, 1, 0, 0]]), 2),
    ]
    code = AdditiveCode.side_by_side(parts)
    assert distance_search(code).upper == distance_by_ranks(code, 5) == 3
