"""The options that say how to read a matrix file."""

from __future__ import annotations

import argparse
import sys
import warnings

from .. import io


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


def read_file(path: str, arguments: argparse.Namespace) -> io.Reading:
    """Read a file as the options say, and print the warnings."""
    field = arguments.field
    if arguments.modulus is not None:
        if field is None:
            raise ValueError("--modulus needs --field")
        field = f"{field} Modulus: {arguments.modulus}"
    with warnings.catch_warnings(record=True) as doubts:
        warnings.simplefilter("always", UserWarning)
        reading = io.read_code(path, field, parity_check=arguments.parity_check)
    for doubt in doubts:
        print(f"eii-sage: warning: {doubt.message}", file=sys.stderr)
    return reading
