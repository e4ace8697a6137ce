"""Verify the package's data from scratch: the cells of the atlas, the stored codes and the stored chains."""

from __future__ import annotations

import functools
import random
from collections.abc import Callable, Iterator
from typing import NamedTuple

from .. import bounds
from .._basics import Code, CodeLike, IntLike, as_field, as_int, progress_bar, rank
from ..bounds import table_bounds
from ..codes import AdditiveCode
from ..distance import distance_search
from ..families import ComponentCode, StoredChain, StoredCode, in_field, stored_chains, stored_codes, unpack_matrix
from ._atlas import AtlasCell, atlas


class Audit(NamedTuple):
    """One entry of the data. ``status`` is ``"holds"``, ``"fails"`` or ``"undecided"``, and ``problems`` says why."""

    entry: str
    status: str
    problems: tuple[str, ...]


_Problems = Iterator[str]
_NO_TABLES = "the bound may need Brouwer's tables, and GUAVA is not installed"


def verify_atlas(
    *, sample: IntLike | None = None, seed: IntLike = 0, threads: IntLike | None = None, progress: bool | None = None
) -> list[Audit]:
    """Check every cell of the atlas and every stored component again, or a seeded ``sample`` of them.

    A cell's two codes are built, and their dimensions, local distances and distances are proved from their matrices.
    Its upper bound is computed again. Nothing that is stored is believed, except which code to build.

    EXAMPLES::

        >>> from eii_sage import search
        >>> [audit.status for audit in search.verify_atlas(sample=2)]
        ['holds', 'holds']
    """
    checks: list[Callable[[], Audit]] = [functools.partial(audit_cell, cell, threads) for cell in atlas()]
    checks += [functools.partial(audit_code, code, threads) for codes in stored_codes().values() for code in codes]
    checks += [functools.partial(audit_chain, chain, threads) for chain in stored_chains()]
    if sample is not None:
        count = min(as_int(sample, "sample", minimum=1), len(checks))
        checks = random.Random(as_int(seed, "seed")).sample(checks, count)
    audits = []
    with progress_bar(progress, total=len(checks), description="verifying the atlas") as bar:
        for check in checks:
            audits.append(check())
            bar.update()
    return audits


def audit_cell(cell: AtlasCell, threads: IntLike | None = None) -> Audit:
    def problems() -> _Problems:
        yield from _of_array_code(cell.eii_code(), cell, cell.eii_dimension, threads)
        if (cell.dimension, cell._recipe) != (cell.eii_dimension, cell._eii_recipe):
            yield from _of_array_code(cell.code(), cell, cell.dimension, threads)
        if cell.dimension > cell.upper:
            yield f"the code is larger than the bound {cell.upper}"
        q, n, d0, m, d = cell._key
        if all(bounds.lrc_dimension(m=m, n=n, d0=d0, d=d, q=q, effort=effort).upper > cell.upper for effort in (0, 1)):
            yield f"no bound gives k ≤ {cell.upper}" if table_bounds(7, 3, cell.q) else _NO_TABLES

    return _audit(repr(cell), problems())


def audit_code(code: StoredCode, threads: IntLike | None = None) -> Audit:
    def problems() -> _Problems:
        rows = in_field(unpack_matrix(code.generator, code.q), as_field(code.q))
        if rows.dimensions() != (code.k, code.m * code.width) or rank(rows) < code.k or rows != rows.echelon_form():
            yield f"its matrix is not an echelon basis of {code.k} rows"
        yield from _if_lighter(AdditiveCode(rows, code.width), code.d, "the code", threads)

    return _audit(f"stored ({code.m}, {code.q}^{code.k}, {code.d}) code over GF({code.q})^{code.width}", problems())


def audit_chain(chain: StoredChain, threads: IntLike | None = None) -> Audit:
    def problems() -> _Problems:
        checks = in_field(unpack_matrix(chain.checks, chain.q), as_field(chain.q))
        if checks.dimensions() != (chain.n - 1, chain.n) or rank(checks) < chain.n - 1:
            yield f"its checks are not {chain.n - 1} independent rows"
        for r, distance in enumerate(chain.distances):
            yield from _if_lighter(ComponentCode(checks[:r]), distance, f"the code of redundancy {r}", threads)

    return _audit(f"stored chain over GF({chain.q}) with the distances {chain.distances}", problems())


def _audit(entry: str, problems: _Problems) -> Audit:
    try:
        found = tuple(problems)
    except (ValueError, LookupError) as error:
        found = (f"it cannot be built: {error}",)
    return Audit(entry, "holds" if not found else "undecided" if found == (_NO_TABLES,) else "fails", found)


def _of_array_code(code: Code, cell: AtlasCell, dimension: int, threads: IntLike | None) -> _Problems:
    generator = code._spanning_matrix()
    if (generator.ncols(), rank(generator)) != (cell.m * cell.n, dimension):
        yield f"the {code} should have length {cell.m * cell.n} and dimension {dimension}"
        return
    projections = (generator[:, row * cell.n : (row + 1) * cell.n].echelon_form() for row in range(cell.m))
    for rows in dict.fromkeys(projections):
        yield from _if_lighter(rows, cell.local_distance, f"a row of the {code}", threads)
    yield from _if_lighter(code, cell.distance, f"the {code}", threads)


def _if_lighter(code: CodeLike, distance: int, name: str, threads: IntLike | None) -> _Problems:
    result = distance_search(code, target=distance, threads=threads, progress=False)
    if 0 < result.lower < distance:
        yield f"{name} has a word of weight {result.upper}, below {distance}"
