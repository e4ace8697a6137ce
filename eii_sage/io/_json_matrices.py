"""Matrices in JSON: any list of rows, with what the objects around it say."""

from __future__ import annotations

import functools
import re
from collections.abc import Iterator
from typing import NamedTuple

from .._basics import rank
from ._claims import Claim, Claims
from ._entries import Row
from ._field_names import agreed_field, given_field
from ._json import MATRIX_FORMAT, MATRIX_VERSION, Json, check_version, comment_lines, parse_values
from ._keys import claims_of_keys, plain_key
from ._parsed import Choice, Contents, Options, Parsed
from ._plain import read_plain
from ._remarks import claims_in, claims_of_name, role_of_name
from ._saved import CODE_FORMAT, read_saved, symbol_weight
from ._text import quoted

# One of these at the top of a file is its matrix, whatever else the file holds.
_USUAL_KEYS = (
    "generator",
    "generator_matrix",
    "G",
    "parity_check",
    "parity_check_matrix",
    "check_matrix",
    "H",
    "matrix",
    "rows",
)
_MATRIX_WORDS = re.compile(r"matri[xc]|rows|basis|columns|stabili[sz]er|^(?:data|entries|codes?|m)$")
_SETTINGS = re.compile(r"param(?:eter)?s|meta(?:data)?|info|code|properties|header|config|settings")


class _Found(NamedTuple):
    """A list of rows or a saved code, the keys and indices that lead to it, and the objects around it."""

    value: Json
    path: tuple[str | int, ...]
    owners: tuple[dict[str, Json], ...]

    @property
    def key(self) -> str:
        keys = [step for step in self.path if isinstance(step, str)]
        return next((key for key in reversed(keys) if role_of_name(key) is not None), keys[-1] if keys else "")

    @property
    def is_named_as_matrix(self) -> bool:
        named = role_of_name(self.key) is not None or _MATRIX_WORDS.search(plain_key(self.key))
        return isinstance(self.value, dict) or bool(named)


def read_json(text: str, options: Options) -> Contents:
    """Return the matrices and saved codes of a JSON file."""
    documents = parse_values(text)
    found = list(_walk(documents[0] if len(documents) == 1 else documents, (), ()))
    found = [item for item in found if item.is_named_as_matrix] or found
    if not found:
        raise ValueError(f"the JSON must have a list of rows, under a key such as {', '.join(_USUAL_KEYS)}")
    remarks = claims_in(comment_lines(text))
    choices = [_choice(item, remarks, options) for item in found]
    usual = {
        item.key: choice
        for item, choice in zip(found, choices, strict=True)
        if item.path == (item.key,) and item.key in _USUAL_KEYS
    }
    keys = [key for key in usual if len(usual) == 1 or role_of_name(key) is bool(options.parity_check)]
    if len(choices) == 1 or len(keys) != 1:
        return Contents(choices)
    others = [choice for choice in choices if choice is not usual[keys[0]]]
    return Contents(choices, usual[keys[0]]._replace(read=functools.partial(_beside, usual[keys[0]], others)))


def _walk(value: Json, path: tuple[str | int, ...], owners: tuple[dict[str, Json], ...]) -> Iterator[_Found]:
    if isinstance(value, dict):
        if value.get("format") == CODE_FORMAT:
            yield _Found(value, path, owners)
            return
        if value.get("format") == MATRIX_FORMAT:
            check_version(value, MATRIX_VERSION)
        for key, member in value.items():
            yield from _walk(member, (*path, key), (*owners, value))
    elif isinstance(value, list) and value:
        first = value[0]
        is_row = isinstance(first, list) and first and not isinstance(first[0], list | dict)
        if is_row or (isinstance(first, str) and re.fullmatch(r"[0-9][0-9 ,]*", first)):
            yield _Found(value, path, owners)
        elif isinstance(first, list | dict):
            for index, member in enumerate(value):
                yield from _walk(member, (*path, index), owners)


def _choice(item: _Found, remarks: Claims, options: Options) -> Choice:
    path = "".join(f"[{step}]" if isinstance(step, int) else f".{step}" for step in item.path).lstrip(".")
    owner = item.value if isinstance(item.value, dict) else item.owners[-1] if item.owners else {}
    titles = [owner[key] for key in ("name", "id", "label") if isinstance(owner.get(key), str)]
    steps = [step for step in item.path if isinstance(step, str)]
    names = tuple(dict.fromkeys(filter(None, [*titles, path, *steps] if len(item.path) > 1 else [path, *titles])))
    read = _saved_code if isinstance(item.value, dict) else functools.partial(_matrix, remarks=remarks)
    return Choice(functools.partial(read, item, options), f'"{path[:60]}"', names)


def _matrix(item: _Found, options: Options, remarks: Claims) -> Parsed:
    settings: dict[str, Json] = {}
    for owner in item.owners:
        for key, value in owner.items():
            is_group = isinstance(value, dict) and _SETTINGS.fullmatch(plain_key(key)) and key not in item.path
            settings |= value if is_group else {} if key in item.path or _is_table(value) else {key: value}
    claims = Claims([*remarks, *claims_of_keys(settings)])
    claims += [claim for claim in claims_of_name(item.key, f"the key is {quoted(item.key)}") if claim.topic != "role"]
    if "column" in item.key.lower():
        claims.append(Claim("transposed", True, f"the key is {quoted(item.key)}"))
    role, flag = role_of_name(item.key), settings.get("parity_check")
    parsed = Parsed("JSON", claims, flag if role is None and isinstance(flag, bool) else role)
    field = options.field or claims.value("field")
    is_small = field is not None and field.order <= (16 if "hex" in (options.entries, claims.value("entries")) else 10)
    of_key = f' of "{item.key[:40]}"' if item.key else ""
    rows = [_row(f"row {number}{of_key}", row, is_small or field is None) for number, row in enumerate(item.value, 1)]
    return read_plain(parsed, rows, None, options)


def _is_table(value: Json) -> bool:
    return isinstance(value, list) and bool(value) and isinstance(value[0], list | dict)


def _row(place: str, row: Json, may_be_packed: bool) -> Row:
    if isinstance(row, str) and len(cells := row.replace(",", " ").split()) > 1:
        return Row(place, cells)
    if isinstance(row, str) and row.isalnum() and may_be_packed:
        return Row(place, list(row))
    if not isinstance(row, list):
        raise ValueError(f"{place}: a row must be a list of entries, not {quoted(row)}")
    return Row(place, [str(entry).strip() for entry in row])


def _beside(usual: Choice, others: list[Choice]) -> Parsed:
    """Read the usual matrix, and warn of the others unless there is just the other matrix of the same code."""
    parsed = usual.read()
    try:
        other = others[0].read()
        first, second = parsed.matrix, other.matrix
        is_dual = (
            {parsed.is_parity_check, other.is_parity_check} == {True, False}
            and first.base_ring() is second.base_ring()
            and first.ncols() == second.ncols() == rank(first) + rank(second)
            and (first * second.transpose()).is_zero()
        )
    except ValueError:
        is_dual = False
    if is_dual and len(others) == 1:
        parsed.notes.append(f"{usual.place} was read, and {others[0].place} gives the same code")
    else:
        places = ", ".join(choice.place for choice in others[:5])
        parsed.doubts.append(f"{usual.place} was read, but the file also has {places}; --matrix picks one")
    return parsed


def _saved_code(item: _Found, options: Options) -> Parsed:
    if options.parity_check:
        raise ValueError("this is a saved code, not a matrix that could be taken for parity checks")
    if options.transpose or options.lift or options.entries or options.additive or options.symbol_size:
        raise ValueError("this is a saved code, so the options on how to read a matrix do not apply")
    code, witness, claimed_lower = read_saved(item.value)
    agreed_field(given_field(code.base_ring()), options.field)
    parsed = Parsed("saved code", is_parity_check=False, code=code, witness=witness)
    if witness is not None:
        parsed.notes.append(
            f"the stored witness of weight {symbol_weight(code, witness)} was checked; "
            f"the stored lower bound {claimed_lower} is not taken as proof"
        )
    return parsed
