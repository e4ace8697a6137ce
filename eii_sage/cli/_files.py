"""The options that say how to read a matrix file."""

from __future__ import annotations

import argparse
import sys
import warnings

from .. import io
from ..io import NOTATIONS, MatrixFile


def add_file_arguments(parser: argparse.ArgumentParser, *, field: bool = True) -> None:
    """Add the options. A command that has a ``--field`` of its own passes ``field=False``."""
    group = parser.add_argument_group("reading a file")
    if field:
        group.add_argument("--field", metavar="Q", help="the order of the field, needed if the file names none")
    group.add_argument("--modulus", metavar="POLYNOMIAL", help="the modulus of --field, such as x^4+x^3+1")
    role = group.add_mutually_exclusive_group()
    role.add_argument(
        "--parity-check", action="store_const", const=True, help="the matrix is H (the default for an alist)"
    )
    role.add_argument(
        "--generator", action="store_const", const=False, dest="parity_check", help="the matrix is G (the default)"
    )
    group.add_argument("--transpose", action="store_true", help="take the file's columns as the rows")
    group.add_argument(
        "--matrix", metavar="NAME", help="which of the file's matrices, by its name or its number from 1"
    )
    group.add_argument("--entries", choices=NOTATIONS, help="what integers stand for (default: base-p digits)")
    group.add_argument("--lift", type=int, metavar="Z", help="the entries are shifts of Z x Z circulants, -1 for zero")
    span = group.add_mutually_exclusive_group()
    span.add_argument("--additive", action="store_const", const=True, help="span the rows over the prime field only")
    span.add_argument(
        "--linear", action="store_const", const=False, dest="additive", help="span them over the whole field"
    )
    group.add_argument("--symbol-size", type=int, metavar="W", help="count W neighbouring columns as one symbol")


def open_file(path: str, arguments: argparse.Namespace) -> MatrixFile:
    """Open a file as the options say."""
    field = arguments.field
    if arguments.modulus is not None:
        if field is None:
            raise ValueError("--modulus needs --field")
        field = f"{field} Modulus: {arguments.modulus}"
    options = ("parity_check", "transpose", "entries", "lift", "additive", "symbol_size")
    return MatrixFile(path, field, **{option: getattr(arguments, option) for option in options})


def read_from(file: MatrixFile, wanted: str | int | None) -> io.Reading:
    """Read one matrix of an open file, and print the warnings."""
    with warnings.catch_warnings(record=True) as doubts:
        warnings.simplefilter("always", UserWarning)
        reading = file.read(wanted)
    for doubt in doubts:
        print(f"eii-sage: warning: {doubt.message}", file=sys.stderr)
    return reading


def read_file(path: str, arguments: argparse.Namespace) -> io.Reading:
    """Read a file as the options say, and print the warnings."""
    return read_from(open_file(path, arguments), arguments.matrix)
