"""Find the minimum distance of the code in a file."""

from __future__ import annotations

import argparse
import json
import sys
import warnings
from typing import Any

from .. import io
from .._basics import modulus_coefficients, to_integers
from ..distance import METHOD_NAMES, DistanceResult, distance_search
from ._long_runs import add_long_run_arguments, long_run_options


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "file",
        metavar="FILE",
        help="a matrix as rows of digits, k n q, CSV, JSON, MatrixMarket, alist, GAP or Magma, or a saved code",
    )
    parser.add_argument("--field", metavar="Q", help="the order of the field, needed if the file names none")
    parser.add_argument("--modulus", metavar="POLYNOMIAL", help="the modulus of --field, such as x^4+x^3+1")
    role = parser.add_mutually_exclusive_group()
    role.add_argument(
        "--parity-check", action="store_const", const=True, help="the matrix is H (the default for an alist)"
    )
    role.add_argument(
        "--generator", action="store_const", const=False, dest="parity_check", help="the matrix is G (the default)"
    )
    parser.add_argument("--method", choices=METHOD_NAMES, help="use this method (default: the cheapest)")
    parser.add_argument("--no-theorems", action="store_true", help="treat the code as a bare subspace")
    parser.add_argument("--seed", type=int, default=0, help="changes the witness and the time, never the distance")
    add_long_run_arguments(parser)


def run(arguments: argparse.Namespace) -> int:
    reading = _read(arguments)
    status = 0
    with long_run_options(arguments) as options:
        try:
            result = distance_search(
                reading.code,
                method=arguments.method,
                seed=arguments.seed,
                use_theorems=not arguments.no_theorems,
                **options,
            )
        except KeyboardInterrupt as interruption:
            if getattr(interruption, "result", None) is None:
                raise
            result, status = interruption.result, 130  # type: ignore[attr-defined]
            print("eii-sage: interrupted; this is what was proved so far", file=sys.stderr)
    print(json.dumps(_as_json(reading, result)) if arguments.json else _as_text(reading, result))
    return status


def _read(arguments: argparse.Namespace) -> io.Reading:
    field = arguments.field
    if arguments.modulus is not None:
        if field is None:
            raise ValueError("--modulus needs --field")
        field = f"{field} Modulus: {arguments.modulus}"
    with warnings.catch_warnings(record=True) as doubts:
        warnings.simplefilter("always", UserWarning)
        reading = io.read_code(arguments.file, field, parity_check=arguments.parity_check)
    for doubt in doubts:
        print(f"eii-sage: warning: {doubt.message}", file=sys.stderr)
    return reading


def _as_json(reading: io.Reading, result: DistanceResult) -> dict[str, Any]:
    code = reading.code
    return {
        "n": int(code.length()),
        "k": int(code.dimension()),
        "q": int(code.base_ring().order()),
        "modulus": modulus_coefficients(code.base_ring()),
        "symbol_size": int(code.symbol_size()) if hasattr(code, "symbol_size") else 1,
        "lower": int(result.lower),
        "upper": int(result.upper),
        "is_exact": result.is_exact,
        "witness": to_integers(result.witness).tolist(),
        "proof": list(result.proof),
        "format": reading.format,
        "read_as": "parity-check matrix" if reading.is_parity_check else "generator matrix",
        "notes": list(reading.notes),
    }


def _as_text(reading: io.Reading, result: DistanceResult) -> str:
    facts = _as_json(reading, result)
    distance = f"d = {result}" if result.is_exact else f"d = {result} (not settled)"
    if facts["symbol_size"] > 1:
        distance += f", in symbols of {facts['symbol_size']} entries"
    digits = f" (base-p digits are coefficients modulo {reading.code.base_ring().modulus()})" * bool(facts["modulus"])
    return "\n".join(
        [
            f"[{facts['n']}, {facts['k']}] code over GF({facts['q']}): {distance}",
            f"Read: {reading!r}",
            "Proof:",
            *(f"  {step}" for step in result.proof),
            f"Witness{digits}:",
            "  " + " ".join(map(str, facts["witness"])),
        ]
    )
