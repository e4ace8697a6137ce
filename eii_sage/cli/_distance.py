"""Find the minimum distance of the codes in files."""

from __future__ import annotations

import argparse
import json
import sys
from collections.abc import Iterator
from typing import Any

from .. import io
from .._basics import Table, modulus_coefficients, to_integers
from ..distance import METHOD_NAMES, DistanceResult, distance_search
from ._files import add_file_arguments, open_file, read_file, read_from
from ._long_runs import add_long_run_arguments, long_run_options

_Report = dict[str, Any]
_INTERRUPTED = 130


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "files",
        nargs="+",
        metavar="FILE",
        help="a matrix as rows of digits, CSV, JSON, MatrixMarket, alist, .qc, .npy or .npz, a script for Sage, Magma, "
        "GAP or MATLAB, or a saved code; - is standard input, and several files give a table",
    )
    parser.add_argument("--all", action="store_true", help="take every matrix of each file, and print a table")
    add_file_arguments(parser)
    parser.add_argument("--method", choices=METHOD_NAMES, help="use this method (default: the cheapest)")
    parser.add_argument("--no-theorems", action="store_true", help="treat the code as a bare subspace")
    parser.add_argument("--seed", type=int, default=0, help="changes the witness and the time, never the distance")
    add_long_run_arguments(parser)


def run(arguments: argparse.Namespace) -> int:
    if arguments.all and arguments.matrix is not None:
        raise ValueError("give only one of --all and --matrix")
    if arguments.all or len(arguments.files) > 1:
        return _run_many(arguments)
    reading = read_file(arguments.files[0], arguments)
    with long_run_options(arguments) as options:
        result, status = _search(reading, arguments.files[0], arguments, options)
    print(json.dumps(_as_json(reading, result)) if arguments.json else _as_text(reading, result))
    return status


def _search(
    reading: io.Reading, label: str, arguments: argparse.Namespace, options: dict[str, Any]
) -> tuple[DistanceResult, int]:
    """Return what is proved, and the exit status."""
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
        print("eii-sage: interrupted; this is what was proved so far", file=sys.stderr)
        return interruption.result, _INTERRUPTED  # type: ignore[attr-defined]
    stated = reading.stated_distance
    if stated is not None and not result.lower <= stated <= result.upper:
        print(f"eii-sage: warning: {label}: the file states d = {stated}, but d = {result}", file=sys.stderr)
    return result, 0


def _run_many(arguments: argparse.Namespace) -> int:
    """Print one table, or a line of JSON for each code. A bad file or matrix gets its line, and the rest go on."""
    rows, status = [], 0
    try:
        for report, outcome in _reports(arguments):
            status = max(status, outcome)
            if arguments.json:
                print(json.dumps(report), flush=True)
            else:
                rows.append(_as_row(report))
            if status == _INTERRUPTED:
                break
    finally:
        if rows:
            # No cell is wrapped, so that a line is a code.
            print(Table(["file", "matrix", "n", "k", "q", "d", "read as"], rows).text(width=sys.maxsize))
    return status


def _reports(arguments: argparse.Namespace) -> Iterator[tuple[_Report, int]]:
    count = 0
    with long_run_options(arguments) as options:
        for path in arguments.files:
            try:
                file = open_file(path, arguments)
            except (ValueError, OSError) as error:
                yield _failure({"file": path, "matrix": None}, error)
                continue
            for wanted in file.numbers() if arguments.all else [arguments.matrix]:
                report, count = {"file": path, "matrix": wanted}, count + 1
                # A checkpoint holds the search of one code.
                own = {"checkpoint": f"{arguments.checkpoint}.{count}"} if arguments.checkpoint else {}
                try:
                    reading = read_from(file, wanted)
                    result, status = _search(reading, path, arguments, options | own)
                except (ValueError, OSError) as error:
                    yield _failure(report, error)
                else:
                    yield report | {"name": reading.name} | _as_json(reading, result), status


def _failure(report: _Report, error: Exception) -> tuple[_Report, int]:
    print(f"eii-sage: error: {error}", file=sys.stderr)
    return report | {"error": str(error)}, 2


def _as_row(report: _Report) -> list[object]:
    wanted, name = report["matrix"], report.get("name")
    label = f"{wanted}: {name[:30]}" if name and isinstance(wanted, int) else wanted
    if "error" in report:
        return [report["file"], label, None, None, None, None, "error"]
    distance = report["lower"] if report["is_exact"] else f"{report['lower']}..{report['upper']}"
    symbols = f", in symbols of {report['symbol_size']} entries" * (report["symbol_size"] > 1)
    return [report["file"], label, report["n"], report["k"], report["q"], distance, report["read_as"] + symbols]


def _as_json(reading: io.Reading, result: DistanceResult) -> _Report:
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
