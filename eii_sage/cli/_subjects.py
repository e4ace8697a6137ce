"""The codes that ``analyze`` is given: the paper's, files, the standard rivals, or an EII code of one's own."""

from __future__ import annotations

import argparse
import itertools
import os
import re
from collections.abc import Iterator
from typing import NamedTuple

from .. import lrc, paper
from .._basics import Code
from ..codes import EIICode, EIIReedSolomonCode, eii_code
from ..paper import code_name
from ._files import add_file_arguments, read_file
from ._names import join_words

_MOST_ROWS = 100_000


class Subject(NamedTuple):
    """A code with its name. ``choices`` is what the paper leaves open, and ``reading`` how a file was read."""

    name: str
    code: Code
    choices: str = ""
    reading: str = ""
    is_from_paper: bool = False


def add_code_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "examples",
        nargs="*",
        metavar="CODE",
        help="a file with a matrix or a saved code, or a code of the paper: 'Example 23', 7b, 'Table I row 4'",
    )
    parser.add_argument("--list", action="store_true", help="list the codes of the paper")
    parser.add_argument("--field", metavar="Q", help="the order of the field, for a code of your own or a bare matrix")
    parser.add_argument("--n", "-n", type=int, help="the length of a row")
    parser.add_argument("--u", "-u", help="the vector u, such as 1,1,4,4,8; 1x11 is eleven ones")
    parser.add_argument("--reed-solomon", action="store_true", help="build the EII-RS code, not the best EII code")
    parser.add_argument("--m", "-m", type=int, help="the number of rows, where the paper leaves it free")
    parser.add_argument("--j", "-j", type=int, help="the number of data rows in row 22 of Table I")
    parser.add_argument("--tamo-barg", action="append", default=[], metavar="N,K,R", help="add a Tamo-Barg code")
    parser.add_argument(
        "--pyramid", action="append", default=[], metavar="K,L,G", help="add a pyramid code, such as Azure's 12,2,2"
    )
    add_file_arguments(parser, field=False)


def subjects(arguments: argparse.Namespace) -> list[Subject]:
    """Build all codes first, so that a mistake shows before any long search."""
    free = {key: getattr(arguments, key) for key in ("m", "n", "j") if getattr(arguments, key) is not None}
    has_rivals, is_own = arguments.tamo_barg or arguments.pyramid, arguments.u is not None or arguments.reed_solomon
    words = arguments.examples
    files = set() if _are_of_the_paper(words) else {word for word in words if _is_file(word)}
    if words and not files and not has_rivals and (arguments.field is not None or is_own):
        raise ValueError("give either a code of the paper, or --field, --n and --u")
    listed = []
    for is_file, run in itertools.groupby(words, key=files.__contains__):
        if is_file:
            readings = ((path, read_file(path, arguments)) for path in run)
            listed += [Subject(path, reading.code, reading=repr(reading)) for path, reading in readings]
        else:
            for name in map(code_name, join_words(list(run))):
                code = paper.code(name, None, **({} if is_own else free))
                listed.append(Subject(name, code, paper.choices(name), is_from_paper=True))
    if is_own or not (words or has_rivals):
        listed.append(_own_code(arguments, free))
    elif free and not any(subject.is_from_paper for subject in listed):
        raise ValueError("--m, --n and --j are for codes of the paper, or go with --u")
    return [*listed, *_rivals(arguments)]


def _are_of_the_paper(words: list[str]) -> bool:
    """A file that happens to be called 23 does not hide Example 23."""
    try:
        return all(map(code_name, join_words(words)))
    except ValueError:
        return False


def _is_file(word: str) -> bool:
    return word == "-" or os.path.exists(word) or bool(re.search(r"/|\w\.[A-Za-z]", word))


def _own_code(arguments: argparse.Namespace, free: dict[str, int]) -> Subject:
    if missing := [f"--{key}" for key in ("field", "n", "u") if getattr(arguments, key) is None]:
        raise ValueError(
            f"give a file, a code of the paper (see --list), or --field, --n and --u; missing: {' '.join(missing)}"
        )
    if free.keys() != {"n"}:
        raise ValueError("--m and --j are for codes of the paper; here the length of --u is the number of rows")
    build = EIIReedSolomonCode if arguments.reed_solomon else eii_code
    code = build(_order(arguments), arguments.n, _parse_u(arguments.u))
    return Subject(f"C({arguments.n}, {u_text(code)})", code)


def _rivals(arguments: argparse.Namespace) -> Iterator[Subject]:
    for name, build, texts in (
        ("Tamo-Barg", lrc.tamo_barg_code, arguments.tamo_barg),
        ("pyramid", lrc.pyramid_code, arguments.pyramid),
    ):
        for text in texts:
            if not re.fullmatch(r"\d+,\d+,\d+", text):
                raise ValueError(f"--{name.lower()} takes three integers with commas between them, not {text!r}")
            first, second, third = map(int, text.split(","))
            yield Subject(f"{name} ({text})", build(_order(arguments), first, second, third))


def _order(arguments: argparse.Namespace) -> int:
    if not re.fullmatch(r"\s*[+-]?\d+\s*", arguments.field or ""):
        raise ValueError("to build a code, --field must give the order of its field as an integer")
    if arguments.modulus is not None:
        raise ValueError("--modulus is for files; a code that is built here has Sage's default modulus")
    return int(arguments.field)


def _parse_u(text: str) -> list[int]:
    u: list[int] = []
    for part in re.split(r"[,;\s]+", text.strip("()[] ,")):
        run = re.fullmatch(r"([0-9]+)(?:[x^*]([0-9]+))?", part)
        if not run:
            raise ValueError(f"--u must be integers such as 1,1,4,4,8 or 1x2,4x2,8, and {part!r} is none")
        count = int(run[2] or 1)
        if len(u) + count > _MOST_ROWS:
            raise ValueError(f"--u may have at most {_MOST_ROWS} entries")
        u += [int(run[1])] * count
    return u


def u_text(code: EIICode) -> str:
    runs = zip(code.u_vector().values(), code.u_vector().multiplicities(), strict=True)
    return (
        "("
        + ",".join(
            f"{value}x{count}" if count > 4 else ",".join([str(value)] * count) for value, count in runs if count
        )
        + ")"
    )
