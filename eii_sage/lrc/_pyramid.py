"""Pyramid codes: data in groups with local parities, and global parities on all the data."""

from __future__ import annotations

import itertools
import random
from collections.abc import Iterable, Sequence
from typing import Any

from sage.matrix.constructor import matrix
from sage.matrix.special import identity_matrix

from .._basics import (
    Element,
    Field,
    FieldLike,
    IntLike,
    Matrix,
    as_code_like,
    as_field,
    as_int,
    elements_from_integers,
    frozen,
    is_iterable,
    stack,
)
from ..distance import Hints, Subspace
from ..families import as_matrix, mds_code, primitive_element
from ._arguments import watched
from ._grouped_code import GroupedCode
from ._recoverability import recoverability

# The search for coefficients is limited by counted work, so that a call gives the same code on every machine.
_TRIES_FOR_A_COLUMN, _TRIES, _SEARCH_SECONDS = 150, 600, 1.0
_MERGED_SECONDS = 0.1


class PyramidCode(GroupedCode):
    """
    The pyramid code with given coefficients. :func:`pyramid_code` chooses them.

    A word lists the k data symbols, then each group's local parities, and then the global parities.

    INPUT:

    - ``sizes`` -- the number of data symbols in each group
    - ``local_coefficients`` -- a matrix with k columns. Each row gives every group a parity on its own data.
    - ``global_coefficients`` -- a matrix with k columns. Each row gives one parity on all the data.

    EXAMPLES::

        >>> from eii_sage import lrc
        >>> C = lrc.PyramidCode([2, 2], matrix(GF(5), [[1, 1, 1, 1]]), matrix(GF(5), [[1, 2, 3, 4]]))
        >>> C.encode(vector(GF(5), [1, 1, 0, 1]))
        (1, 1, 0, 1, 2, 1, 2)
    """

    _registered_encoders: dict[str, Any] = {}
    _registered_decoders: dict[str, Any] = {}

    def __init__(self, sizes: Iterable[IntLike], local_coefficients: Matrix, global_coefficients: Matrix) -> None:
        self._sizes = tuple(as_int(size, "the size of a group", minimum=1) for size in sizes)
        self._local = frozen(as_matrix(local_coefficients, "local_coefficients").__copy__())
        field, k = self._local.base_ring(), sum(self._sizes)
        given = as_code_like(global_coefficients, field, "global_coefficients")
        self._global = frozen(as_matrix(given, "global_coefficients").__copy__())
        if not k == self._local.ncols() == self._global.ncols() or not self._local.nrows():
            raise ValueError(f"both matrices need a column for each of the {k} data symbols, and the local one a row")
        parities, groups = _parities(self._sizes, self._local, self._global)
        super().__init__((-parities).augment(identity_matrix(field, parities.nrows())), "pyramid code", groups)

    def __reduce__(self) -> tuple[Any, ...]:
        return PyramidCode, (self._sizes, self._local, self._global)

    def group_sizes(self) -> tuple[int, ...]:
        """Return the number of data symbols in each group."""
        return self._sizes

    def local_coefficients(self) -> Matrix:
        """Return the coefficients of the local parities, with a column for each data symbol."""
        return self._local

    def global_coefficients(self) -> Matrix:
        """Return the coefficients of the global parities, with a column for each data symbol."""
        return self._global

    def _structural_hints(self, hints: Hints) -> None:
        field, k = self.base_ring(), int(self.dimension())
        merged = identity_matrix(field, k).augment(stack(field, k, [self._local, self._global]).transpose())
        found = hints.search(merged, effort=_MERGED_SECONDS)
        step = "Adding up the groups' local parities makes no word heavier, and gives a"
        hints.prove(found.lower, [f"{step} [{merged.ncols()}, {k}] code of distance at least {found.lower}."])


def pyramid_code(
    field: FieldLike,
    k: IntLike,
    groups: IntLike | Sequence[IntLike],
    global_parities: IntLike,
    *,
    local_parities: IntLike = 1,
    maximally_recoverable: bool | None = None,
) -> PyramidCode:
    """
    Return a pyramid code, whose distance is ``global_parities`` + ``local_parities`` + 1.

    Azure's LRC (k, l, g) is ``pyramid_code(field, k, l, g)``.

    INPUT:

    - ``field``, ``k`` -- a finite field or its order, and the number of data symbols
    - ``groups`` -- into how many nearly equal groups the data is split, or the list of their sizes
    - ``global_parities``, ``local_parities`` -- how many there are on all the data, and in each group
    - ``maximally_recoverable`` -- ``False`` for the basic code, which splits parities of an MDS code, and ``True`` to
      insist on a maximally recoverable one. By default that is sought briefly, and else the basic code is returned.

    EXAMPLES::

        >>> from eii_sage import erasures, lrc
        >>> azure = lrc.pyramid_code(GF(256), k=12, groups=2, global_parities=2)
        >>> azure, azure.minimum_distance(), erasures.correctable_count(azure, 4)
        ([16, 12] pyramid code over GF(256), 4, 1568)
    """
    field, k = as_field(field), as_int(k, "k", minimum=1)
    sizes, g = _as_sizes(groups, k), as_int(global_parities, "global_parities", minimum=0)
    h = as_int(local_parities, "local_parities", minimum=1)
    if maximally_recoverable not in (None, True, False):
        raise TypeError(f"maximally_recoverable must be True, False or None, not {maximally_recoverable!r}")
    if maximally_recoverable is not False and (found := _maximally_recoverable(field, sizes, h, g)) is not None:
        return PyramidCode(sizes, *found)
    failed = f"no maximally recoverable coefficients were found in GF({field.order()})"
    if maximally_recoverable:
        raise ValueError(f"{failed}: take a larger field, or fewer global parities")
    parities = _mds_parities(field, k, h + g)
    if parities is None:
        needs = (
            f"the basic code needs a [{k + h + g}, {k}] MDS code, and so a field of at least {k + h + g - 1} elements"
        )
        raise ValueError(needs if maximally_recoverable is False else f"{failed}, and {needs}")
    return PyramidCode(sizes, parities[:h], parities[h:])


def _as_sizes(groups: Any, k: int) -> list[int]:
    if is_iterable(groups):
        sizes = [as_int(size, "the size of a group", minimum=1) for size in groups]
        if sum(sizes) != k:
            raise ValueError(
                f"the groups are no partition of the data: their sizes add up to {sum(sizes)}, not k = {k}"
            )
        return sizes
    count = as_int(groups, "groups", minimum=1)
    if count > k:
        raise ValueError(f"each group needs a data symbol, so groups = {count} must be at most k = {k}")
    return [k // count + (group < k % count) for group in range(count)]


def _parities(sizes: Sequence[int], local: Matrix, global_: Matrix) -> tuple[Matrix, list[tuple[int, ...]]]:
    """Return the coefficients of all parities, and the positions of each group."""
    field, k, h = local.base_ring(), sum(sizes), local.nrows()
    split, groups = matrix(field, h * len(sizes), k), []
    for group, (first, end) in enumerate(itertools.pairwise([0, *itertools.accumulate(sizes)])):
        split.set_block(group * h, first, local[:, first:end])
        groups.append((*range(first, end), *range(k + group * h, k + (group + 1) * h)))
    return stack(field, k, [split, global_]), groups


def _mds_parities(field: Field, k: int, count: int) -> Matrix | None:
    """Return the parities of a systematic MDS code, the first being the sum of the data, or ``None``."""
    try:
        rows = mds_code(field, k + count, k).generator_matrix()[:, k:].rows()
    except ValueError:
        return None
    return matrix(field, [row / row[0] for row in rows]).transpose()


def _maximally_recoverable(field: Field, sizes: list[int], h: int, g: int) -> tuple[Matrix, Matrix] | None:
    """Return the local and the global coefficients."""
    # With one global parity, no pattern involves two groups, so each can take its own MDS code.
    block = _mds_parities(field, max(sizes), h + (g == 1))
    if block is None:
        return None
    each = block.matrix_from_columns([column for size in sizes for column in range(size)])
    if g <= 1:
        return each[:h], each[h:]
    if (h, g) == (1, 2) and (firsts := _in_disjoint_subspaces(field, sizes)) is not None:
        return each, matrix(field, [firsts, [element**2 for element in firsts]])
    found = _column_by_column(sizes, each, g)
    return None if found is None else (each, found)


def _in_disjoint_subspaces(field: Field, sizes: list[int]) -> list[Element] | None:
    """Return Azure's coefficients: in characteristic 2, those of each group from a subspace that meets no other."""
    bits, degree = max(sizes).bit_length(), int(field.degree())
    if field.characteristic() != 2:
        return None
    if bits * len(sizes) <= degree:
        numbers = [(place + 1) << (bits * group) for group, size in enumerate(sizes) for place in range(size)]
        return elements_from_integers(field, numbers)
    # The multiples of a subfield.
    subfield = next((d for d in range(bits, degree + 1) if degree % d == 0), None)
    if subfield is None or (cosets := (2**degree - 1) // (2**subfield - 1)) < len(sizes):
        return None
    alpha = primitive_element(field)
    return [alpha ** (group + cosets * place) for group, size in enumerate(sizes) for place in range(size)]


def _column_by_column(sizes: list[int], local: Matrix, g: int) -> Matrix | None:
    """Add one data symbol at a time, with random coefficients that keep the code maximally recoverable."""
    field, rng = local.base_ring(), random.Random(0)
    owners = [group for group, size in enumerate(sizes) for _ in range(size)]
    columns: list[list[Element]] = []
    tries = 0
    with watched(None, None) as (watch, _):
        for k in range(1, len(owners) + 1):
            so_far = [owners[:k].count(group) for group in range(owners[k - 1] + 1)]
            for _ in range(_TRIES_FOR_A_COLUMN):
                numbers = [1 + int(rng.random() * (int(field.order()) - 1)) for _ in range(g)]
                trial = [*columns, elements_from_integers(field, numbers)]
                parities, groups = _parities(so_far, local[:, :k], matrix(field, trial).transpose())
                space = Subspace.of(identity_matrix(field, k).augment(parities.transpose()))
                # The new symbol's group goes first, so that a failure shows early.
                verdict = recoverability(space, groups[::-1], watch, _SEARCH_SECONDS - watch.spent)
                tries += 1
                if verdict.holds is None or tries > _TRIES + k:
                    return None
                if verdict.holds and verdict.global_checks == g:
                    columns = trial
                    break
            else:
                return None
    return matrix(field, columns).transpose()
