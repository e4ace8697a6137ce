"""The atlas: for small shapes, the best codes that are known and the bounds above them."""

from __future__ import annotations

import dataclasses
import functools
from collections.abc import Iterable
from dataclasses import dataclass
from pathlib import Path

from .._basics import Code, Field, FieldLike, IntLike, as_field, as_int
from ..codes import EIICode
from ..families import read_records, write_records
from ._constructed import build
from ._recipes import Interleaved, Recipe

_FILE = Path(__file__).with_name("atlas.json")
Key = tuple[int, int, int, int, int]


@dataclass(frozen=True, repr=False)
class AtlasCell:
    """What is known of the m x n codes over GF(q) with at least a given distance and local distance."""

    q: int
    n: int
    local_distance: int
    m: int
    distance: int
    eii_dimension: int
    """The largest dimension that :func:`best_codes` found."""
    eii_is_exhausted: bool
    """Whether that search ruled out a larger one in its space by true distance, and not just by designed distance."""
    dimension: int
    """The largest dimension of any known code."""
    upper: int
    """No linear code has a larger dimension, whatever its local codes."""
    reason: str
    """Where ``upper`` comes from."""
    _eii_recipe: Interleaved = dataclasses.field(compare=False)
    _recipe: Recipe = dataclasses.field(compare=False)

    @property
    def is_closed(self) -> bool:
        """Whether ``dimension`` is proved to be the largest."""
        return self.dimension == self.upper

    @property
    def method(self) -> str:
        """How the best code is made."""
        return self._recipe.method()

    def code(self, field: FieldLike | None = None) -> Code:
        """Build a code of the largest known dimension, an EII code if there is one. ``field`` is a version of GF(q)."""
        return build(self._as_field(field), self._recipe)

    def eii_code(self, field: FieldLike | None = None) -> EIICode:
        """Build the best known EII code."""
        return self._eii_recipe.code(self._as_field(field))

    def _as_field(self, field: FieldLike | None) -> Field:
        chosen = as_field(self.q if field is None else field)
        if chosen.order() != self.q:
            raise ValueError(f"field must have {self.q} elements, not {chosen.order()}")
        return chosen

    @property
    def _key(self) -> Key:
        return self.q, self.n, self.local_distance, self.m, self.distance

    def to_dict(self) -> dict[str, object]:
        """Return the cell's figures as plain values."""
        return {**{name: value for name, value in vars(self).items() if name[0] != "_"}, "method": self.method}

    def __repr__(self) -> str:
        dimension = f"{self.dimension}" if self.is_closed else f"{self.dimension}..{self.upper}"
        return (
            f"GF({self.q}), {self.m} x {self.n}, d0 = {self.local_distance}, d = {self.distance}: k = {dimension} "
            f"({self.method}{f'; EII codes reach {self.eii_dimension}' * (self.eii_dimension < self.dimension)})"
        )


def atlas() -> tuple[AtlasCell, ...]:
    """Return all cells of the atlas.

    EXAMPLES::

        >>> from eii_sage import search
        >>> sorted({cell.q for cell in search.atlas()}), sorted({cell.m for cell in search.atlas()})
        ([2, 3, 4], [5, 8, 16])
    """
    return tuple(cells().values())


def atlas_cell(
    field: FieldLike, m: IntLike, n: IntLike, *, distance: IntLike, local_distance: IntLike = 2
) -> AtlasCell | None:
    """Return the atlas's cell for a shape and a distance, or ``None`` if it has none.

    EXAMPLES::

        >>> from eii_sage import search
        >>> cell = search.atlas_cell(GF(2), 8, 3, distance=6)
        >>> cell.eii_dimension, cell.dimension, cell.upper, cell.code()
        (10, 11, 11, [24, 11] array code over GF(2))
    """
    named = {"n": n, "local_distance": local_distance, "m": m, "distance": distance}
    n, local_distance, m, distance = (as_int(value, name, minimum=1) for name, value in named.items())
    return cells().get((int(as_field(field).order()), n, local_distance, m, distance))


@functools.cache
def cells() -> dict[Key, AtlasCell]:
    found = {}
    for record in read_records(_FILE, "atlas"):
        eii = Recipe.from_dict(record.pop("eii"))
        best = Recipe.from_dict(record.pop("best")) if "best" in record else eii
        cell = AtlasCell(**record, _eii_recipe=eii, _recipe=best)  # type: ignore[arg-type]
        found[cell._key] = cell
    return found


def store_cells(changed: Iterable[AtlasCell]) -> None:
    """Put cells into the package's atlas."""

    def record(cell: AtlasCell) -> dict[str, object]:
        figures = {name: value for name, value in cell.to_dict().items() if name != "method"}
        best = {"best": cell._recipe.to_dict()} if cell._recipe != cell._eii_recipe else {}
        return {**figures, "eii": cell._eii_recipe.to_dict(), **best}

    cells().update((cell._key, cell) for cell in changed)
    write_records(_FILE, "atlas", (record(cell) for _, cell in sorted(cells().items())))
