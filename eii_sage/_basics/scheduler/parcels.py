"""Pack work units for other processes, so that the large constants in them travel once.

A constant is an object of the distance kernels or a read-only array. Each is pickled apart and named by its digest. A
worker keeps the last few, so it also spares itself the elimination that makes an information set.
"""

from __future__ import annotations

import functools
import hashlib
import io
import pickle
import threading
from collections import OrderedDict
from collections.abc import Callable, Hashable
from dataclasses import dataclass
from typing import Generic, NamedTuple, TypeVar

import numpy as np

from ..._kernel import DISTANCE_KERNELS
from .stop import Stop

_LARGE_BYTES = 1 << 13
Value = TypeVar("Value")


class Pickled(NamedTuple):
    data: bytes
    needs: dict[str, bytes]  # the large constants that it refers to, by digest

    @property
    def digest(self) -> str:
        return hashlib.sha256(self.data).hexdigest()


class MissingConstant(Exception):
    """A worker was sent a unit without a constant that it has never had, or has forgotten."""


class _Recent(Generic[Value]):
    """The values that were last used."""

    def __init__(self, size: int) -> None:
        self._size, self._lock = size, threading.Lock()
        self._values: OrderedDict[Hashable, Value] = OrderedDict()

    def get(self, key: Hashable, make: Callable[[], Value]) -> Value:
        with self._lock:
            if key in self._values:
                self._values.move_to_end(key)
                return self._values[key]
        value = make()
        with self._lock:
            self._values[key] = value
            if len(self._values) > self._size:
                self._values.popitem(last=False)
        return value


class Packer:
    """Pickles objects, and each constant in them only once.

    Where only digests are wanted, ``name_of`` may give a name that stands for a part in place of its pickle.
    """

    def __init__(self, name_of: Callable[[object], str | None] = lambda part: None) -> None:
        self._name_of = name_of
        # The object is kept beside its pickle, so that its id is not given to another.
        self._constants: _Recent[tuple[object, str, Pickled]] = _Recent(8)

    def digest(self, value: object) -> str:
        """Return a name for all that a value's pickle holds."""
        return self.pack(value, is_canonical=True).digest

    def pack(self, value: object, *, is_canonical: bool = False) -> Pickled:
        """A canonical pickle does not show which equal parts of the value happen to be one object."""
        needs: dict[str, bytes] = {}
        stream = io.BytesIO()
        pickler = _Pickler(stream, lambda part: None if part is value else self._reference(part, needs))
        pickler.fast = is_canonical
        pickler.dump(value)
        return Pickled(stream.getvalue(), needs)

    def _reference(self, part: object, needs: dict[str, bytes]) -> tuple[str, bytes | None] | None:
        if (name := self._name_of(part)) is not None:
            return name, None
        if not _is_constant(part):
            return None

        def pickled_apart() -> tuple[object, str, Pickled]:
            pickled = self.pack(part, is_canonical=True)
            return part, pickled.digest, pickled

        _, digest, pickled = self._constants.get(id(part), pickled_apart)
        needs.update(pickled.needs)
        if len(pickled.data) < _LARGE_BYTES:
            return digest, pickled.data
        needs[digest] = pickled.data
        return digest, None


class _Pickler(pickle.Pickler):
    def __init__(self, stream: io.BytesIO, reference: Callable[[object], object]) -> None:
        super().__init__(stream, protocol=4)
        self._reference = reference

    def persistent_id(self, part: object) -> object:
        return self._reference(part)


def _is_constant(part: object) -> bool:
    if isinstance(part, np.ndarray):
        return not part.flags.writeable
    return type(part).__module__.startswith(DISTANCE_KERNELS)


@dataclass(frozen=True)
class Parcel:
    """A unit as a worker gets it. ``batch`` names the units that are abandoned together."""

    unit: bytes
    enclosed: dict[str, bytes]
    batch: str

    def open(self) -> Callable[[Stop], object]:
        for digest, data in self.enclosed.items():
            _received.get(digest, functools.partial(bytes, data))
        return _Unpickler(self.unit, self.enclosed).load()

    def __call__(self, stop: Stop) -> object:
        return self.open()(Stop(stop.seconds_left(), _flag_of(self.batch)))


# What a worker process holds.
pinned: dict[str, bytes] = {}
_received: _Recent[bytes] = _Recent(16)
_built: _Recent[object] = _Recent(8)


class _Unpickler(pickle.Unpickler):
    def __init__(self, data: bytes, enclosed: dict[str, bytes]) -> None:
        super().__init__(io.BytesIO(data))
        self._enclosed = enclosed

    def persistent_load(self, reference: tuple[str, bytes | None]) -> object:
        digest, data = reference

        def missing() -> bytes:
            raise MissingConstant(digest)

        def build() -> object:
            found = data or self._enclosed.get(digest) or pinned.get(digest) or _received.get(digest, missing)
            return _Unpickler(found, self._enclosed).load()

        return _built.get(digest, build)


@functools.lru_cache(maxsize=256)
def _flag_of(batch: str) -> bytearray:
    return bytearray(1)


def abandon(batch: str) -> None:
    """On a worker, stop the units of this batch."""
    _flag_of(batch)[0] = 1
