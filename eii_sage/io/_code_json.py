"""Codes as JSON values. Components are stored as matrices, so a file keeps its meaning when the families change."""

from __future__ import annotations

import re
from typing import Any

from sage.matrix.constructor import matrix
from sage.rings.finite_rings.finite_field_constructor import GF

from .._basics import (
    Code,
    Field,
    Matrix,
    element_from_integer,
    element_to_integer,
    matrix_from_integers,
    modulus_coefficients,
    to_integers,
)
from ..codes import AdditiveCode, EIICode, EIIProductCode, EIIReedSolomonCode
from ..families import ComponentCode, SpannedCode
from ..lrc import ArrayCode, PyramidCode, TamoBargCode
from ..search import ConstructedCode
from ._field_names import field_of_order
from ._text import MAX_SIDE, check_shape, quoted

# Vertical codes can be linear over far larger fields than any matrix file names.
_MAX_FIELD_BITS = 1024
_LONGEST_ROW = 1 << 13
_ARRAY_CLASSES = {"EII-RS": EIIReedSolomonCode, "EII-PC": EIIProductCode, "EII": EIICode}
_GROUPED_KINDS = ("array", "Tamo-Barg", "pyramid")
_TYPE_NAMES = {int: "an integer", str: "text", list: "a list", dict: "an object", bool: "true or false"}


def version_needed(value: dict[str, Any]) -> int:
    """Return the first version of the format that has this kind of code."""
    return 2 if value["kind"] in _GROUPED_KINDS else 1


def encode_code(code: Code) -> dict[str, Any]:
    """Return the JSON value of a code."""
    if isinstance(code, ArrayCode):
        return {
            "kind": "array",
            "name": code.name(),
            "rows": code.array_shape()[0],
            "local": _encode_component(code.local_code()),
            "global_checks": to_integers(code.global_checks()).tolist(),
            **({"construction": code.construction()} if isinstance(code, ConstructedCode) else {}),
        }
    if isinstance(code, TamoBargCode):
        return {
            "kind": "Tamo-Barg",
            "field": _encode_field(code.base_ring()),
            "points": [list(map(element_to_integer, group)) for group in code.evaluation_points()],
            "k": int(code.dimension()),
            "r": int(code.local_dimension()),
        }
    if isinstance(code, PyramidCode):
        return {
            "kind": "pyramid",
            "field": _encode_field(code.base_ring()),
            "sizes": list(code.group_sizes()),
            "local_coefficients": to_integers(code.local_coefficients()).tolist(),
            "global_coefficients": to_integers(code.global_coefficients()).tolist(),
        }
    if isinstance(code, EIICode):
        return {
            "kind": next(kind for kind, cls in _ARRAY_CLASSES.items() if isinstance(code, cls)),
            "u": [int(entry) for entry in code.u_vector()],
            "zero_columns": [int(column) for column in code.zero_columns()],
            "horizontal": [_encode_component(component) for component in code.horizontal_codes()],
            "vertical": [_encode_component(component) for component in code.vertical_codes()],
        }
    return _encode_component(code)


def _encode_component(code: Code) -> dict[str, Any]:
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
    value = {"code": _encode_component(block.code), "width": int(block.width)}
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


def decode_code(value: Any, kinds: tuple[str, ...] = ("linear", "additive", *_ARRAY_CLASSES, *_GROUPED_KINDS)) -> Code:
    """Rebuild a code through its public constructor, which checks the components again."""
    kind = member(value, "kind", str)
    if kind not in kinds:
        raise ValueError(f"a code of kind {quoted(kind)} cannot stand here, only {', '.join(kinds)}")
    if kind == "linear":
        return _decode_linear(value)
    if kind in _GROUPED_KINDS:
        return _decode_grouped(value, kind)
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


def _decode_field(value: dict[str, Any]) -> Field:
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


def _decode_linear(value: dict[str, Any]) -> Code:
    field, length = _decode_field(member(value, "field", dict)), member(value, "length", int)
    key = "generator" if "generator" in value else "parity_check"
    entries = _decode_matrix(value, key, field, length)
    return SpannedCode(entries) if key == "generator" else ComponentCode(entries, name=member(value, "name", str))


def _decode_matrix(value: dict[str, Any], key: str, field: Field, length: int) -> Matrix:
    rows = [integers(row, f'each row of "{key}"') for row in member(value, key, list)]
    check_shape(max(len(rows), 1), length, f'"{key}"')
    if any(len(row) != length for row in rows):
        raise ValueError(f'the rows of "{key}" are ragged: each must have {length} entries')
    return matrix_from_integers(field, rows) if rows else matrix(field, 0, length)


def _decode_grouped(value: dict[str, Any], kind: str) -> Code:
    if kind == "array":
        local, m = decode_code(member(value, "local", dict), ("linear",)), member(value, "rows", int)
        length = max(m, 1) * int(local.length())
        check_shape(length, length, "the array code's matrix")
        checks = _decode_matrix(value, "global_checks", local.base_ring(), length)
        if "construction" in value:
            return ConstructedCode(local, m, checks, member(value, "construction", dict))
        return ArrayCode(local, m, checks, name=member(value, "name", str))
    field = _decode_field(member(value, "field", dict))
    if kind == "Tamo-Barg":
        groups = [integers(group, 'each group of "points"') for group in member(value, "points", list)]
        length = max(1, sum(map(len, groups)))
        check_shape(length, length, "the Tamo-Barg code's matrix")
        points = [[element_from_integer(field, number) for number in group] for group in groups]
        return TamoBargCode(field, points, member(value, "k", int), member(value, "r", int))
    sizes = integers(value.get("sizes"), '"sizes"')
    local, overall = (_decode_matrix(value, f"{key}_coefficients", field, sum(sizes)) for key in ("local", "global"))
    length = sum(sizes) + len(sizes) * local.nrows() + overall.nrows()
    check_shape(length, length, "the pyramid code's matrix")
    return PyramidCode(sizes, local, overall)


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
