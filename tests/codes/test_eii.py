import pickle
import random

import brute_force
import pytest
from code_samples import random_codeword, random_eii_code, random_entries
from sage.coding import codes_catalog
from sage.coding.linear_code import AbstractLinearCode, LinearCode
from sage.matrix.constructor import matrix
from sage.misc.latex import latex
from sage.misc.sage_unittest import TestSuite as SageTestSuite
from sage.modules.free_module_element import vector
from sage.rings.finite_rings.finite_field_constructor import GF
from sage.rings.integer import Integer

from eii_sage import AdditiveCode, EIICode, EIIProductCode, EIIReedSolomonCode, eii_code, families

BCH = families.bch_chain(GF(2), 15)


def row_space(code):
    return code.generator_matrix().row_space()


def by_definition(code):
    """Span Definition 9 with Sage's own linear algebra: zero on the inner pivots, the symbol on the others."""
    field, (m, n), u = code.base_ring(), code.array_shape(), code.u_vector()
    generators = [c.generator_matrix().echelon_form() for c in code.horizontal_codes()]
    pivots = [g.pivots() for g in generators]
    pivots.append(pivots[-1][: n - u.values()[-1]])
    words = []
    for i, level in enumerate(code.level_structure()):
        width = u.widths()[i]
        for word in level.vertical_code.generator_matrix():
            rows = []
            for row in range(m):
                symbol = iter(word[row * width : (row + 1) * width])
                rows += (
                    vector(field, [0 if p in pivots[i + 1] else next(symbol) for p in pivots[i]]) * generators[i]
                ).list()
            words.append(rows)
    return matrix(field, words)


@pytest.mark.parametrize("seed", range(48))
def test_random_codes_are_definition_9(seed):
    code, rng = random_eii_code(seed), random.Random(seed)
    reference, checks = by_definition(code), code.parity_check_matrix()
    assert code.generator_matrix("DirectSum") == reference
    assert code.dimension() == reference.rank() == code.length() - checks.rank() == code.length() - checks.nrows()
    assert (reference * checks.transpose()).is_zero()
    assert row_space(code) == reference.row_space()
    assert [row for s in code.summands() for row in s.generator_matrix("DirectSum")] == reference.rows()
    word = random_codeword(rng, code)
    assert word in code and list(word) in code
    for position in range(code.length()):
        changed = vector(word.list())
        changed[position] += 1
        assert (changed in code) == (checks * changed).is_zero()


@pytest.mark.parametrize("seed", range(36))
def test_product_codes_transpose_and_have_the_kronecker_matrix(seed):
    code = random_eii_code(seed, product=True, full_rows=True)
    (m, n), u, generator = code.array_shape(), code.u_vector(), code.generator_matrix("DirectSum")
    transposed = generator.matrix_from_columns([i * n + j for j in range(n) for i in range(m)])
    assert transposed.row_space() == row_space(code.transpose())
    assert code.transpose().transpose() == code
    checks = code.kronecker_parity_check_matrix()
    assert checks.nrows() == u.parities() + u[0] * u.multiplicities()[-1]
    assert (generator * checks.transpose()).is_zero() and checks.rank() == m * n - code.dimension()


def test_kronecker_matrices_of_example_43():
    rows = "11111111 11011000 10110100 01110010 00001001 00000101 00000011 00000001"
    h = matrix(GF(2), [list(map(int, row)) for row in rows.split()])
    one = h**0
    shared = one.tensor_product(h[:1]).stack(h[1:4].tensor_product(h[1:4]))
    for last, block in (7, h[1:7]), (8, one):
        code = EIIProductCode.from_coefficients(h, 8, (1, 1, 1, 1, 4, 4, 4, last))
        expected = shared.stack(h[:1].tensor_product(block))
        assert code.kronecker_parity_check_matrix() == expected
        assert pickle.loads(pickle.dumps(code)).kronecker_parity_check_matrix() == expected


@pytest.mark.parametrize(
    ("q", "n", "u"), [(8, 7, (2, 4)), (4, 5, (1, 3, 3, 5, 5)), (3, 4, (2, 2, 4)), (2, 9, (1, 1, 9))]
)
def test_reed_solomon_codes_transpose(q, n, u):
    code = EIIReedSolomonCode(q, n, u)
    assert code.dimension() == len(u) * n - sum(u)
    assert all(code.transpose().from_array(code.to_array(word).transpose()) in code.transpose() for word in code.gens())


@pytest.mark.parametrize(
    "build",
    [
        lambda: eii_code(GF(2), 4, (1, 1, 3)),
        lambda: EIIReedSolomonCode(Integer(4), Integer(4), [Integer(1), Integer(4)]),
        lambda: random_eii_code(3, product=True, rows=(2, 2), columns=(3, 3)),
        lambda: EIICode((1, 2), [codes_catalog.ParityCheckCode(GF(3), 3)], [families.parity_code(3, 2)]),
        lambda: families.mds_additive_code(2, 5, 4, 2),
        lambda: AdditiveCode(matrix(GF(3), [[1, 2, 0, 1], [0, 0, 1, 1], [1, 2, 1, 2]]), 2),
        lambda: families.hamming_code(2, 3),
    ],
)
def test_sage_citizenship(build):
    code = build()
    SageTestSuite(code).run(catch=False, max_runs=8)
    copy = pickle.loads(pickle.dumps(code))
    assert (copy, hash(copy), repr(copy), type(copy)) == (build(), hash(code), repr(code), type(code))
    assert r"\textnormal" in latex(code)
    plain, k = LinearCode(code.generator_matrix()), code.dimension()
    if isinstance(code, AdditiveCode):
        assert code.dual_code() == AdditiveCode(plain.dual_code().generator_matrix(), code.symbol_size())
    else:
        assert code.dual_code() == plain.dual_code()
    assert code.dual_code().dual_code() == code
    symbol = range(code.symbol_size()) if isinstance(code, AdditiveCode) else [1]
    assert row_space(code.punctured(symbol)) == row_space(plain.punctured(symbol))
    assert row_space(code.shortened(symbol)) == row_space(plain.shortened(symbol))
    assert code.systematic_generator_matrix().matrix_from_columns(code.information_set()) == 1
    if isinstance(code, AdditiveCode) and code.information_set() != tuple(range(k)):
        with pytest.raises(ValueError, match="tears this code's symbols"):
            code.standard_form()
    else:
        assert code.standard_form()[0].generator_matrix().matrix_from_columns(range(k)).rank() == k
    assert code.redundancy_matrix().dimensions() == (k, code.length() - k)
    rng = random.Random(0)
    for _ in range(10):
        chosen = rng.sample(range(code.length()), int(k))
        assert code.is_information_set(chosen) == plain.is_information_set(chosen)
    assert code.random_element() in plain


@pytest.mark.parametrize("q", [2, 3, 4])
def test_derived_codes_are_weighed_by_the_engine(q, monkeypatch):
    code = eii_code(q, 4, (1, 2, 4))
    derived = [code.dual_code(), code.punctured([0, 5]), code.shortened([3]), code.punctured([1]).punctured([2])]
    monkeypatch.delattr(AbstractLinearCode, "minimum_distance")
    for each in derived:
        assert each.minimum_distance() == brute_force.distance(each.generator_matrix())
        assert pickle.loads(pickle.dumps(each)) == each
    assert derived[1].original_code() is code
    with pytest.raises(ValueError, match="MinimumWeight can answer too high"):
        code.minimum_distance(algorithm="guava")


def test_equality_is_that_of_subspaces():
    code = EIIReedSolomonCode(4, 4, (1, 1, 4))
    assert code == LinearCode(code.generator_matrix()) == code
    assert code == EIICode((1, 1, 4), code.horizontal_codes(), [families.parity_code(64, 3)])
    scaled = families.ComponentCode(matrix(code.base_ring(), [[1, 1, code.base_ring().gen()]]))
    assert code != EIICode((1, 1, 4), code.horizontal_codes(), [scaled])
    assert code != "a code"


def test_example_27_builds_no_large_matrix(monkeypatch):
    monkeypatch.delattr(EIICode, "_on_each_row")
    u = (1,) * 216 + (3,) * 20 + (5,) * 7 + (16,) * 13
    code = eii_code(16, 16, u)
    assert repr(code) == "[4096, 3577] 3-level EII code over GF(16)"
    assert code.designed_distance() == 82
    message = random_entries(random.Random(0), code.base_ring(), 3577)
    word = code.encode(message)
    assert word in code and code.unencode(word).list() == message
    word[4095] += 1
    assert word not in code
    assert {code} == {pickle.loads(pickle.dumps(code))}


def parity(m):
    return families.parity_code(2, m)


@pytest.mark.parametrize(
    ("u", "horizontal", "vertical", "message"),
    [
        ((8, 4), BCH.codes([4]), [None], "non-decreasing"),
        ((4, 16), BCH.codes([4]), [None], "at most the row length"),
        ((4, 8, 10, 15), BCH.codes([4]), [None], "number of levels .* must be 3, not 1"),
        ((4, 8), BCH.codes([8, 4]), [None, parity(2)], "C_0 has dimension 7.* reverse order"),
        ((4, 8), [BCH.code(4), families.bch_chain(2, 15, offset=5).code(8)], [None, parity(2)], "C_1 is not a subcode"),
        ((4, 8), [BCH.code(4), parity(14)], [None, parity(2)], "C_1 has length 14"),
        ((4, 8), [BCH.code(4), families.parity_code(3, 15)], [None, parity(2)], r"C_1 is over the field GF\(3\)"),
        ((4, 8), BCH.codes([4, 8]), [parity(2), None], "V_0 has dimension 1.* reverse order"),
        ((4, 8), BCH.codes([4, 8]), [None], "expected 2 vertical codes"),
        ((4, 15), BCH.codes([4]), [None], r"V_0 \(None, the whole space\) has dimension 2"),
        ((4, 15), BCH.codes([4]), [parity(3)], "V_0 has length 3, expected m = 2"),
        ((4, 15), BCH.codes([4]), [families.parity_code(4, 2)], "does not divide the symbol size 11"),
        ((4, 15), BCH.codes([4]), [families.parity_code(3, 2)], r"V_0 is over the field GF\(3\)"),
        ((4, 15), BCH.codes([4]), [families.mds_additive_code(2, 3, 2, 1)], "V_0 has symbol size 3, expected .* 11"),
    ],
)
def test_bad_components_are_named(u, horizontal, vertical, message):
    with pytest.raises(ValueError, match=message):
        EIICode(u, horizontal, vertical)


def test_other_bad_input():
    with pytest.raises(TypeError, match="list of codes"):
        EIICode((4, 15), BCH.code(4), [parity(2)])
    with pytest.raises(TypeError, match="C_0 must be a Sage linear code"):
        EIICode((4, 15), [BCH.code(4).generator_matrix()], [parity(2)])
    with pytest.raises(ValueError, match="zero_columns"):
        EIICode((4, 14), BCH.codes([4]), [parity(2)], zero_columns=[14])
    other_modulus = families.parity_code(GF(8, "a", modulus=[1, 0, 1, 1]), 2)
    with pytest.raises(ValueError, match="modulus"):
        EIICode((1, 3), [families.parity_code(8, 3)], [other_modulus])
    with pytest.raises(ValueError, match="V_1 is not a subcode of V_0"):
        EIIProductCode((4, 8, 15), BCH.codes([4, 8]), [parity(3), families.repetition_code(2, 3)])
    with pytest.raises(ValueError, match="V_0 of a product code"):
        EIIProductCode((4, 8), BCH.codes([4]), [families.parity_code(4, 2)])
    with pytest.raises(ValueError, match=r"horizontal codes cannot be Reed-Solomon.* \[1, 2\]"):
        EIIReedSolomonCode(4, 5, (1, 2))
    with pytest.raises(ValueError, match="for C_0, has rank 1, expected 2"):
        EIIProductCode.from_coefficients(matrix(GF(2), [[1, 1, 1], [1, 1, 1]]), 3, (2, 3))
    short = EIIProductCode((4, 8), BCH.codes([4]), [parity(2)])
    for method in short.transpose, short.kronecker_parity_check_matrix:
        with pytest.raises(ValueError, match="needs u_t = n"):
            method()
    with pytest.raises(ValueError, match="has length 3, expected 30"):
        short.to_array([0, 0, 0])
    with pytest.raises(ValueError, match="row 1 of the array has length 14"):
        short.from_array([[0] * 15, [0] * 14])
    with pytest.raises(ValueError, match="integer entry 2"):
        EIIReedSolomonCode(4, 2, (1,)).encode([2])


@pytest.mark.parametrize(
    ("q", "n", "u", "designed"),
    [
        (2, 8, (4, 4, 8, 8, 8), 16),
        (2, 8, (1, 1, 4, 4, 8), 8),
        (2, 16, (9, 9, 11, 16, 16), 24),
        (4, 15, (10, 12, 15), 22),
        (4, 5, (3,) * 8 + (5,) * 9, 40),
        (2, 16, (1,) * 11 + (5, 5, 5, 9, 16), 12),
        (2, 3, (1,) * 36 + (3,) * 5, 8),
        (8, 9, (1,) * 20 + (3,) * 20 + (5,) * 10 + (7,) * 4 + (9,) * 11, 92),
        (8, 9, (1, 4, 4, 9), 8),
    ],
)
def test_chosen_components_are_as_good_as_those_of_the_paper(q, n, u, designed):
    code = eii_code(q, n, u)
    assert (code.dimension(), code.designed_distance()) == (len(u) * n - sum(u), designed)


def test_the_designed_distance_does_not_trust_the_families():
    golay = families.bch_chain(2, 23)
    assert golay.guaranteed_distance(11) == 5
    assert EIICode((11, 23), [golay.code(11)], [parity(2)]).designed_distance() == 14


def test_lrc_parameters():
    assert eii_code(2, 8, (4, 4, 8, 8, 8)).lrc_parameters() == (5, 8, 8, 4, 4, 16, 2)
    with pytest.raises(ValueError, match="u_0 = 0"):
        eii_code(2, 3, (0, 2)).lrc_parameters()


def test_entries_are_never_rounded():
    code = eii_code(3, 2, (1,))
    assert [True, 2] in code and [Integer(1) / 2, 0] not in code and [0.5, 0] not in code
