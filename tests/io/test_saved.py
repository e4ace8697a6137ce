import copy
import json
from pathlib import Path

import pytest
from hypothesis import HealthCheck, given, settings
from hypothesis import strategies as st
from sage.coding.grs_code import GeneralizedReedSolomonCode
from sage.coding.linear_code import LinearCode
from sage.matrix.constructor import matrix
from sage.rings.finite_rings.finite_field_constructor import GF

from eii_sage import AdditiveCode, EIICode, EIIProductCode, EIIReedSolomonCode, distance_search, eii_code, families, io

FROZEN = Path(__file__).with_name("saved_code_version_1.json")


def unusual_code():
    """Another modulus, basis and embedding, a general additive block, Sage's own class, and zero columns."""
    field, extension = GF(4, "w"), GF(16, "c", modulus=[1, 0, 0, 1, 1])
    c, w = extension.gen(), field.gen()
    linear = families.reed_solomon_code(extension, 3, 2)
    first = AdditiveCode.from_linear_code(linear, field, basis=[c, c**7 + 1], embedding=c**10)
    second = AdditiveCode(matrix(field, [[1, 0, w, 1, 0, 1], [0, 1, 1, 0, w, w]]), 2)
    rows = families.bch_chain(field, 7, cyclic_length=15)
    return EIICode((2, 4, 6), [LinearCode(rows.code(2).generator_matrix()), rows.code(4)], [first, second])


def product_code():
    chain = families.bch_chain(GF(2), 8, extended=True)
    return EIIProductCode((1, 1, 1, 1, 4, 4, 4, 7), chain.codes([1, 4, 7]), [None, *chain.codes([1, 4])])


CODES = {
    "unusual": unusual_code,
    "product": product_code,
    "chosen": lambda: eii_code(GF(2), 16, (9, 9, 11, 16, 16)),
    "RS": lambda: EIIReedSolomonCode(GF(9, "i", modulus=[1, 0, 1]), 4, (1, 2, 4)),
    "unnamed field": lambda: EIIReedSolomonCode(GF(8), 4, (1, 2)),
    "additive": lambda: families.mds_additive_code(GF(2), 11, 7, 3),
    "GRS": lambda: GeneralizedReedSolomonCode(list(GF(16, "z4"))[:9], 3),
    "zero": lambda: families.ComponentCode(matrix(GF(3), [[1, 0], [0, 1]])),
}


@pytest.mark.parametrize("name", CODES)
def test_round_trip(tmp_path, name):
    code, path = CODES[name](), tmp_path / "code.json"
    io.save(code, path)
    loaded = io.load(path)
    assert loaded.base_ring() is code.base_ring()
    assert loaded.generator_matrix().row_space() == code.generator_matrix().row_space()
    assert type(loaded) is type(code) or name == "GRS"
    if isinstance(code, EIICode):
        assert loaded.u_vector() == code.u_vector()
        assert repr(loaded.horizontal_codes() + loaded.vertical_codes()) == repr(
            code.horizontal_codes() + code.vertical_codes()
        )
        io.save(loaded, tmp_path / "again.json")
        assert json.loads((tmp_path / "again.json").read_text())["code"] == json.loads(path.read_text())["code"]
    assert io.read_matrix(path) == loaded.generator_matrix()


def test_version_1_keeps_loading():
    reading = io.read_code(FROZEN)
    assert reading.code == unusual_code()
    assert reading.witness in unusual_code()
    assert reading.witness.hamming_weight() == unusual_code().minimum_distance()


def test_saving_again_keeps_the_lighter_witness(tmp_path):
    code = io.load(FROZEN)
    heavy = max(code.generator_matrix().rows(), key=lambda row: row.hamming_weight())
    assert heavy.hamming_weight() > code.minimum_distance()
    io.save(code, tmp_path / "code", distance=type(distance_search(code))(1, heavy.hamming_weight(), heavy, ()))
    assert io.read_code(tmp_path / "code").witness == io.read_code(FROZEN).witness


def test_bad_arguments_leave_the_old_file(tmp_path):
    path = tmp_path / "code.json"
    path.write_text("old")
    with pytest.raises(ValueError, match="witness"):
        io.save(product_code(), path, distance=distance_search(unusual_code()))
    with pytest.raises(TypeError, match="linear code"):
        io.save(matrix(GF(2), [[1]]), path)
    assert path.read_text() == "old"
    with pytest.raises(ValueError, match="read_code"):
        io.load(path)


def edited(path, place, value):
    document = target = json.loads(FROZEN.read_text())
    for key in place[:-1]:
        target = target[key]
    target[place[-1]] = value(target[place[-1]]) if callable(value) else copy.deepcopy(value)
    path.write_text(json.dumps(document))
    return path


@pytest.mark.parametrize(
    ("place", "value", "message"),
    [
        (["version"], 3, "version"),
        (["k"], 9, '"k" is 9'),
        (["distance", "witness", 0], lambda x: x ^ 1, "not a non-zero codeword"),
        (["distance", "witness"], [0] * 21, "not a non-zero codeword"),
        (["distance", "witness"], [1], "length"),
        (["distance", "witness", 0], 4, "no element"),
        (["distance", "upper"], lambda d: d + 1, "weight"),
        (["distance", "lower"], 20, "weight"),
        (["code", "u"], [2, 4, 4], "V_|C_"),
        (["code", "kind"], "EII-RS", "."),
        (["code", "horizontal", 1, "length"], 10**9, "limit"),
        (["code", "horizontal", 0, "field", "modulus"], [1, 0, 1], "irreducible"),
        (["code", "vertical", 0, "blocks", 0, "copies"], 10**9, "width"),
    ],
)
def test_a_changed_file_is_refused(tmp_path, place, value, message):
    with pytest.raises(ValueError, match=message):
        io.load(edited(tmp_path / "code.json", place, value))


def places(value, place=()):
    for key in value if isinstance(value, dict) else range(min(len(value), 2)) if isinstance(value, list) else ():
        yield (*place, key)
        yield from places(value[key], (*place, key))


@settings(max_examples=300, suppress_health_check=[HealthCheck.function_scoped_fixture])
@given(data=st.data(), value=st.sampled_from([None, True, -1, 0, 1, 3, 10**30, 1.5, "", "EII", [], [[]], [1], {}]))
@pytest.mark.long
def test_damage_gives_a_code_with_its_witness_or_a_clear_error(tmp_path, data, value):
    path = edited(
        tmp_path / "code.json", data.draw(st.sampled_from(list(places(json.loads(FROZEN.read_text()))))), value
    )
    try:
        code = io.load(path)
    except ValueError as error:
        assert str(error).startswith(str(path))
    else:
        assert io.read_code(path).witness in code.generator_matrix().row_space()
