"""What the groups of methods ask of a code."""

from __future__ import annotations

import contextlib
from collections.abc import Iterator

from sage.coding.linear_code import AbstractLinearCode, LinearCode

from ..._basics import Code, Element, Matrix, as_int, field_name, require_gap


class CodeOfSymbols(AbstractLinearCode):
    """A Sage code whose weights count symbols of ``_width`` coordinates each."""

    _width = 1

    def _spanned_by(self, generator: Matrix) -> Code:
        """Return the row space as a code of the package, with this code's symbol size."""
        raise NotImplementedError

    def _checked_by(self, checks: Matrix) -> Code:
        """Return the kernel as a code of the package, with this code's symbol size."""
        raise NotImplementedError

    def _require_single_coordinates(self, what: str) -> None:
        if self._width > 1:
            raise ValueError(
                f"{what} counts coordinates, and this code's symbols have {self._width} of them; "
                "to count coordinates, use AdditiveCode(code.generator_matrix(), 1)"
            )

    def _require_partner(self, other: Code, name: str = "other", *, same_symbols: bool = True) -> None:
        if not isinstance(other, AbstractLinearCode):
            raise TypeError(f"{name} must be a linear code, not {type(other).__name__}")
        if other.base_ring() is not self.base_ring():
            raise ValueError(f"{name} is over {field_name(other.base_ring())}, not {field_name(self.base_ring())}")
        if same_symbols and symbol_width(other) != self._width:
            raise ValueError(f"{name} has symbol size {symbol_width(other)}, and this code has {self._width}")

    def _require_length_of(self, other: Code, name: str = "other") -> None:
        if other.length() != self.length():
            raise ValueError(f"{name} has length {other.length()}, and this code has {self.length()}")

    def _column_order(self, p: Element) -> list[int]:
        """Return the images of a permutation of 1, ..., n, counted from 0. It may leave out the last ones."""
        images, length = list(p.tuple() if hasattr(p, "tuple") else p), int(self.length())
        order = [as_int(image, "an image of p") - 1 for image in images] + list(range(len(images), length))
        if sorted(order) != list(range(len(order))) or order[length:] != list(range(length, len(order))):
            raise ValueError(f"{p} is no permutation of 1, ..., {length}")
        return order[:length]

    def _for_gap(self, what: str) -> Code:
        """Return this code as a plain one of Sage's, with GAP started."""
        self._require_single_coordinates(what)
        require_gap(what)
        return LinearCode(self.generator_matrix())


def symbol_width(code: Code) -> int:
    """Return the number of coordinates in a symbol of any Sage code."""
    return int(code.symbol_size()) if hasattr(code, "symbol_size") else 1


@contextlib.contextmanager
def needing_wheel(wheel: str, what: str) -> Iterator[None]:
    """Name the wheel that holds the part of Sage which is missing."""
    try:
        yield
    except ModuleNotFoundError as error:
        raise ModuleNotFoundError(
            f"{what} needs a part of Sage that is not installed: pip install {wheel}", name=error.name
        ) from error
