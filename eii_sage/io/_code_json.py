"""Codes as JSON values. Components are stored as matrices, so a file keeps its meaning when the families change."""

from __future__ import annotations

import re
from typing import Any

from sage.coding.linear_code import LinearCode
from sage.matrix.constructor import matrix
from sage.rings.finite_rings.finite_field_constructor import GF

from .._basics import (
    Code,
    Field,
    element_from_integer,
    element_to_integer,
    matrix_from_integers,
    modulus_coefficients,
    to_integers,
)
from ..codes import AdditiveCode, EIICode, EIIProductCode, EIIReedSolomonCode
from ..families import ComponentCode
from ._field_names import field_of_order
from ._text import MAX_SIDE, check_shape, quoted

# Vertical codes can be linear over far larger fields than any matrix file names.
_MAX_FIELD_BITS = 1024
_LONGEST_ROW = 1 << 13
_ARRAY_CLASSES = {"EII-RS": EIIReedSolomonCode, "EII-PC": EIIProductCode, "EII": EIICode}
_TYPE_NAMES = {int: "an integer", str: "text", list: "a list", dict: "an object", bool: "true or false"}


def encode_code(code: Code) -> dict[str, Any]:
    """Return the JSON value of a code."""
    if isinstance(code, EIICode):
        return {
            "kind": next(kind for kind, cls in _ARRAY_CLASSES.items() if isinstance(code, cls)),
            "u": [int(entry) for entry in code.u_vector()],
            "zero_columns": [int(column) for column in code.zero_columns()],
            "horizontal": [encode_code(component) for component in code.horizontal_codes()],
            "vertical": [encode_code(component) for component in code.vertical_codes()],
        }
    field = _encode_field(code.base_ring())
    if isinstance(code, AdditiveCode):
        return {"kind": "additive", "field": field, "blocks": [_encode_block(block) for block in code.blocks()]}
    value = {"kind": "linear", "field": field, "length": int(code.length())}
    if isinstance(code, ComponentCode):
        return value | {"name": code.name(), "parity_check": to_integers(code.parity_check_matrix()).tolist()}
    return value | {"generator": to_integers(code.generator_matrix()).tolist()}


def _encode_field(field: Field) -> dict[str, Any]:
    value: dict[str, Any] = {"characteristic": int(field.characteristic()), "modulus": modulus_coefficients(field)}
    if field.degree() > 1:
        # Sage tells GF(16) from GF(16, "z4"), and an unnamed field has no generator name of the user's.
        name = field.variable_name()
        value["generator"] = None if name == f"z{field.degree()}" and field is GF(field.order()) else name
    return value


def _encode_block(block: Any) -> dict[str, Any]:
    value = {"code": encode_code(block.code), "width": int(block.width)}
    if block.is_linear:
        value["copies"] = int(block.copies)
        value["basis"] = [element_to_integer(element) for element in block.basis]
        value["embedding"] = element_to_integer(block.embedding)
    return value


def member(value: Any, key: str, kind: type) -> Any:
    """Return one member of a JSON object, which must be there and have the given type."""
    if not isinstance(value, dict) or type(value.get(key)) is not kind:
        raise ValueError(f'"{key}" is missing, or is not {_TYPE_NAMES[kind]}')
    return value[key]


def integers(values: Any, what: str) -> list[int]:
    """Return a JSON list that holds only integers."""
    if not isinstance(values, list) or any(type(number) is not int for number in values):
        raise ValueError(f"{what} must be a list of integers")
    return values


def decode_code(value: Any, kinds: tuple[str, ...] = ("linear", "additive", *_ARRAY_CLASSES)) -> Any:
    """Rebuild a code through its public constructor, which checks the components again."""
    kind = member(value, "kind", str)
    if kind not in kinds:
        raise ValueError(f"a code of kind {quoted(kind)} cannot stand here, only {', '.join(kinds)}")
    if kind == "linear":
        return _decode_linear(value)
    if kind == "additive":
        field = _decode_field(member(value, "field", dict))
        return AdditiveCode.side_by_side([_decode_block(block, field) for block in member(value, "blocks", list)])
    u = integers(value.get("u"), '"u"')
    horizontal = [decode_code(component, ("linear",)) for component in member(value, "horizontal", list)]
    vertical = [decode_code(component, ("linear", "additive")) for component in member(value, "vertical", list)]
    if horizontal and (len(u) > _LONGEST_ROW or horizontal[0].length() > _LONGEST_ROW):
        raise ValueError(f"the array is past the limit of {_LONGEST_ROW} rows or columns")
    zero_columns = integers(value.get("zero_columns"), '"zero_columns"')
    code = (EIICode if kind == "EII" else EIIProductCode)(u, horizontal, vertical, zero_columns=zero_columns)
    if kind != "EII-RS":
        return code
    reed_solomon = EIIReedSolomonCode(code.base_ring(), code.array_shape()[1], u)
    if reed_solomon != code:
        raise ValueError("the components are not those of the EII-RS code with this u")
    return reed_solomon


def _decode_field(value: dict[str, Any]) -> Any:
    prime_field = field_of_order(member(value, "characteristic", int))
    if prime_field.degree > 1:
        raise ValueError(f"the characteristic {prime_field.order} is not a prime")
    if value.get("modulus") is None:
        return prime_field.build()
    modulus = integers(value["modulus"], '"modulus"')
    name = field_of_order(prime_field.order, max(len(modulus) - 1, 2), max_bits=_MAX_FIELD_BITS).with_modulus(modulus)
    if value.get("generator") is None:
        unnamed = GF(name.order)
        if tuple(modulus_coefficients(unnamed) or ()) == name.modulus:
            return unnamed
        return GF(name.order, f"z{name.degree}", modulus=modulus)
    generator = member(value, "generator", str)
    if not re.fullmatch(r"[^\W\d_]\w{0,63}", generator):
        raise ValueError(f"{quoted(generator)} is no name for a generator")
    return GF(name.order, generator, modulus=modulus)


def _decode_linear(value: dict[str, Any]) -> Any:
    field, length = _decode_field(member(value, "field", dict)), member(value, "length", int)
    key = "generator" if "generator" in value else "parity_check"
    rows = [integers(row, f'each row of "{key}"') for row in member(value, key, list)]
    check_shape(max(len(rows), 1), length, f'"{key}"')
    if any(len(row) != length for row in rows):
        raise ValueError(f'the rows of "{key}" are ragged: each must have {length} entries')
    entries = matrix_from_integers(field, rows) if rows else matrix(field, 0, length)
    return LinearCode(entries) if key == "generator" else ComponentCode(entries, name=member(value, "name", str))


def _decode_block(value: Any, field: Field) -> AdditiveCode:
    code, width = decode_code(member(value, "code", dict), ("linear",)), member(value, "width", int)
    if "copies" not in value:
        if code.base_ring() is not field:
            raise ValueError("a block is over another field than its additive code")
        check_shape(max(code.dimension(), 1), code.length(), "a block")
        return AdditiveCode(code.generator_matrix(), width)
    extension, copies = code.base_ring(), member(value, "copies", int)
    basis = [element_from_integer(extension, number) for number in integers(value.get("basis"), '"basis"')]
    if width != copies * len(basis) or width > MAX_SIDE:
        raise ValueError(f"a block's width must be its copies times its degree, and at most {MAX_SIDE}")
    embedding = element_from_integer(extension, member(value, "embedding", int))
    return AdditiveCode.from_linear_code(code, field, copies=copies, basis=basis, embedding=embedding)
