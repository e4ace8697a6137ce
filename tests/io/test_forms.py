"""Each file gives its code, a warning that names the way out, or an error that names the cause."""

import re

import pytest
from file_forms import READ, REFUSED, WARNED

from eii_sage import io

pytestmark = pytest.mark.filterwarnings("error::UserWarning")


def read(saved, text, options):
    options = dict(options)
    return io.read_code(saved(text, options.pop("name", "matrix.txt")), **options).code


def parameters(code):
    """Return n, k, d and q, with d by brute force over one word of each line."""
    size = code.symbol_size() if hasattr(code, "symbol_size") else 1
    rows = code.generator_matrix()
    words = (row + word for i, row in enumerate(rows) for word in rows[i + 1 :].row_space())
    distance = min((len({position // size for position in word.support()}) for word in words), default=0)
    return code.length(), code.dimension(), distance, code.base_ring().order()


def cases(forms):
    return pytest.mark.parametrize(("text", "options", "outcome"), forms, ids=[repr(form[0])[:50] for form in forms])


@cases(READ)
def test_read_without_a_warning(saved, text, options, outcome):
    assert parameters(read(saved, text, options)) == outcome


@cases(WARNED)
def test_read_with_a_warning(saved, text, options, outcome):
    with pytest.warns(UserWarning) as caught:
        assert parameters(read(saved, text, options)) == outcome[0]
    assert any(re.search(outcome[1], str(warning.message)) for warning in caught), caught[0].message


@cases(REFUSED)
def test_refused(saved, text, options, outcome):
    with pytest.raises(ValueError, match=outcome):
        read(saved, text, options)
