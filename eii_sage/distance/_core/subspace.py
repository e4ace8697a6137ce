"""A code as the engine sees it: a reduced generator matrix, as integers and in the kernel's two forms."""

from __future__ import annotations

import hashlib
import os
from functools import cached_property
from typing import NamedTuple

import numpy as np
from sage.coding.linear_code import AbstractLinearCode
from sage.rings.finite_rings.finite_field_base import FiniteField
from sage.rings.finite_rings.finite_field_constructor import GF
from sage.structure.element import Matrix as SageMatrix

from ..._basics import CodeLike, Field, Matrix, Stop, matrix_from_integers, modulus_coefficients, to_integers
from ..._kernel import search as kernel
from ..._kernel import wide as wide_kernel
from .structured_code import StructuredCode

_LARGEST_BYTE_FIELD = 256


def field_of(code: CodeLike) -> Field:
    """Return the finite field of a linear code or generator matrix, and refuse anything else."""
    if not isinstance(code, AbstractLinearCode | SageMatrix):
        raise TypeError(f"expected a Sage linear code or generator matrix, not {type(code).__name__}")
    ring = code.base_ring()
    if isinstance(ring, FiniteField):
        return ring
    if ring.is_finite() and ring.is_field() and ring.order() == ring.characteristic():
        return GF(ring.order())
    raise TypeError(f"the entries must lie in a finite field made by GF, not in {ring}")


def symbol_size_of(code: CodeLike) -> int:
    return int(code.symbol_size()) if hasattr(code, "symbol_size") else 1


def non_zero_symbols(words: np.ndarray, symbol_size: int) -> np.ndarray:
    """Return whether each symbol of a word, or of each row, is non-zero."""
    if symbol_size == 1:
        return words != 0
    return (words != 0).reshape(*words.shape[:-1], words.shape[-1] // symbol_size, symbol_size).any(axis=-1)


def weight_of(word: np.ndarray, symbol_size: int) -> int:
    return int(np.count_nonzero(non_zero_symbols(word, symbol_size)))


def vector_path() -> str:
    """Return the vector path that ``EII_SAGE_VECTOR_PATH`` asks for; the empty name is each machine's fastest."""
    name = os.environ.get("EII_SAGE_VECTOR_PATH", "")
    if name and name not in kernel.available_vector_paths():
        raise ValueError(f"EII_SAGE_VECTOR_PATH is {name!r}, but this machine runs {kernel.available_vector_paths()}")
    return name


class PlainField(NamedTuple):
    """A field without Sage, for work away from the main thread."""

    characteristic: int
    modulus: tuple[int, ...]

    @classmethod
    def of(cls, field: Field) -> PlainField:
        if isinstance(field, PlainField):
            return field
        return cls(int(field.characteristic()), tuple(modulus_coefficients(field) or (0, 1)))


class Subspace:
    """The row space of a matrix of integers over ``field``, with weights counted in symbols of ``symbol_size``.

    ``fits_kernel`` holds for fields of up to 65,536 elements and primes below 2^31. With such a :class:`PlainField`,
    all but ``generator`` works without Sage. ``compiled`` is the matrix in bytes, for fields of up to 256 elements.
    """

    def __init__(self, field: Field, rows: np.ndarray, symbol_size: int = 1, stop: Stop | None = None) -> None:
        self.field, self.symbol_size = field, symbol_size
        self._plain = PlainField.of(field)
        self.degree = len(self._plain.modulus) - 1
        self.q: int = self._plain.characteristic**self.degree
        self.length = rows.shape[1] // symbol_size
        self.fits_kernel = wide_kernel.is_supported(self._plain.characteristic, self.degree)
        self.compiled: kernel.Matrix | None = None
        if self.q <= _LARGEST_BYTE_FIELD:
            reduced, self.pivots = self._to_kernel(rows).echelon_form(range(self.length), stop)
            self.rows = reduced[: len(self.pivots)]
            self.compiled = self._to_kernel(self.rows)
        elif self.fits_kernel:
            self.wide = wide_kernel.Basis(rows, *self._plain, symbol_size, stop)
            self.rows, self.pivots = self.wide.entries(), self.wide.pivots()
        else:
            echelon = matrix_from_integers(field, rows).echelon_form()
            self.pivots = [int(column) for column in echelon.pivots()]
            self.rows = to_integers(echelon)[: len(self.pivots)]
        self.dimension = len(self.pivots)

    @classmethod
    def of(cls, code: CodeLike) -> Subspace:
        """Return the subspace of a Sage linear code or generator matrix."""
        return cls(field_of(code), generator_rows(code), symbol_size_of(code))

    @cached_property
    def generator(self) -> Matrix:
        """The reduced generator matrix, in Sage."""
        return matrix_from_integers(self.field, self.rows)

    @cached_property
    def wide(self) -> wide_kernel.Basis:
        """The matrix for the searches by linear algebra. The field must fit the kernel."""
        return wide_kernel.Basis(self.rows, *self._plain, self.symbol_size)

    @cached_property
    def dual(self) -> Subspace:
        if self.compiled is not None:
            return Subspace(self.field, self.compiled.dual().entries(), self.symbol_size)
        if self.fits_kernel:
            return Subspace(self.field, self.wide.parity_checks(), self.symbol_size)
        return Subspace(self.field, to_integers(self.generator.right_kernel_matrix()), self.symbol_size)

    @property
    def redundancy(self) -> int:
        return self.rows.shape[1] - self.dimension

    @property
    def alphabet(self) -> int:
        """The number of values that a symbol can take."""
        return int(self.q**self.symbol_size)

    @cached_property
    def lanes(self) -> int:
        """How many symbols the kernel packs into a machine word: 0 if it cannot pack them."""
        if self.compiled is None:
            return 0
        return 64 // (kernel.digit_bits(self.compiled.characteristic) * self.degree * self.symbol_size)

    def contains(self, word: np.ndarray) -> bool:
        if word.shape != self.rows.shape[1:] or not 0 <= word.min() <= word.max() < self.q:
            return False
        stacked = np.vstack([self.rows, word.astype(self.rows.dtype)])
        return Subspace(self.field, stacked, self.symbol_size).dimension == self.dimension

    def fingerprint(self) -> str:
        """Return a digest of the subspace itself: the same for every generator matrix of it."""
        header = f"{self.q} {list(self._plain.modulus)} {self.symbol_size} {self.rows.shape} "
        entries = self.rows.tobytes() if self.q <= 256 else str(self.rows.tolist()).encode()
        return hashlib.sha256(header.encode() + entries).hexdigest()

    def _to_kernel(self, rows: np.ndarray) -> kernel.Matrix:
        return kernel.Matrix(rows, *self._plain, self.symbol_size)


def generator_rows(code: CodeLike) -> np.ndarray:
    """Return rows of integers that span a Sage linear code or a matrix's row space."""
    if isinstance(code, SageMatrix):
        field = field_of(code)
        return to_integers(code if code.base_ring() is field else code.change_ring(field))
    return generator_rows(code._spanning_matrix() if isinstance(code, StructuredCode) else code.generator_matrix())
