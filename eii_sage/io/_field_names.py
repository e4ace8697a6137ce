"""Fields as files and users name them, and the choice between what the two say."""

from __future__ import annotations

import functools
import re
from collections.abc import Sequence
from dataclasses import dataclass

from sage.arith.misc import primitive_root
from sage.rings.finite_rings.conway_polynomials import conway_polynomial, exists_conway_polynomial
from sage.rings.finite_rings.finite_field_base import FiniteField
from sage.rings.finite_rings.finite_field_constructor import GF
from sage.rings.integer import Integer
from sage.rings.polynomial.polynomial_ring_constructor import PolynomialRing

from .._basics import Element, Field, FieldLike, as_field, element_to_integer, modulus_coefficients
from ._text import quoted

MAX_FIELD_BITS = 64

_ORDER = re.compile(r"(?:(?:GF|FiniteField|GaloisField|F_?)\(?)?([0-9]{1,30})(?:(?:\^|\*\*|,)([0-9]{1,9}))?\)?", re.I)
_TERM = re.compile(r"([+-]?)([0-9]{1,20})?(?:\*?([A-Za-z]\w*)(?:\^([0-9]{1,4}))?)?")


@dataclass(frozen=True)
class FieldName:
    """The order of a field and, where they are known, its modulus and the Sage field itself."""

    characteristic: int
    degree: int
    modulus: tuple[int, ...] | None = None
    field: Field | None = None

    @property
    def order(self) -> int:
        return self.characteristic**self.degree

    def with_modulus(self, coefficients: Sequence[int]) -> FieldName:
        """Return the same field with a modulus, given from its constant term up."""
        if self.degree == 1:
            return self
        p = self.characteristic
        modulus = tuple(coefficient % p for coefficient in coefficients)
        if (
            any(abs(coefficient) >= p for coefficient in coefficients)
            or len(modulus) != self.degree + 1
            or modulus[-1] != 1
            or not PolynomialRing(GF(p), "x")(list(modulus)).is_irreducible()
        ):
            raise ValueError(
                f"the modulus {quoted(polynomial_text(coefficients))} is not a monic irreducible polynomial "
                f"of degree {self.degree} over GF({p})"
            )
        return FieldName(p, self.degree, modulus)

    def build(self) -> Field:
        """Return the Sage field."""
        if self.field is not None:
            return self.field
        return GF(self.order, "a", modulus=list(self.modulus)) if self.modulus else GF(self.order, "a")


BINARY = FieldName(2, 1)


def field_of_order(base: int, exponent: int = 1, *, max_bits: int = MAX_FIELD_BITS) -> FieldName:
    """Return the name of the field with ``base ** exponent`` elements."""
    if base > 1 and (exponent > max_bits or base.bit_length() > max_bits + 1 or base**exponent > 1 << max_bits):
        raise ValueError(f"the field is past the limit of 2^{max_bits} elements")
    if base < 2 or exponent < 1 or not Integer(base).is_prime_power():
        raise ValueError(f"there is no field with {base**exponent} elements: its order must be a prime power")
    p, degree = Integer(base).is_prime_power(get_data=True)
    return FieldName(int(p), int(degree) * exponent)


def parse_field(text: str) -> FieldName:
    """Read ``16``, ``2^4`` or ``GF(16)``, which ``Modulus: x^4+x^3+1`` may follow."""
    order, *modulus = re.split(r"(?i)modulus:", text, maxsplit=1)
    match = _ORDER.fullmatch("".join(order.split()))
    if not match:
        raise ValueError(f"{quoted(order)} is an unknown field: name a finite field, as in GF(16)")
    name = field_of_order(int(match[1]), int(match[2] or 1))
    return name.with_modulus(parse_polynomial(modulus[0])) if modulus else name


def parse_polynomial(text: str) -> list[int]:
    """Return the coefficients, from the constant term up, of an expanded polynomial such as ``x^2 + 2*x + 2``."""
    coefficients: dict[int, int] = {}
    variables = set()
    for term in re.split(r"(?<=.)(?=[+-])", "".join(text.replace("**", "^").split())):
        match = _TERM.fullmatch(term)
        degree = int(match[4] or 1) if match and match[3] else 0
        if match and match[3]:
            variables.add(match[3])
        if not match or not (match[2] or match[3]) or degree in coefficients or len(variables) > 1:
            raise ValueError(f"{quoted(text)} is not an expanded polynomial such as x^4+x+1")
        coefficients[degree] = int(match[1] + (match[2] or "1"))
    return [coefficients.get(degree, 0) for degree in range(max(coefficients) + 1)]


def polynomial_text(coefficients: Sequence[int], variable: str = "x") -> str:
    """Write a polynomial, given from its constant term up, as GAP, Magma and Sage all read it."""
    terms = []
    for degree, coefficient in enumerate(coefficients):
        power = [] if degree == 0 else [variable if degree == 1 else f"{variable}^{degree}"]
        if coefficient:
            terms.append("*".join(power if coefficient == 1 and power else [str(coefficient), *power]))
    return "+".join(reversed(terms)).replace("+-", "-") or "0"


def digits_of(number: int, base: int) -> list[int]:
    """Return the coefficients of the polynomial that an integer such as 285 stands for."""
    return [int(digit) for digit in Integer(number).digits(base)] or [0]


def ring_of_integers(modulus: int, shown: str) -> FieldName:
    """Return the integers modulo a prime, and refuse any other ring."""
    if modulus.bit_length() > MAX_FIELD_BITS or not Integer(modulus).is_prime():
        raise ValueError(f"{shown} is an unknown field: it is a ring, and codes over rings are not supported")
    return FieldName(modulus, 1)


def given_field(field: FieldLike | str | None) -> FieldName | None:
    """Return the name for the ``field`` argument of a reader."""
    if field is None:
        return None
    if isinstance(field, str):
        return parse_field(field)
    built = as_field(field)
    p, degree = int(built.characteristic()), int(built.degree())
    if not isinstance(field, FiniteField):
        return FieldName(p, degree)
    return FieldName(p, degree, tuple(modulus_coefficients(field) or ()) or None, field)


def agreed_field(stated: FieldName | None, given: FieldName | None) -> FieldName:
    """Combine what the file states with what the user gave, and refuse a contradiction."""
    if stated is None or given is None:
        if name := stated or given:
            return name
        raise ValueError("the field is unknown, since the file names none: give it, as in field=2 or --field 2")
    if stated.order != given.order:
        raise ValueError(f"the file is over the field GF({stated.order}), not GF({given.order})")
    if stated.modulus and given.modulus and stated.modulus != given.modulus:
        raise ValueError(
            f"the file's field has the modulus {polynomial_text(stated.modulus)}, not {polynomial_text(given.modulus)}"
        )
    return given if given.modulus or given.field is not None else stated


def conway_coefficients(field: Field) -> tuple[int, ...]:
    """Return the polynomial by which GAP and Magma define the field of this order."""
    p, degree = field.characteristic(), field.degree()
    if degree == 1:
        return (-int(primitive_root(p)) % int(p), 1)
    if not exists_conway_polynomial(p, degree):
        raise ValueError(f"Sage knows no Conway polynomial for GF({p}^{degree}), and this format needs one")
    return tuple(int(coefficient) for coefficient in conway_polynomial(p, degree).list())


@functools.lru_cache(maxsize=32)
def root_of(field: Field, polynomial: tuple[int, ...]) -> Element:
    """Return one fixed root of a polynomial that defines the field, so that writing and reading agree."""
    if list(polynomial) == modulus_coefficients(field):
        return field.gen()
    return min(PolynomialRing(field, "x")(list(polynomial)).roots(multiplicities=False), key=element_to_integer)
