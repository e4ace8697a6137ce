"""Find the claims in the keys of a JSON object, the scalars of an ``.npz`` file and the variables of a script."""

from __future__ import annotations

import json
import re
from collections.abc import Iterator, Mapping

from ._claims import Claim, Claims, Topic
from ._field_names import field_of_order, parse_field, parse_polynomial
from ._json import Json
from ._remarks import claims_in_text, claims_of_name, loosened
from ._text import quoted

_FIELD = r"q|gf|(?:base|finite|galois)?field(?:order|size|q|name)?|gf(?:order|size|q)|alphabet(?:size)?"
_MODULUS = r"(?:field)?modulus(?:poly(?:nomial)?)?|(?:field|prim(?:itive)?|irr(?:ed(?:ucible)?)?|defining|reduction|"
_MODULUS += r"min(?:imal)?|conway|gf|mod)?poly(?:nomial)?(?:coeff(?:icient)?s|hex|int)?"
_NUMBERS: dict[Topic, str] = {
    "n": r"n|(?:block|code(?:word)?)?length",
    "m": r"m",
    "k": r"k|(?:code)?dim(?:ension)?",
    "d": r"d|dmin|(?:min(?:imum)?)?dist(?:ance)?",
    "rows": r"(?:n|num)rows",
    "columns": r"(?:n|num)col(?:umn)?s",
    "symbol size": r"symbolsize",
    "lift": r"zc?|lift(?:ing)?(?:size|factor)?|circulantsize|expansionfactor",
}
_PRIME = ("p", "characteristic", "char", "prime", "fieldcharacteristic")
_DEGREE = ("degree", "extensiondegree", "fielddegree", "m", "e")
_SEEMS_TO_SAY = r"(?:^|_|\b)(?:field|gf|ring|modul[ou]s?|mod|irreducible|primitive)(?:$|_|\b)"


def plain_key(key: str) -> str:
    """Return a key without the case and the separators in which its spellings differ."""
    return re.sub(r"[\W_]", "", key).lower()


def claims_of_keys(values: Mapping[str, Json]) -> Claims:
    """Return what the members of an object say."""
    plain = {plain_key(key): value for key, value in values.items()}
    claims = Claims(claim for key, value in values.items() for claim in _claims(key, value))
    prime = next((key for key in _PRIME if type(plain.get(key)) is int), None)
    if prime and not claims.on("field"):
        degree = next((key for key in _DEGREE if type(plain.get(key)) is int), None)
        source = f'"{prime}" is {plain[prime]}' + (f' and "{degree}" is {plain[degree]}' if degree else "")
        try:
            # Beside n, an m may be a number of rows. Beside a modulus, a bare p is not the whole order.
            is_firm = bool(degree) if claims.on("modulus") else not (degree == "m" and "n" in plain)
            claims.append(Claim("field", field_of_order(plain[prime], plain[degree] if degree else 1), source, is_firm))
        except ValueError:
            claims.append(Claim("unclear", None, source))
    return claims


def _claims(key: str, value: Json) -> Iterator[Claim]:
    if value is None:
        return
    name = plain_key(key)
    shown = value if isinstance(value, int) and abs(value) < 1 << 70 else quoted(value)
    source = f"{json.dumps(key[:40], ensure_ascii=False)} is {shown}"
    if isinstance(value, float) and value.is_integer():
        value = int(value)
    elif isinstance(value, str) and re.fullmatch(r"\s*(?:0|[1-9][0-9]{0,29}|0[xX][0-9a-fA-F]{1,17}|0b[01]+)\s*", value):
        value = int(value, 0)
    topic = next((topic for topic, pattern in _NUMBERS.items() if re.fullmatch(pattern, name)), None)
    if re.fullmatch(_FIELD, name) or (name == "ring" and isinstance(value, str)):
        yield from _field(name, value, source)
    elif re.fullmatch(_MODULUS, name):
        yield _modulus(name, value, source)
    elif topic and type(value) is int:
        yield Claim(topic, value, source)
    elif topic in ("n", "k"):
        yield Claim("unclear", None, source)
    elif isinstance(value, bool):
        flag = re.sub("^is", "", name)
        if value and flag in ("additive", "quantum", "transposed", "transpose"):
            yield Claim({"a": "additive", "q": "quantum", "t": "transposed"}[flag[0]], 0, source)  # type: ignore[arg-type]
        elif value:
            yield from claims_of_name(key, source)
    elif name in ("parameters", "params", "nkd") and isinstance(value, list):
        yield from claims_in_text(f"{value[:4]} code", f'"{key}"')
    elif isinstance(value, str) and name in ("encoding", "representation", "notation", "entries", "elements"):
        notation = re.search(r"(hex)|exp|log|power", value.lower())
        yield from [Claim("entries", "hex" if notation[1] else "exponents", source)] if notation else ()
    elif re.search(_SEEMS_TO_SAY, re.sub(r"(?<=[a-z])(?=[A-Z])", "_", key).lower()) and name not in _PRIME + _DEGREE:
        yield Claim("unclear", None, source)
    elif isinstance(value, str):
        found = claims_in_text(value, json.dumps(key[:40], ensure_ascii=False))
        is_own = name in ("name", "title", "description", "comment", "code", "type", "kind", "role", "matrixtype")
        yield from found if is_own else loosened(found, ("field", "modulus", "ring", "n", "k", "d", "additive"))
        if name in ("type", "kind", "role", "matrixtype") and not found:
            yield from claims_of_name(value, source)


def _field(name: str, value: Json, source: str) -> Iterator[Claim]:
    if isinstance(value, dict):
        renamed = {"q" if plain_key(key) in ("order", "size") else key: item for key, item in value.items()}
        found = claims_of_keys({key: item for key, item in renamed.items() if not isinstance(item, dict)})
        yield from found if found.on("field") else [*found, Claim("unclear", None, source)]
        return
    try:
        yield Claim("field", field_of_order(value) if type(value) is int else parse_field(str(value)), source)
    except ValueError as error:
        found = Claims(claims_in_text(f"{value} code, over {value}", "") if isinstance(value, str) else [])
        if found.on("field") or found.on("ring"):
            yield from (claim._replace(source=source) for claim in found)
        elif name in ("q", "field") or type(value) is int:
            raise ValueError(f"{source}: {error}") from None
        else:
            yield Claim("unclear", None, source)


def _modulus(name: str, value: Json, source: str) -> Claim:
    is_firm = name not in ("poly", "polynomial")
    if type(value) is int and 0 < value < 1 << 130:
        return Claim("modulus", (value,), source, is_firm)
    if isinstance(value, list | tuple) and value and all(type(coefficient) is int for coefficient in value):
        # Our own key lists the constant term first. Other programs differ.
        is_ours = name == "modulus" or isinstance(value, tuple)
        return Claim("modulus", (tuple(value),) if is_ours else (tuple(value), tuple(value[::-1])), source, is_firm)
    try:
        return Claim("modulus", (tuple(parse_polynomial(value if isinstance(value, str) else "?")),), source, is_firm)
    except ValueError:
        if name == "modulus":
            raise ValueError(
                f"{source}, but must be an expanded polynomial, or its coefficients from the constant term up"
            ) from None
        return Claim("unclear", None, source)
