"""NumPy's ``.npy`` and ``.npz``, and SciPy's sparse ``.npz``. Sizes are checked first, and pickles are refused."""

from __future__ import annotations

import contextlib
import functools
import io
import math
import zipfile
from collections.abc import Callable, Iterator
from typing import IO, Any

import numpy as np

from .._basics import as_code_like
from ._claims import Claims
from ._entries import Row
from ._keys import claims_of_keys
from ._parsed import Choice, Contents, Options, Parsed
from ._plain import notation, read_plain
from ._remarks import claims_of_name
from ._text import MAX_MATRICES, check_shape, check_size, quoted

_LONGEST_SETTING = 200
_Opener = Callable[[], IO[bytes]]


def is_numpy(data: bytes) -> bool:
    """Say whether the data is an array, or an archive that starts with one."""
    first_name = data[30 : 30 + int.from_bytes(data[26:28], "little")]
    return data.startswith(b"\x93NUMPY") or (data.startswith(b"PK\x03\x04") and first_name.endswith(b".npy"))


@contextlib.contextmanager
def _damage_reported() -> Iterator[None]:
    try:
        yield
    except ValueError:
        raise
    except Exception as error:  # zipfile, zlib, NumPy and SciPy raise a dozen kinds
        raise ValueError(f"the NumPy file is damaged: {quoted(error)}") from None


def read_numpy(data: bytes, options: Options) -> Contents:
    """Return the matrices of the file. Its small arrays are settings, such as q."""
    with _damage_reported():
        members = _members(data)
        shapes = {name: _shape(opener, name) for name, opener in members.items()}
        if {"format", "shape", "data"} <= members.keys():
            return Contents([Choice(lambda: _parsed(_sparse(data, members), "SciPy sparse", Claims(), options))])
        small = [name for name, shape in shapes.items() if len(shape) < 2 and math.prod(shape) <= _LONGEST_SETTING]
        settings = claims_of_keys({name: _load(members[name]).tolist() for name in small if name})
    load = functools.lru_cache(1)(lambda name: _load(members[name]))

    def read(name: str, index: tuple[int, ...]) -> Parsed:
        claims = Claims([*settings, *claims_of_name(name, f"the array is called {quoted(name)}")])
        return _parsed(np.atleast_2d(load(name)[index]), "NumPy", claims, options)

    choices: list[Choice] = []
    for name, shape in shapes.items():
        if len(shape) in (2, 3) or (len(shape) == 1 and len(shapes) == 1):
            place = f"the array {quoted(name)}" if name else "the array"
            check_shape((1, *shape)[-2], shape[-1], place)
            if len(choices) + math.prod(shape[:-2]) > MAX_MATRICES:
                raise ValueError(f"the file is past the limit of {MAX_MATRICES} matrices")
            for index in np.ndindex(shape[:-2]):
                label = name + "".join(f"[{i}]" for i in index)
                choices.append(Choice(functools.partial(read, name, index), place, (label,) if name else ()))
    if not choices:
        raise ValueError(f"the file holds no array with two dimensions, only the shapes {quoted([*shapes.values()])}")
    return Contents(choices)


def _members(data: bytes) -> dict[str, _Opener]:
    if not data.startswith(b"PK"):
        return {"": lambda: io.BytesIO(data)}
    archive = zipfile.ZipFile(io.BytesIO(data))
    check_size(sum(member.file_size for member in archive.infolist()), "the unpacked file")
    if any(member.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED) for member in archive.infolist()):
        raise ValueError("the archive is packed in a way that numpy.savez does not use")
    return {name.removesuffix(".npy"): functools.partial(archive.open, name) for name in archive.namelist()}


def _shape(opener: _Opener, name: str) -> tuple[int, ...]:
    """Return the shape that an array's header promises, if it is within the limits."""
    what = f"the array {quoted(name)}" if name else "the array"
    with opener() as stream:
        is_first = np.lib.format.read_magic(stream) == (1, 0)
        read = np.lib.format.read_array_header_1_0 if is_first else np.lib.format.read_array_header_2_0
        shape, _, dtype = read(stream)
    if dtype.hasobject:
        raise ValueError(f"{what} holds pickled objects, which are never loaded; save it with an integer dtype")
    if dtype.kind not in "biufSU" or min(shape, default=0) < 0:
        raise ValueError(f"{what} has the dtype {quoted(dtype)} and the shape {quoted(shape)}, and is no matrix")
    check_size(math.prod(shape) * max(dtype.itemsize, 1), what)
    return shape


def _load(opener: _Opener) -> np.ndarray:
    with _damage_reported(), opener() as stream:
        return np.lib.format.read_array(stream, allow_pickle=False)


def _sparse(data: bytes, members: dict[str, _Opener]) -> Any:
    import scipy.sparse

    with _damage_reported():
        shape = _load(members["shape"])
        if shape.shape != (2,):
            raise ValueError("the sparse array does not have two dimensions")
        check_shape(int(shape[0]), int(shape[1]), "the sparse array")
        array = scipy.sparse.load_npz(io.BytesIO(data))
        if hasattr(array, "indptr"):
            # SciPy's compiled loops trust these indices.
            array.check_format(full_check=True)
            if (np.diff(array.indptr) < 0).any():
                raise ValueError("the sparse array is damaged: its index pointers decrease")
        return array.tocoo()


def _parsed(array: Any, format: str, claims: Claims, options: Options) -> Parsed:
    parsed = Parsed(format, claims)
    is_dense = isinstance(array, np.ndarray)
    if options.lift or options.entries == "exponents":
        if not is_dense:
            raise ValueError("a sparse array leaves out its zeros, so it cannot hold exponents or shifts")
    elif not is_dense or (array.dtype.kind in "biuf" and not (array < 0).any()):
        name = claims.field(None, options.field)
        notation(parsed, name, [], Options())
        parsed.matrix = as_code_like(array, name.build(), "the array")
        return parsed
    cells = (array.astype(int) if array.dtype.kind == "b" else array).astype(str).tolist()
    rows = [Row(f"row {number}", [cell.removesuffix(".0") for cell in row]) for number, row in enumerate(cells, 1)]
    return read_plain(parsed, rows, None, options)
