"""An array code that carries its recipe, from which the distance engine gets a proof."""

from __future__ import annotations

import copy
from collections.abc import Mapping

import numpy as np

from .._basics import Code, Field, IntLike, Matrix, matrix_from_integers, to_integers
from ..distance import Hints
from ..families import ComponentCode
from ..lrc import ArrayCode
from ._arithmetic import LARGEST_FIELD, arithmetic_of, in_each_row
from ._recipes import Interleaved, Recipe


class ConstructedCode(ArrayCode):
    """An :class:`~eii_sage.lrc.ArrayCode` with the ``construction`` that proves its distance.

    :func:`best_lrc` makes these, and ``io.save`` keeps the construction. It is never taken on trust: a search for the
    distance builds it again, and uses its argument only if it contains this code.

    EXAMPLES::

        >>> from eii_sage import distance_search, search
        >>> C = search.atlas_cell(GF(2), 16, 16, distance=12).code()
        >>> C, C.construction()["kind"], distance_search(C, target=12).lower
        ([256, 210] array code over GF(2), 'Bch', 12)
    """

    _registered_encoders: dict[str, type] = {}
    _registered_decoders: dict[str, type] = {}

    def __init__(self, local_code: Code, m: IntLike, global_checks: Matrix, construction: Mapping[str, object]) -> None:
        if not isinstance(construction, Mapping):
            raise TypeError(f"construction must be a dictionary, not {type(construction).__name__}")
        super().__init__(local_code, m, global_checks)
        self._construction = copy.deepcopy(dict(construction))

    def __reduce__(self) -> tuple[object, ...]:
        return ConstructedCode, (self.local_code(), self.array_shape()[0], self.global_checks(), self._construction)

    def construction(self) -> dict[str, object]:
        """Return the recipe, as plain values."""
        return copy.deepcopy(self._construction)

    def _structural_hints(self, hints: Hints) -> None:
        if self.dimension() and (recipe := self._checked_recipe()):
            hints.prove(*recipe.bound(self.base_ring(), hints))
        super()._structural_hints(hints)

    def _checked_recipe(self) -> Recipe | None:
        """Return the recipe if its code contains this one. A file may hold anything in its place."""
        field = self.base_ring()
        if field.order() > LARGEST_FIELD:
            return None
        arithmetic = arithmetic_of(field)
        try:
            recipe = Recipe.from_dict(self._construction)
            rows = recipe.generator(field)
            mine = arithmetic.kernel(to_integers(self.parity_check_matrix()))
            is_same_shape = (recipe.m, recipe.n) == self.array_shape()
            return recipe if is_same_shape and arithmetic.rank(rows, mine) == arithmetic.rank(rows) else None
        except (LookupError, TypeError, ValueError, AttributeError, ArithmeticError):
            return None


def build(field: Field, recipe: Recipe) -> Code:
    """Return the code of a recipe. Its local code is the least that holds all its rows."""
    if isinstance(recipe, Interleaved):
        return recipe.code(field)
    arithmetic, rows = arithmetic_of(field), recipe.generator(field)
    local = arithmetic.kernel(rows.reshape(-1, recipe.n))
    # The local checks determine one symbol each, so the global checks need only see the others.
    free = np.delete(np.arange(rows.shape[1]), arithmetic.echelon(in_each_row(local, recipe.m))[1])
    inner = arithmetic.kernel(rows[:, free])
    checks = np.zeros((len(inner), rows.shape[1]), dtype=np.uint8)
    checks[:, free] = inner
    local_code = ComponentCode(matrix_from_integers(field, local), name="local code")
    return ConstructedCode(local_code, recipe.m, matrix_from_integers(field, checks), recipe.to_dict())
