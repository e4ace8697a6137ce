"""Whatever a file holds, reading it ends in a matrix or a ValueError. Random matrices survive every form."""

import contextlib
import io as streams
import random

import numpy as np
import pytest
import scipy.sparse
from file_forms import READ, REFUSED, WARNED
from sage.matrix.constructor import matrix
from sage.rings.finite_rings.finite_field_constructor import GF

from eii_sage import io
from eii_sage._basics import matrix_from_integers

pytestmark = pytest.mark.filterwarnings("ignore::UserWarning")

FORMS = [(text, options) for text, options, _ in READ + WARNED + REFUSED if isinstance(text, str) and len(text) < 600]
PIECES = [
    *"0129 \n\n,;[]()<>{}|*^-+#%\"'\\.:=!?&$~aZGH\t/é",
    "",
    "",
    "9" * 30,
    ":=",
    "GF(",
    "-1",
    "0x",
    "...",
    "²",
    "٣",
]


def damaged(text, rng):
    for _ in range(rng.randint(1, 3)):
        start = rng.randrange(len(text) + 1)
        other = rng.choice(FORMS)[0]
        piece = rng.choice(PIECES) if rng.random() < 0.7 else other[(at := rng.randrange(len(other))) : at + 20]
        text = text[:start] + piece + text[start + rng.choice([0, 0, 1, 2, 8]) :]
    return text


def assert_matrix_or_value_error(path, options):
    try:
        reading = io.read_code(path, **options)
    except ValueError as error:
        assert str(error).startswith(str(path))
        for words in (
            "invalid literal",
            "unpack ",
            "integer string conversion",
            "empty sequence",
            "zip()",
            "is empty)",
        ):
            assert words not in str(error)
    else:
        assert min(reading.matrix.dimensions()) >= 1


@pytest.mark.parametrize("count", [200, pytest.param(4000, marks=pytest.mark.long)])
def test_damaged_text(saved, count):
    rng = random.Random(count)
    for _ in range(count):
        text, options = rng.choice(FORMS)
        options = dict(options)
        assert_matrix_or_value_error(saved(damaged(text, rng), options.pop("name", "matrix.txt")), options)


@pytest.mark.long
def test_damaged_arrays(saved):
    rng, rows, files = random.Random(1), np.array([[1, 0, 1], [0, 1, 1]]), []
    for save in (
        lambda stream: np.save(stream, rows),
        lambda stream: np.savez(stream, G=rows, q=2),
        lambda stream: np.savez_compressed(stream, rows),
        lambda stream: scipy.sparse.save_npz(stream, scipy.sparse.csr_matrix(rows), compressed=False),
    ):
        save(stream := streams.BytesIO())
        files.append(stream.getvalue())
    for _ in range(1000):
        data = bytearray(rng.choice(files))
        start = rng.randrange(len(data))
        data[start : start + rng.choice([1, 1, 1, 9])] = rng.choice([rng.randbytes(1), b"9", b"0", b"(", b""])
        with contextlib.suppress(ValueError):
            assert io.read_matrix(saved(bytes(data)), 2).nrows()


@pytest.mark.long
@pytest.mark.parametrize("start", ["", "# ", "G := [[1]];\n", "G = [", "1 0\n"])
def test_long_runs_of_one_piece(saved, start):
    """A pattern that backtracks would be very slow on these."""
    for piece in ("1", "a", " ", "\n", "1 ", "x+", "x^2+", "[1]", "-", "'", '"', "a.", "=", "%", "f(", "1,", "\n \n"):
        assert_matrix_or_value_error(saved(start + piece * 10_000 + "é!"), {"field": 2})


def spellings(rows, p):
    lines = "\n".join(" ".join(map(str, row)) for row in rows)
    flat, (k, n) = [entry for row in rows for entry in row], (len(rows), len(rows[0]))
    yield f"# over GF({p}), n = {n}\n{lines}"
    yield f"F = GF({p})\nrows = {rows}\nG = matrix(F, rows)\nprint(G.rank())"
    yield f"G = matrix(GF({p}), {k}, {flat})"
    yield f"G := Matrix(GF({p}), {n}, {flat});"
    yield f"G := KMatrixSpace(GF({p}), {k}, {n}) ! {flat}; time Rank(G);"
    yield f"V := sub<VectorSpace(GF({p}), {n}) | {str(rows)[1:-1]}>;"
    yield f"C := GeneratorMatCode({rows} * One(GF({p})), {p});"
    yield f"% q = {p}\nG = [{lines}];\ndisp(G)"
    yield f'{{"fieldSize": {p}, "length": {n}, "generatorMatrix": {rows}}}'
    pieces = (
        f"Columns {j + 1} through {min(j + 3, n)}\n\n" + "".join(" ".join(map(str, r[j : j + 3])) + "\n" for r in rows)
        for j in range(0, n, 3)
    )
    yield f"q = {p}\nG =\n\n" + "\n".join(pieces)


def test_random_matrices_in_every_spelling(saved):
    rng = random.Random(2)
    for _ in range(20):
        p, k, n = rng.choice([2, 3, 7]), rng.randint(1, 4), rng.randint(4, 8)
        rows = [[rng.randrange(p) for _ in range(n)] for _ in range(k)]
        for text in spellings(rows, p):
            assert io.read_matrix(saved(text)) == matrix(GF(p), rows), text


def test_random_alists_whole_and_short(tmp_path):
    rng, path = np.random.default_rng(3), tmp_path / "a.alist"
    for q in (2, 2, 2, 3, 4, 8, 9) * 4:
        height, width = map(int, rng.integers(1, 7, 2))
        numbers = rng.integers(0, q, (height, width))
        numbers[0, 0] = 1
        original = matrix_from_integers(GF(q, "a"), numbers)
        io.write_matrix(original, path)
        assert io.read_matrix(path) == original
        path.write_text("\n".join(path.read_text().split("\n")[: 4 + width]))
        assert io.read_matrix(path, entries="digits") == original


def test_lift_agrees_with_numpy(saved):
    shifts = np.random.default_rng(4).integers(-1, 5, (3, 6))
    blocks = [[np.roll(np.eye(5, dtype=int), s, axis=1) * (s >= 0) for s in row] for row in shifts]
    text = "6 3 5\n\n" + "\n".join(" ".join(map(str, row)) for row in shifts)
    assert io.read_matrix(saved(text, "a.qc")) == matrix(GF(2), np.block(blocks).tolist())
