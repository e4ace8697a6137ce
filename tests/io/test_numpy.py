import gzip
import io as streams
import pickle
import zipfile

import numpy as np
import pytest
import scipy.sparse
from matrix_samples import BINARY, QUATERNARY, TERNARY

from eii_sage import io
from eii_sage._basics import to_integers

pytestmark = pytest.mark.filterwarnings("error::UserWarning")


def header(shape, dtype="<i8"):
    stream = streams.BytesIO()
    np.lib.format.write_array_header_1_0(stream, {"descr": dtype, "fortran_order": False, "shape": shape})
    return stream.getvalue()


@pytest.mark.parametrize("dtype", [bool, np.uint8, ">i4", np.float32, float, str])
def test_npy(tmp_path, dtype):
    np.save(tmp_path / "a.npy", np.asfortranarray(to_integers(BINARY).astype(dtype)))
    assert io.read_matrix(tmp_path / "a.npy", 2) == BINARY
    assert io.read_matrix(tmp_path / "a.npy", 2, transpose=True) == BINARY.T
    with pytest.raises(ValueError, match="--field"):
        io.read_matrix(tmp_path / "a.npy")


def test_signs_shifts_and_stacks(tmp_path):
    path = tmp_path / "a.npy"
    np.save(path, [[1, 0, 1, 1], [0, 1, 1, -1]])
    assert io.read_matrix(path, 3) == TERNARY
    assert io.read_matrix(path, lift=2)[2].list() == [1, 0, 0, 1, 0, 1, 0, 0]
    np.save(path, [[[1, 1, 1]], [[1, 1, 0]]])
    assert [reading.code.minimum_distance() for reading in io.read_codes(path, 2)] == [3, 2]


@pytest.mark.parametrize("save", [np.savez, np.savez_compressed])
def test_npz_has_names_and_settings(tmp_path, save):
    path = tmp_path / "a.npz"
    save(path, G=to_integers(QUATERNARY), H=[[1, 1, 1, 1]], q=4, n=4)
    assert io.read_matrix(path, matrix="G") == QUATERNARY
    with pytest.raises(ValueError, match=r"1: G .*2: H"):
        io.read_code(path)
    with pytest.raises(ValueError, match=r"GF\(4\), not GF\(2\)"):
        io.read_code(path, 2, matrix="H")
    with pytest.warns(UserWarning, match="--parity-check"):
        io.read_code(path, matrix="H")


@pytest.mark.parametrize("layout", ["csr", "csc", "coo", "bsr", "dia"])
def test_sparse(tmp_path, layout):
    scipy.sparse.save_npz(tmp_path / "a.npz", scipy.sparse.coo_matrix(to_integers(TERNARY)).asformat(layout))
    assert io.read_matrix(tmp_path / "a.npz", 3) == TERNARY
    with pytest.raises(ValueError, match="2 is outside"):
        io.read_matrix(tmp_path / "a.npz", 2)


@pytest.mark.parametrize(("indices", "indptr"), [([0, 99], [0, 1, 2]), ([0, -1], [0, 1, 2]), ([0, 1], [0, 999, 0])])
def test_wrong_sparse_indices_never_reach_compiled_loops(tmp_path, indices, indptr):
    np.savez(tmp_path / "a.npz", format=b"csr", shape=[2, 2], data=[1, 1], indices=indices, indptr=indptr)
    with pytest.raises(ValueError, match=r"ind(ex|ices|ptr)"):
        io.read_matrix(tmp_path / "a.npz", 2)


class Marker:
    def __init__(self, path):
        self.path = str(path)

    def __reduce__(self):
        return open, (self.path, "w")


def test_pickles_are_never_loaded(tmp_path, saved):
    mark = tmp_path / "mark"
    np.save(tmp_path / "a.npy", np.array([[Marker(mark)]]))
    np.savez(tmp_path / "a.npz", G=np.array([[Marker(mark)]]))
    for path in (tmp_path / "a.npy", tmp_path / "a.npz", saved(pickle.dumps(Marker(mark)))):
        with pytest.raises(ValueError, match="pickle"):
            io.read_matrix(path, 2)
    assert not mark.exists()


def test_limits_come_before_the_data(tmp_path, saved, monkeypatch):
    with zipfile.ZipFile(tmp_path / "promise.npz", "w") as archive:
        archive.writestr("G.npy", header((10**6, 10**6)))
    scipy.sparse.save_npz(tmp_path / "wide.npz", scipy.sparse.coo_matrix((10**9, 10**9)))
    paths = [tmp_path / "promise.npz", tmp_path / "wide.npz", saved(header((1, 10**5), "|u1"), "wide.npy")]
    np.savez_compressed(tmp_path / "packed.npz", G=np.zeros((1000, 2000), np.uint8))
    paths += [tmp_path / "packed.npz", saved(gzip.compress(b"0" * (1 << 21)), "packed.gz")]
    monkeypatch.setattr("eii_sage.io._text.MAX_FILE_BYTES", 1 << 20)
    for path in paths:
        with pytest.raises(ValueError, match="limit"):
            io.read_matrix(path, 2)


def test_gzip(saved):
    assert io.read_matrix(saved(gzip.compress(b"2 4 3\n1011\n0112\n"), "a.txt.gz")) == TERNARY
