"""The one protocol between the engine and the package's code classes."""

from __future__ import annotations

from typing import TYPE_CHECKING, Protocol, runtime_checkable

from ..._basics import Matrix

if TYPE_CHECKING:
    from .._entry.hints import Hints


@runtime_checkable
class StructuredCode(Protocol):
    """A Sage code that knows how it is built. The underscores keep these methods out of its users' sight."""

    def _distance_hints(self, hints: Hints) -> None:
        """Report bounds and codewords. This is called before any generator matrix is built."""

    def _spanning_matrix(self) -> Matrix:
        """Return whichever matrix that spans the code is quickest to build."""
