"""Keep a code with its components and its lightest known word."""

from __future__ import annotations

import json
import os
from typing import Any, NamedTuple

from sage.coding.linear_code import AbstractLinearCode

from .._basics import Code, Vector, to_integers, vector_from_integers, write_atomically
from ..distance import DistanceResult, distance_search
from ._code_json import decode_code, encode_code, integers, member, version_needed
from ._json import check_version, is_json_object, parse_object
from ._text import read_text

CODE_FORMAT = "eii_sage code"
_VERSION = 2
_WITNESS_SECONDS = 2


class Saved(NamedTuple):
    """A code from a file, its checked witness, and the lower bound that the file claims."""

    code: Code
    witness: Vector | None
    claimed_lower: int | None


def symbol_weight(code: Code, word: Vector) -> int:
    """Return the number of non-zero symbols of a word."""
    size = int(code.symbol_size()) if hasattr(code, "symbol_size") else 1
    return len({position // size for position in word.nonzero_positions()})


def save(code: Code, path: str | os.PathLike[str], *, distance: DistanceResult | None = None) -> None:
    """Write a code as versioned JSON, with its components, the moduli of its fields and a witness.

    A failed write leaves an existing file as it was.

    INPUT:

    - ``code`` -- an EII code, a code of :mod:`~eii_sage.lrc`, an :class:`~eii_sage.AdditiveCode`, or any
      Sage linear code
    - ``path`` -- the file
    - ``distance`` -- a result of :func:`~eii_sage.distance_search` for this code; by default a search of at most two
      seconds supplies the witness. A lighter witness that came with the code from :func:`load` is kept.

    EXAMPLES::

        >>> import pathlib, tempfile
        >>> from eii_sage import eii_code, io
        >>> folder = tempfile.TemporaryDirectory()
        >>> path = pathlib.Path(folder.name, "code.json")
        >>> C = eii_code(GF(2), 8, (1, 1, 4, 4, 8))
        >>> io.save(C, path)
        >>> io.load(path), io.load(path) == C
        ([40, 22] 2-level EII code over GF(2), True)
        >>> io.read_code(path).witness.hamming_weight()
        8
    """
    if not isinstance(code, AbstractLinearCode):
        raise TypeError(f"code must be a Sage linear code, not {type(code).__name__}; write_matrix writes matrices")
    if distance is not None and not isinstance(distance, DistanceResult):
        raise TypeError(f"distance must be a result of distance_search, not {type(distance).__name__}")
    path = os.fspath(path)
    value = encode_code(code)
    # The oldest version that serves, so that earlier releases open all that they can.
    document = {"format": CODE_FORMAT, "version": version_needed(value), **_parameters(code), "code": value}
    if code.dimension():
        if distance is None:
            distance = distance_search(code, time_limit=_WITNESS_SECONDS, progress=False)
        _check_witness(code, distance.witness, distance.lower, distance.upper)
        words = [word for word in (distance.witness, getattr(code, "_stored_witness", None)) if word is not None]
        witness = min(words, key=lambda word: symbol_weight(code, word))
        document["distance"] = {
            "lower": int(distance.lower),
            "upper": symbol_weight(code, witness),
            "witness": to_integers(witness).tolist(),
        }
    members = (f"  {json.dumps(key)}: {json.dumps(value)}" for key, value in document.items())
    write_atomically(path, "{\n" + ",\n".join(members) + "\n}\n")


def load(path: str | os.PathLike[str]) -> Code:
    """Return the code that :func:`save` wrote.

    The components are checked as by their constructors, and the witness must be a codeword of the stated weight.
    The stored lower bound is no proof, so the code does not take it over: its distance is proved again on request.
    ``read_code(path).witness`` gives the witness. See :func:`save` for an example.
    """
    name = os.fspath(path)
    try:
        text = read_text(path)
        document = parse_object(text) if is_json_object(text) else {}
        if document.get("format") != CODE_FORMAT:
            raise ValueError("this is not a code that io.save wrote; io.read_code reads matrix files")
        return read_saved(document).code
    except ValueError as error:
        raise ValueError(f"{name}: {error}") from None


def read_saved(document: dict[str, Any]) -> Saved:
    """Rebuild and check the content of a saved code."""
    check_version(document, _VERSION)
    try:
        code = decode_code(member(document, "code", dict))
    except TypeError as error:
        raise ValueError(str(error)) from None
    for key, value in _parameters(code).items():
        if member(document, key, int) != value:
            raise ValueError(f'"{key}" is {document[key]}, but the components give {value}')
    if "distance" not in document:
        return Saved(code, None, None)
    distance = member(document, "distance", dict)
    witness = vector_from_integers(code.base_ring(), integers(distance.get("witness"), "the witness"))
    _check_witness(code, witness, member(distance, "lower", int), member(distance, "upper", int))
    code._stored_witness = witness
    return Saved(code, witness, distance["lower"])


def _parameters(code: Code) -> dict[str, int]:
    return {"q": int(code.base_ring().order()), "n": int(code.length()), "k": int(code.dimension())}


def _check_witness(code: Code, witness: Vector, lower: int, upper: int) -> None:
    if witness is None or witness.base_ring() is not code.base_ring() or len(witness) != code.length():
        raise ValueError("the witness is not a word of the code's field and length")
    if witness.is_zero() or witness not in code:
        raise ValueError("the witness is not a non-zero codeword")
    if not 1 <= lower <= upper or symbol_weight(code, witness) != upper:
        raise ValueError(
            f"the witness has weight {symbol_weight(code, witness)}, which does not fit the distance {lower}..{upper}"
        )
