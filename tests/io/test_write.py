import os

import pytest
from matrix_samples import BINARY
from sage.coding.linear_code import LinearCode
from sage.matrix.constructor import matrix
from sage.rings.finite_rings.finite_field_constructor import GF

from eii_sage import io
from eii_sage._basics import libgap_with_guava, to_integers

pytestmark = pytest.mark.filterwarnings("ignore:.*may be transposed")

FIELDS = [
    *(GF(q, "a") for q in (2, 3, 4, 7, 8, 9, 16)),
    GF(4, "y"),
    GF(8, "a", modulus=[1, 0, 1, 1]),
    GF(9, "a", modulus=[2, 1, 1]),
    GF(9, "i", modulus=[1, 0, 1]),
    GF(16, "a", modulus=[1, 0, 0, 1, 1]),
    GF(16, "a", modulus=[1, 1, 1, 1, 1]),
]
SUFFIXES = ["g", "magma", "mtx", "json", "txt", "alist"]


def field_id(field):
    return f"{field.order()}:{field.modulus()}"


def every_element(field):
    return matrix(field, [list(field), [1] * field.order(), [x**3 + x for x in field]])


@pytest.fixture
def gap():
    return libgap_with_guava() or pytest.skip("needs GAP with GUAVA")


@pytest.mark.parametrize("suffix", SUFFIXES)
@pytest.mark.parametrize("field", FIELDS, ids=field_id)
def test_every_element_survives(tmp_path, field, suffix):
    path, original = tmp_path / f"code.{suffix}", every_element(field)
    io.write_matrix(original, path)
    assert io.read_matrix(path, field) == original
    unaided = io.read_matrix(path)
    assert unaided.base_ring().modulus() == field.modulus()
    assert to_integers(unaided).tolist() == to_integers(original).tolist()


@pytest.mark.parametrize("suffix", SUFFIXES)
def test_large_fields_and_thin_shapes_survive(tmp_path, suffix):
    path = tmp_path / f"code.{suffix}"
    for field in (GF(2**20, "a"), GF(3**11, "a"), GF(65537), GF(16, "a")):
        for rows in ([[field.gen() ** 77 + 1]], [[0, 0, 0]], [[1], [field.gen()]], [[1, 0, -1], [0, 1, field.gen()]]):
            io.write_matrix(matrix(field, rows), path)
            assert io.read_matrix(path) == matrix(field, rows)


@pytest.mark.parametrize(
    "field", [pytest.param(field, marks=[pytest.mark.long] * (field.order() > 8)) for field in FIELDS], ids=field_id
)
def test_gap_reads_the_same_code(tmp_path, gap, field):
    path, original = tmp_path / "code.g", every_element(field)
    io.write_matrix(original, path)
    gap.eval("Unbind(G)"), gap.eval("Unbind(C)")
    gap.Read(str(path))
    # The first row lists the field, so it shows the map that was used: it must respect both operations.
    image = dict(zip(field, gap.eval("G[1]"), strict=True))
    assert len({str(z) for z in image.values()}) == field.order()
    assert all(
        image[x + y] == image[x] + image[y] and image[x * y] == image[x] * image[y] for x in field for y in field
    )
    assert [[image[x] for x in row] for row in original] == [list(row) for row in gap.eval("G")]
    weights = [0] * (original.ncols() + 1)
    for word in original.row_space():
        weights[word.hamming_weight()] += 1
    assert gap.eval("WeightDistribution(C)").sage() == weights


@pytest.mark.parametrize("q", [2, 7, 9, 16, 64])
def test_we_read_what_gap_prints(tmp_path, gap, q):
    path = tmp_path / "printed"
    gap.eval(f'PrintTo("{path}", [List([0..{q - 2}], i -> Z({q})^i), List([0..{q - 2}], i -> Z({q})^i - 1)])')
    z = GF(q, "a").multiplicative_generator()
    assert io.read_matrix(path) == matrix([[z**i for i in range(q - 1)], [z**i - 1 for i in range(q - 1)]])


@pytest.mark.parametrize("field", [GF(2), GF(3), GF(7)], ids=field_id)
def test_qdistrnd_reads_the_same_matrix(tmp_path, gap, field):
    """The ReadMTXE that comes with GAP stops at the first entry of any file over GF(p^e), so those are not tried."""
    if gap.LoadPackage("qdistrnd") != gap.eval("true"):
        pytest.skip("needs GAP's package QDistRnd")
    original = every_element(field)
    io.write_matrix(original, tmp_path / "code.mtx")
    io.write_matrix(original, tmp_path / "code.g")
    gap.eval("Unbind(G)"), gap.eval("Unbind(C)")
    gap.Read(str(tmp_path / "code.g"))
    order, read = (gap.eval(f'ReadMTXE("{tmp_path / "code.mtx"}", 0)[{i}]') for i in (1, 3))
    assert order.Size() == field.order()
    assert read == gap.eval("G")


@pytest.mark.parametrize("q", [3, 4, 9])
def test_we_read_what_gap_displays(tmp_path, gap, q):
    path = tmp_path / "displayed"
    gap.eval(f'PrintTo1("{path}", function() Display([[1, 0, Z({q})], [0, -1, Z({q})^2]] * One(GF({q}))); end)')
    z = GF(q, "a").multiplicative_generator()
    assert io.read_matrix(path, q) == matrix([[1, 0, z], [0, -1, z**2]])


@pytest.mark.parametrize("rows", [BINARY, BINARY[:, [0, 1, 3]]])
def test_the_alist_of_a_code_holds_its_checks(tmp_path, rows):
    io.write_matrix(LinearCode(rows), tmp_path / "code.alist")
    assert io.read_code(tmp_path / "code.alist").code == LinearCode(rows)


def test_a_code_and_a_named_format(tmp_path):
    io.write_matrix(LinearCode(BINARY), tmp_path / "simplex", format="Magma")
    assert io.read_code(tmp_path / "simplex").code == LinearCode(BINARY)


def test_a_failed_write_keeps_the_old_file(tmp_path, monkeypatch):
    path = tmp_path / "code.g"
    path.write_text("old")
    with pytest.raises(TypeError, match="finite field"):
        io.write_matrix(matrix([[1, 2]]), path)
    with pytest.raises(ValueError, match="no format"):
        io.write_matrix(BINARY, path, format="xlsx")

    def full_disk(_):
        raise OSError(28, "No space left on device")

    monkeypatch.setattr(os, "fsync", full_disk)
    with pytest.raises(OSError, match="No space"):
        io.write_matrix(BINARY, path)
    assert path.read_text() == "old"
    assert list(tmp_path.iterdir()) == [path]
