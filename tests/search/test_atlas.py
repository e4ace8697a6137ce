import dataclasses
import subprocess
import sys
import textwrap

import pytest
from sage.rings.finite_rings.finite_field_constructor import GF

from eii_sage import search
from eii_sage.families import pack_matrix, stored_chains, stored_codes, unpack_matrix
from eii_sage.search import _audit
from eii_sage.search._making import shapes


def test_every_cell_is_there_and_in_order():
    cells = {cell._key: cell for cell in search.atlas()}
    assert sorted(cells) == sorted(shapes.keys())
    for (q, n, d0, m, d), cell in cells.items():
        assert 1 <= cell.eii_dimension <= cell.dimension <= cell.upper
        assert f"at most {cell.upper}" in cell.reason
        # A code for a harder request also meets an easier one.
        harder = [(q, n, d0, m, 2 * d), (q, n, 2 * d0, m, d), (q, n, d0, m // 2, d), (q, n - 1, d0, m, d)]
        assert all(cells[key].dimension <= cell.dimension for key in harder if key in cells)


@pytest.mark.parametrize(
    ("shape", "k"),
    [((2, 16, 16, 12), 210), ((2, 8, 8, 24), 16), ((4, 16, 16, 24), 184), ((4, 5, 5, 6), 16), ((2, 16, 3, 16), 14)],
)
def test_known_codes_are_matched(shape, k):
    *shape, d = shape
    best = search.best_lrc(*shape, distance=d)
    assert best.code.dimension() == search.atlas_cell(*shape, distance=d).dimension >= k
    assert best.distance.lower >= d


def test_look_ups():
    assert search.atlas_cell(2, 6, 8, distance=8) is None
    field = GF(4, "w")
    cell = search.atlas_cell(field, 5, 8, distance=12)
    assert cell.code(field).base_ring() is cell.eii_code(field).base_ring() is field
    with pytest.raises(ValueError, match="4 elements"):
        cell.code(2)


@pytest.mark.long
def test_a_seeded_sample_holds():
    audits = search.verify_atlas(sample=40, seed=2)
    assert len(audits) == 40
    assert [audit for audit in audits if audit.status == "fails"] == []


def with_a_light_word(packed, q):
    rows = unpack_matrix(packed, q)
    rows[0, 3:] = 0
    return pack_matrix(rows, q)


def test_damaged_entries_fail():
    cell, code, chain = search.atlas_cell(2, 5, 8, distance=6), stored_codes()[4, 1][3], stored_chains()[0]
    planted = dataclasses.replace(cell._recipe, rows=with_a_light_word(cell._recipe.rows, 2))
    changes = [{"_recipe": planted}, {"distance": 7}, {"local_distance": 3}, {"eii_dimension": 27}, {"upper": 26}]
    audits = [_audit.audit_cell(dataclasses.replace(cell, **change), 1) for change in changes]
    audits += [_audit.audit_code(code._replace(generator=with_a_light_word(code.generator, 4)), 1)]
    audits += [_audit.audit_chain(chain._replace(distances=[d + 1 for d in chain.distances]), 1)]
    assert _audit.audit_cell(cell, 1).status == _audit.audit_code(code, 1).status == "holds"
    assert [audit.status for audit in audits] == ["fails"] * 7
    still_open = next(cell for cell in search.atlas() if not cell.is_closed)
    assert _audit.audit_cell(dataclasses.replace(still_open, upper=still_open.dimension), 1).status != "holds"


@pytest.mark.long
def test_the_data_can_be_made_again_from_nothing(tmp_path):
    # Another process, since the families remember what the files held.
    program = f"""
        import pathlib, random
        from eii_sage import search
        from eii_sage._basics import Stop
        from eii_sage.families import _stored
        from eii_sage.search import _atlas, _making, _sweep

        for module, name in [(_atlas, "_FILE"), (_stored, "_CODES"), (_stored, "_CHAINS")]:
            path = pathlib.Path({str(tmp_path)!r}, name)
            path.write_text(getattr(module, name).read_text().splitlines()[0] + "]}}")
            setattr(module, name, path)
        codes = _making.codes._Finder(3, 1, Stop(), random.Random(0))
        assert sum(codes.attempt() for _ in range(40)) > 0
        chains = _making.chains._Finder(4, 8, Stop(), random.Random(0))
        for _ in range(20):
            chains.attempt()
        _stored.store_chains(4, 8, chains.chains)
        with _sweep.open_sweep(1, None, None, False) as sweep:
            print(*_making.improve_atlas(lambda key: key == (2, 3, 2, 8, 6), sweep, 1, 0))
        _atlas.cells.cache_clear()
        audits = search.verify_atlas(threads=1)
        assert {{audit.status for audit in audits}} == {{"holds"}}
        print(*(audit.entry for audit in audits))
    """
    output = subprocess.run(
        [sys.executable, "-c", textwrap.dedent(program)], check=True, capture_output=True, text=True
    )
    assert all(part in output.stdout for part in ("k = 11 (", "code over GF(3)", "chain over GF(4)"))
