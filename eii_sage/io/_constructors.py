"""The functions that a script may use to write down a field, a matrix or a code.

A method is a function whose first argument is its object. Each raises ``NotUnderstood`` for arguments that it does not
know, and ``ValueError`` for wrong ones.
"""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

from sage.rings.polynomial.polynomial_element import Polynomial

from .._basics import element_from_integer
from ._entries import Row, whole_number
from ._field_names import FieldName, conway_coefficients, digits_of, field_of_order, parse_polynomial, ring_of_integers
from ._text import check_shape
from ._values import (
    VARIABLE,
    Domain,
    NotUnderstood,
    Polynomials,
    Space,
    Table,
    Value,
    carried,
    gap_generator,
    is_element,
    joined,
    plain,
)

# MATLAB's and Octave's default moduli for GF(2^m). They are not Conway's for m = 6, 7, 10, 12, 14, 15 and 16.
_MATLAB_MODULI = (3, 7, 11, 19, 37, 67, 137, 285, 529, 1033, 2053, 4179, 8219, 17475, 32771, 69643)
_IDLE_KEYWORDS = {"dtype", "sparse", "immutable", "impl", "implementation", "repr", "compile", "verify", "copy", "d"}


@dataclass
class Call:
    """The arguments of a call, its place, and whether it is written in Magma or GAP."""

    arguments: list[Value]
    keywords: dict[str, Value]
    place: str
    is_magma: bool
    declare: Callable[[str, Value], None]

    def take(self, kind: Any, *keywords: str) -> Any:
        """Remove and return the argument with one of the names, or else the first of a type, or ``None``."""
        for keyword in keywords:
            if keyword in self.keywords:
                if not isinstance(self.keywords[keyword], kind):
                    raise NotUnderstood
                return self.keywords.pop(keyword)
        index = next((i for i, argument in enumerate(self.arguments) if isinstance(argument, kind)), None)
        return None if index is None else self.arguments.pop(index)

    def need(self, kind: Any, *keywords: str) -> Any:
        """Remove and return an argument that must be there."""
        if (argument := self.take(kind, *keywords)) is None:
            raise NotUnderstood
        return argument


CONSTRUCTORS: dict[str, Callable[[Call], Value]] = {}


def construct(function: Callable[[Call], Value], call: Call) -> Value:
    """Return the result of a function, which must use all of its arguments."""
    result = function(call)
    if call.arguments or call.keywords.keys() - _IDLE_KEYWORDS:
        raise NotUnderstood
    return result


def _called(names: str) -> Callable[[Callable[[Call], Value]], Callable[[Call], Value]]:
    def register(function: Callable[[Call], Value]) -> Callable[[Call], Value]:
        CONSTRUCTORS.update(dict.fromkeys(names.split(), function))
        return function

    return register


def _coefficients(value: Value, p: int, *, leading_first: bool = False) -> list[int]:
    if isinstance(value, Polynomial):
        return [int(coefficient) for coefficient in value.list()] or [0]
    if isinstance(value, str):
        return parse_polynomial(value)
    if isinstance(value, int) and value > 0:
        return digits_of(value, p)
    numbers = [whole_number(str(cell)) for cell in value.rows[0].cells] if isinstance(value, Table) else [None]
    if None in numbers or not value.is_flat:
        raise NotUnderstood
    return [number or 0 for number in numbers][:: -1 if leading_first else 1]


@_called("GF FiniteField GaloisField ext")
def _field(call: Call) -> Domain | Table:
    if "order" in call.keywords and (table := call.take(Table)):  # an array as galois prints it
        return table.over(Domain(field_of_order(call.need(int, "order")), has_digits=True))
    base = call.take(Domain)
    if base and base.name.degree > 1:
        raise ValueError("an extension must be written over its prime field")
    name = field_of_order(base.name.order if base else call.need(int, "order"), call.take(int) or 1)
    generator = call.take(str, "name", "names")
    modulus = call.take(object, "modulus")
    if modulus is not None and not (isinstance(modulus, str) and modulus == "conway"):
        coefficients = _coefficients(modulus, name.characteristic)
        name = field_of_order(name.order, len(coefficients) - 1) if name.degree == 1 else name
        name = name.with_modulus(coefficients)
    if generator and name.degree > 1:
        call.declare(generator, Domain(name).generator(generator))
    return Domain(name)


@_called("galois.GF galois.Field")
def _galois_field(call: Call) -> Domain:
    name = field_of_order(call.need(int, "order"), call.take(int) or 1)
    modulus = call.take(object, "irreducible_poly")
    call.keywords.pop("primitive_element", None)
    if modulus is None:
        return Domain(name.with_modulus(conway_coefficients(name.build())), has_digits=True)
    return Domain(name.with_modulus(_coefficients(modulus, name.characteristic, leading_first=True)), has_digits=True)


@_called("galois.Poly galois.Poly.Str")
def _galois_polynomial(call: Call) -> Polynomial:
    call.take(Domain, "field")
    return VARIABLE.parent()(_coefficients(call.need(str | Table), 2, leading_first=True))


@_called("GF2 galois.GF2")
def _binary_array(call: Call) -> Table:
    return plain(call.need(Table)).over(Domain(FieldName(2, 1)))


@_called("gf")
def _matlab_array(call: Call) -> Table:
    table, degree = plain(call.need(Table)), call.take(int)
    if not 1 <= (degree := 1 if degree is None else degree) <= len(_MATLAB_MODULI):
        raise ValueError(f"gf takes a degree from 1 to {len(_MATLAB_MODULI)}, not {degree}")
    modulus = call.take(int | str)
    modulus = _coefficients(_MATLAB_MODULI[degree - 1] if modulus is None else modulus, 2)
    return table.over(Domain(FieldName(2, degree).with_modulus(modulus), has_digits=True))


@_called("Integers IntegerRing IntegerModRing Zmod ZmodnZ ResidueClassRing")
def _integers(call: Call) -> Domain:
    size = call.need(int)
    return Domain(ring_of_integers(size, f"Z/{size}Z"))


@_called("PolynomialRing")
def _polynomials(call: Call) -> Polynomials:
    call.take(Domain)
    if name := call.take(str, "name", "names"):
        call.declare(name, VARIABLE)
    return Polynomials()


@_called("Indeterminate X polygen var")
def _variable(call: Call) -> Polynomial:
    call.take(Domain), call.take(str)
    return VARIABLE


@_called("gen RootOfDefiningPolynomial Generator")
def _generator(call: Call) -> Value:
    owner = call.need(Domain | Polynomials)
    return owner.generator() if isinstance(owner, Domain) else VARIABLE


@_called("PrimitiveElement PrimitiveRoot primitive_element multiplicative_generator")
def _primitive(call: Call) -> Value:
    name = call.need(Domain).name
    if name.modulus:
        raise ValueError("the primitive element of a field with its own modulus is not known; use F.1")
    return gap_generator(name)


@_called("Z")
def _gap_generator(call: Call) -> Value:
    return gap_generator(field_of_order(call.need(int), call.take(int) or 1))


@_called("ZmodpZObj ZmodnZObj")
def _residue(call: Call) -> Value:
    number, size = call.need(int), call.need(int)
    return carried(number, ring_of_integers(size, f"Z/{size}Z").build())


@_called("One one")
def _one(call: Call) -> Value:
    return gap_generator(field_of_order(call.need(Domain).name.order)) ** 0


@_called("Zero zero")
def _zero(call: Call) -> Value:
    return 0 * _one(call)


@_called("fetch_int from_integer")
def _from_digits(call: Call) -> Value:
    return element_from_integer(call.need(Domain).generator().parent(), call.need(int))


@_called("KMatrixSpace RMatrixSpace MatrixSpace Mat MatrixAlgebra MatrixRing")
def _matrices(call: Call) -> Space:
    domain, height = call.need(Domain), call.need(int)
    return Space(domain, call.take(int) or height, height)


@_called("VectorSpace KSpace RSpace FullRowSpace span subspace Subspace sub RowSpace Rowspace row_space Image")
def _vectors(call: Call) -> Space | Table:
    owner = call.take(Domain | Space)
    if isinstance(owner, Domain) and (width := call.take(int)):
        return Space(owner, width)
    return _spanned(call, owner).but(is_parity_check=False)


def _spanned(call: Call, owner: Domain | Space | None) -> Table:
    table = joined(call.arguments, side_by_side=False) if len(call.arguments) != 1 else plain(call.arguments[0])
    call.arguments.clear()
    for row in table.rows if isinstance(owner, Space) else ():
        if len(row.cells) != owner.width:  # type: ignore[union-attr]
            raise ValueError(f"{row.place}: this row has {len(row.cells)} entries, not the length {owner.width}")  # type: ignore[union-attr]
    return table.but(is_flat=False).over(owner.domain if isinstance(owner, Space) else owner)


def coerced(owner: Value, value: Value) -> Value:
    """Return ``owner ! value`` or ``owner(value)``."""
    if isinstance(owner, Polynomials):
        return VARIABLE.parent()(_coefficients(value, 2)) if not isinstance(value, int) else value
    if isinstance(owner, Domain) and (isinstance(value, int) or is_element(value)):
        field = owner.name.build()
        return element_from_integer(field, value) if owner.has_digits and type(value) is int else carried(value, field)
    # In Sage and Magma, a list given to a field is the coordinates of one element.
    if isinstance(owner, Domain) and owner.has_digits:
        return plain(value).over(owner)
    if not isinstance(owner, Space):
        raise NotUnderstood
    table = plain(value).over(owner.domain).shaped(owner.height or 1, owner.width)
    return table.but(is_flat=owner.height is None)


@_called("Matrix matrix ImmutableMatrix Vector vector ChangeRing change_ring array asarray double logical uint8 full")
def _matrix(call: Call) -> Table:
    if space := call.take(Space):
        return coerced(space, call.need(Table))  # type: ignore[no-any-return]
    if call.is_magma and not isinstance(call.arguments[-1] if call.arguments else None, Table | Domain):
        raise NotUnderstood
    domain = call.take(Domain, "ring", "base_ring")
    table = plain(call.need(Table, "entries")).over(domain)
    height, width = call.take(int, "nrows"), call.take(int, "ncols")
    if height is None and width is None:
        return table
    # A single size is Magma's number of columns, and Sage's number of rows.
    return table.shaped(None, height) if call.is_magma and width is None else table.shaped(height, width)


@_called("eye identity identity_matrix IdentityMatrix")
def _identity(call: Call) -> Table:
    domain, size = call.take(Domain), call.need(int)
    width = call.take(int) or size
    check_shape(size, width, call.place)
    zeros = ["0"] * width
    return Table([Row(call.place, [*zeros[:i], "1", *zeros][:width]) for i in range(size)], domain=domain)


def _constant(entry: str) -> Callable[[Call], Table]:
    def build(call: Call) -> Table:
        domain, height = call.take(Domain), call.need(int)
        width = call.need(int)
        check_shape(height, width, call.place)
        return Table([Row(call.place, [entry] * width)] * height, domain=domain)

    return build


_called("zeros zero_matrix ZeroMatrix")(_constant("0"))
_called("ones ones_matrix")(_constant("1"))


@_called("HorizontalJoin augment horzcat")
def _side_by_side(call: Call) -> Table:
    return joined([call.need(Table), call.need(Table)], side_by_side=True)


@_called("VerticalJoin stack vertcat")
def _stacked(call: Call) -> Table:
    return joined([call.need(Table), call.need(Table)], side_by_side=False)


@_called("ldpcQuasiCyclicMatrix")
def _quasi_cyclic(call: Call) -> Table:
    size = call.need(int)
    check_shape(size, 1, call.place)
    return plain(call.need(Table)).but(lift=size, is_parity_check=True, is_code=True)


@_called("basis_matrix BasisMatrix")
def _basis(call: Call) -> Table:
    space: Table = call.need(Table)
    if space.is_parity_check is None:
        raise NotUnderstood
    return space


@_called("right_kernel right_kernel_matrix NullspaceOfTranspose")
def _kernel(call: Call) -> Table:
    return plain(call.need(Table)).but(is_parity_check=True, is_flat=False)


@_called("LinearCode GeneratorMatCode")
def _code(call: Call) -> Table:
    call.take(str)
    domain, number = call.take(Domain), call.take(int)
    if domain is None and number is not None:
        if not call.is_magma:
            raise NotUnderstood
        domain, number = Domain(field_of_order(number)), None  # GUAVA takes the order of the field
    first = call.arguments[0] if len(call.arguments) == 1 else None
    if number is None and isinstance(first, Table) and first.is_parity_check is not None and not first.is_code:
        return call.need(Table).over(domain).but(is_code=True)  # type: ignore[no-any-return]
    if "generator" in call.keywords:
        call.arguments.append(call.keywords.pop("generator"))
    owner = domain if number is None else Space(domain, number)
    return _spanned(call, owner).but(is_parity_check=False, is_code=True)


@_called("CheckMatCode from_parity_check_matrix LinearCodeFromCheckMatrix ComponentCode")
def _checked_code(call: Call) -> Table:
    plain(call.arguments[0] if call.arguments else None)
    return _code(call).but(is_parity_check=True)


@_called("AdditiveCode")
def _additive_code(call: Call) -> Table:
    if not call.is_magma:
        return plain(call.need(Table)).but(
            symbol_size=call.need(int, "symbol_size"), is_parity_check=False, is_code=True
        )
    domains = [domain for domain in (call.take(Domain), call.take(Domain)) if domain]
    # AdditiveCode<F, K, n | ...> and AdditiveCode(K, G) name the scalars K, which are otherwise the prime field.
    has_length = any(isinstance(argument, int) for argument in call.arguments)
    scalars = domains.pop().name.order if len(domains) > has_length else 0
    call.arguments += domains
    return _code(call).but(scalar_order=scalars)


@_called("Dual DualCode dual_code")
def _dual(call: Call) -> Table:
    code = call.need(Table)
    if not code.is_code or code.scalar_order is not None or code.symbol_size:
        raise NotUnderstood
    return code.but(is_parity_check=not code.is_parity_check)  # type: ignore[no-any-return]
