import itertools

import numpy as np
import pytest
from sage.rings.finite_rings.finite_field_constructor import GF

from eii_sage._basics import element_from_integer, join_columns, matrix_from_integers, to_integers, vector_from_integers

FIELDS = [
    *(GF(q, "a") for q in (2, 3, 4, 8, 9, 16, 32, 251, 256, 65521, 2**31 - 1)),
    GF(8, "b", modulus=[1, 0, 1, 1]),
    GF(16, "b", modulus=[1, 1, 1, 1, 1]),
]


@pytest.mark.parametrize("field", FIELDS, ids=lambda field: str(field.order()))
def test_large_matrices_keep_their_entries(field):
    numbers = np.random.default_rng(0).integers(0, int(field.order()), (7, 131))
    entries = matrix_from_integers(field, numbers)
    assert entries[6, 130] == element_from_integer(field, numbers[6, 130])
    assert to_integers(entries).tolist() == to_integers(entries.sparse_matrix()).tolist() == numbers.tolist()
    assert vector_from_integers(field, numbers[3]) == entries.row(3)
    edges = [0, 1, 12, 23, 70, 131]
    parts = [entries.submatrix(0, first, 7, last - first) for first, last in itertools.pairwise(edges)]
    assert join_columns(parts) == entries
