"""Matrices and words from NumPy, SciPy, galois and lists."""

import numpy as np
import pytest
import scipy.sparse
from sage.coding.linear_code import LinearCode
from sage.matrix.constructor import matrix
from sage.rings.finite_rings.finite_field_constructor import GF

from eii_sage._basics.foreign_arrays import as_code_like, as_word, is_foreign_array

ROWS = [[1, 0, 2], [0, 1, 3]]
F4 = GF(4, "a")
A = F4.gen()
EXPECTED = matrix(F4, [[1, 0, A], [0, 1, A + 1]])


@pytest.mark.parametrize(
    "make",
    [
        list,
        matrix,
        np.array,
        lambda rows: np.array(rows, dtype=float),
        lambda rows: [np.array(row, dtype=np.uint8) for row in rows],
        scipy.sparse.csr_matrix,
        scipy.sparse.coo_matrix,
        scipy.sparse.lil_matrix,
    ],
)
def test_integers_are_digits(make):
    assert as_code_like(make(ROWS), 4) == EXPECTED


def test_prime_fields_take_signs_booleans_and_large_integers():
    assert as_code_like(np.array([[1, -1]]), 3) == matrix(GF(3), [[1, 2]])
    assert as_code_like(np.array([[True, False]]), 2) == matrix(GF(2), [[1, 0]])
    p = 2**64 - 59
    assert as_code_like([[p - 2, -1]], p) == matrix(GF(p), [[-2, -1]])


def test_entries_of_sage_know_their_field():
    code = LinearCode(EXPECTED)
    assert as_code_like(code, 4) is code and as_code_like(EXPECTED, F4) is EXPECTED
    assert as_code_like(EXPECTED.rows()) == as_code_like([[1, 0, A], [0, 1, A + 1]]) == EXPECTED


@pytest.mark.parametrize(
    ("code", "field", "error", "message"),
    [
        (ROWS, None, TypeError, "field=2"),
        (ROWS, 3, ValueError, "row 1, column 2: 3 is outside"),
        (scipy.sparse.csr_matrix(ROWS), 3, ValueError, "row 1, column 2: 3 is outside"),
        (scipy.sparse.coo_matrix((10**6, 10**6)), 2, ValueError, "limit"),
        ([[1, -1]], 4, ValueError, "outside"),
        ([[1, 0], [1]], 2, ValueError, "ragged"),
        ([1, 0], 2, TypeError, "list of rows"),
        (np.array([1, 0]), 2, ValueError, "two dimensions"),
        (np.array([[0.5]]), 2, ValueError, "not an integer"),
        (np.array([[np.nan]]), 2, ValueError, "not an integer"),
        ([["1"]], 2, ValueError, "not an integer"),
        ([[A, GF(3)(1)]], None, ValueError, "is from GF\\(3\\)"),
        ("code.txt", 2, TypeError, "not str"),
        (EXPECTED, 2, ValueError, "over GF\\(4\\), not GF\\(2\\)"),
        (matrix(GF(8, "a"), [[1]]), GF(8, "a", modulus=[1, 0, 1, 1]), ValueError, "modulus"),
    ],
)
def test_errors_name_the_cause(code, field, error, message):
    with pytest.raises(error, match=message):
        as_code_like(code, field)


def test_words():
    assert is_foreign_array(np.array(ROWS)) and not is_foreign_array(ROWS)
    assert as_word(np.array(ROWS), F4).list() == EXPECTED.list()
    with pytest.raises(ValueError, match="position 2: 2 is outside"):
        as_word(np.array(ROWS[0]), GF(2))


@pytest.mark.long
def test_galois_brings_its_field_and_modulus():
    galois = pytest.importorskip("galois")
    field = galois.GF(8, irreducible_poly="x^3+x^2+1", compile="python-calculate")
    rows = field([[1, 0, 1, 2], [0, 1, 4, 5]])
    ours = GF(8, "b", modulus=[1, 0, 1, 1])
    b = ours.gen()
    assert as_code_like(rows, ours) == matrix(ours, [[1, 0, 1, b], [0, 1, b**2, b**2 + 1]])
    for same in (rows, list(rows), [list(row) for row in rows]):
        assert as_code_like(same, 8).base_ring().modulus() == ours.modulus()
    assert as_word(rows[1], ours).list() == [0, 1, b**2, b**2 + 1]
    assert as_code_like(galois.GF2([[1, 1]])) == matrix(GF(2), [[1, 1]])
    with pytest.raises(ValueError, match="modulus"):
        as_word(rows[0], GF(8, "a"))
