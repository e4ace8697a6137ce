"""GF(q^s) as a vector space over GF(q), for any moduli."""

from __future__ import annotations

import functools
from collections.abc import Sequence

from sage.matrix.constructor import matrix
from sage.rings.finite_rings.finite_field_constructor import GF

from .._basics import (
    Element,
    Field,
    Polynomial,
    as_entries,
    element_from_integer,
    element_to_integer,
    elements_from_integers,
    rank,
    to_integers,
    vector_of,
)

_REMEMBERED_SYMBOLS = 1 << 16


@functools.cache
def primitive_element(field: Field) -> Element:
    """Return the field's generator if it is primitive, and else the primitive element with the least integer."""
    if field.degree() > 1 and field.gen().multiplicative_order() == field.order() - 1:
        return field.gen()
    elements = (element_from_integer(field, number) for number in range(1, int(field.order())))
    return next(element for element in elements if element.multiplicative_order() == field.order() - 1)


def extension_field(field: Field, degree: int) -> Field:
    """Return GF(q^degree) with Sage's default modulus, or the field itself for degree 1."""
    return field if degree == 1 else GF(field.order() ** degree, "b")


def relative_degree(extension: Field, field: Field) -> int | None:
    """Return s if ``extension`` has q^s elements, and else ``None``."""
    if extension.characteristic() != field.characteristic() or extension.degree() % field.degree():
        return None
    return int(extension.degree() // field.degree())


class ExtensionBasis:
    """A basis of ``extension`` over ``field``, whose generator is sent to ``embedding``."""

    def __init__(self, field: Field, extension: Field, basis: tuple[Element, ...], embedding: Element) -> None:
        self.field, self.extension, self.basis, self.embedding = field, extension, basis, embedding
        self.degree = len(basis)
        self.is_trivial = extension is field and basis == (1,) and embedding == field.gen()
        self._powers = [embedding**i for i in range(field.degree())]
        digits = matrix(field.prime_subfield(), [_digits(b * power) for b in basis for power in self._powers])
        if rank(digits) < extension.degree():
            raise ValueError(f"the elements of basis are linearly dependent over GF({field.order()})")
        self._from_digits = digits.inverse()
        self.element = functools.lru_cache(_REMEMBERED_SYMBOLS)(self._element)
        self.coordinates = functools.lru_cache(_REMEMBERED_SYMBOLS)(self._coordinates)

    def embed(self, element: Element) -> Element:
        """Return an element of the field as one of the extension."""
        if self.is_trivial:
            return element
        terms = (digit * power for digit, power in zip(_digits(element), self._powers, strict=True))
        return sum(terms, self.extension.zero())

    def pack(self, entries: list[Element]) -> list[Element]:
        """Turn each run of s entries into one element of the extension."""
        if self.is_trivial:
            return entries
        return list(map(self.element, zip(*[iter(entries)] * self.degree, strict=True)))

    def unpack(self, elements: list[Element]) -> list[Element]:
        """Undo :meth:`pack`."""
        return elements if self.is_trivial else [entry for element in elements for entry in self.coordinates(element)]

    def _element(self, coordinates: tuple[Element, ...]) -> Element:
        terms = (self.embed(coordinate) * b for coordinate, b in zip(coordinates, self.basis, strict=True))
        return sum(terms, self.extension.zero())

    def _coordinates(self, element: Element) -> tuple[Element, ...]:
        digits = to_integers(vector_of(self.field.prime_subfield(), _digits(element)) * self._from_digits).tolist()
        step, p = len(self._powers), int(self.field.characteristic())
        runs = (digits[at : at + step] for at in range(0, len(digits), step))
        return tuple(elements_from_integers(self.field, (sum(d * p**i for i, d in enumerate(run)) for run in runs)))


def extension_basis(
    field: Field, extension: Field, basis: Sequence[Element] | None = None, embedding: Element | None = None
) -> ExtensionBasis:
    """Check a basis and an embedding, or choose the powers of the generator and the standard embedding."""
    degree = relative_degree(extension, field)
    if degree is None:
        raise ValueError(f"GF({extension.order()}) is not an extension of GF({field.order()})")
    if basis is None:
        basis = [extension.gen() ** i for i in range(degree)]
    if embedding is None:
        embedding = _standard_embedding(field, extension)
    (image,) = as_entries([embedding], extension, 1, "embedding")
    if _modulus_over(field, extension)(image) != 0:
        raise ValueError(f"embedding must be a root of {field.modulus()}, the modulus of GF({field.order()})")
    return _shared_basis(field, extension, tuple(as_entries(basis, extension, degree, "basis")), image)


_shared_basis = functools.lru_cache(maxsize=64)(ExtensionBasis)


def _digits(element: Element) -> list[int]:
    field, number = element.parent(), element_to_integer(element)
    p = int(field.characteristic())
    return [number // p**i % p for i in range(field.degree())]


def _modulus_over(field: Field, extension: Field) -> Polynomial:
    ring = extension["x"]
    return ring([-int(field.gen()), 1] if field.degree() == 1 else [int(c) for c in field.modulus().list()])


@functools.lru_cache(maxsize=64)
def _standard_embedding(field: Field, extension: Field) -> Element:
    modulus = _modulus_over(field, extension)
    # Conway polynomials are made so that this power is a root.
    power = extension.gen() ** ((extension.order() - 1) // (field.order() - 1))
    return power if modulus(power) == 0 else min(modulus.roots(multiplicities=False), key=element_to_integer)
