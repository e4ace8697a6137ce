"""What each reader is given, and what it hands back."""

from __future__ import annotations

import dataclasses
from collections.abc import Callable
from dataclasses import dataclass
from typing import NamedTuple

from .._basics import Code, Matrix, Vector
from ._claims import Claims
from ._field_names import FieldName

NOTATIONS = ("digits", "exponents", "hex")


@dataclass(frozen=True)
class Options:
    """What the user says about a file. ``None`` leaves the matter to the file."""

    field: FieldName | None = None
    parity_check: bool | None = None
    transpose: bool = False
    entries: str | None = None
    lift: int | None = None
    additive: bool | None = None
    symbol_size: int | None = None


@dataclass
class Parsed:
    """A matrix with what its file says about it.

    ``is_parity_check`` is ``None`` where the format does not say. ``notes`` record how the file was read, and
    ``doubts`` are the notes that deserve a warning because another reading is plausible. A saved code has ``code`` and
    ``witness`` in place of a matrix.
    """

    format: str
    claims: Claims = dataclasses.field(default_factory=Claims)
    is_parity_check: bool | None = None
    matrix: Matrix = None
    notes: list[str] = dataclasses.field(default_factory=list)
    doubts: list[str] = dataclasses.field(default_factory=list)
    code: Code | None = None
    witness: Vector | None = None


class Choice(NamedTuple):
    """One matrix of a file. It is read only on request, so that a damaged one does not spoil the others."""

    read: Callable[[], Parsed]
    place: str = "line 1"
    names: tuple[str, ...] = ()


class Contents(NamedTuple):
    """The matrices of a file.

    ``usual`` is read if the user picks none of several. ``joined`` has the rows of all, where they may be one matrix.
    """

    choices: list[Choice]
    usual: Choice | None = None
    joined: Choice | None = None
