import json
import re

import pytest
from hypothesis import HealthCheck, given, settings
from hypothesis import strategies as st
from matrix_samples import BINARY, SAMPLES, TERNARY
from sage.coding.linear_code import LinearCode
from sage.matrix.constructor import matrix
from sage.rings.finite_rings.finite_field_constructor import GF
from sage.rings.integer import Integer

from eii_sage import io
from eii_sage._basics import to_integers

MTX = "%%MatrixMarket matrix coordinate integer general\n"


def assert_same(found, expected):
    assert found.base_ring() is expected.base_ring()
    assert found == expected


@pytest.mark.parametrize("name", SAMPLES)
def test_every_format_in_every_encoding(saved, name):
    text, field, expected = SAMPLES[name]
    for content in (
        text.encode(),
        text.replace("\n", "\r\n").encode("utf-8-sig"),
        ("\n" + text + "\n\n").replace("\n", "\r").encode("utf-16"),
        text.encode("utf-16-be"),
    ):
        assert_same(io.read_matrix(saved(content), field), expected)
    assert_same(io.read_matrix(saved(text), expected.base_ring()), expected)
    assert_same(io.read_matrix(str(saved(text)), Integer(expected.base_ring().order())), expected)


def test_legacy_code_page_in_a_title(saved):
    assert_same(io.read_matrix(saved("Matrice génératrice\n1011\n0112\n".encode("cp1252")), 3), TERNARY)


@pytest.mark.parametrize(
    ("text", "field", "rows"),
    [
        ("2 3 2\n1 0 1\n0 1 1\n", None, [[1, 0, 1], [0, 1, 1]]),
        ("2 3 5\n1 0 1\n0 1 1\n", 5, [[1, 0, 1], [0, 1, 1]]),
        ("1 3 2\n1 0 1\n0 1 1\n", 5, [[1, 3, 2], [1, 0, 1], [0, 1, 1]]),
        ("2 3 2\n1 0 4\n0 1 1\n", 5, [[2, 3, 2], [1, 0, 4], [0, 1, 1]]),
        ("1 1 1\n", 2, [[1, 1, 1]]),
        ("1 3 16\n101\n", None, [[1, 0, 1]]),
        ("1 1 16\n11\n", None, [[11]]),
        ("10 11\n12 13\n", 16, [[10, 11], [12, 13]]),
        ("1 2 3 4\n1 4 4 1\n", 5, [[1, 2, 3, 4], [1, 4, 4, 1]]),
        ("1,1,0\n2,0,1\n", 3, [[1, 1, 0], [2, 0, 1]]),
        ("a 1 0\n1 a 1\n", 4, [[2, 1, 0], [1, 2, 1]]),
    ],
)
def test_header_or_row(saved, text, field, rows):
    assert to_integers(io.read_matrix(saved(text), field)).tolist() == rows


@pytest.mark.parametrize(
    ("text", "field", "message"),
    [
        ("", 2, "empty"),
        ("# nothing\n", 2, "no rows"),
        ("101\n011\n", None, "field is unknown"),
        ("101\n011\n", 6, "prime power"),
        ("1 4 6\n1 0 1 1\n", None, "line 1: .*no field with 6"),
        ("1 4 2\n1 0 1 1\n", 3, r"GF\(2\), not GF\(3\)"),
        ("1011\n\n011\n", 2, "line 3: .*ragged"),
        ("1 0 1\n0 1 1 1\n", 2, "line 2: .*ragged"),
        ("1 0 1\n0 2 1\n", 2, "line 2, entry 2: 2 is outside"),
        ("0 1 2\n1 0 1\n", 2, "line 1, entry 3: 2 is outside"),
        ("1 0 10\n0 1 11\n", 2, "line 1, entry 3: 10 is outside"),
        ("01 10 11\n11 01 00\n", 4, "10 is outside"),
        ("1 0 -3\n", 3, "-3 is outside"),
        ("0 1 -1\n", 9, "-1 is outside.*exponents"),
        ("1 a 2 0\n", 4, "entry 3: 2 is outside"),
        ("1 0 1 0\n0 w W 1\n", 4, "line 2, entry 3: 'W'"),
        ("1 0 1 0\n0 O 1 1\n", 4, "line 2, entry 2: 'O'"),
        ("1 z2 0\n", 16, "another field"),
        ("1,0.5,1\n0,1,1\n", 2, "line 1: '0.5'"),
        ("1,,1\n0,1,1\n", 2, "line 1, entry 2: .*missing"),
        (",0,1,1\n1,1,0,1\n", 2, "line 1, entry 1: .*missing"),
        ("1 0 O 1\n0 1 1 1\n", 2, "line 1: 'O'"),
        ("l 0 1 1\n0 1 1 1\n", 2, "line 1, entry 1: 'l'"),
        ("10O1011\n0111001\n", 2, "line 1: '10O1011'"),
        ("first row is 1001011\n0111001\n", 2, "line 1"),
        ("c1,c2,c3\n1,0,\n0,1,\n", 2, "line 1: .*names 3 columns"),
        ("1,0,1,ok\n0,1,1,ok\n", 2, "line 1: 'ok'"),
        ("NaN,NaN,NaN\n0,1,1\n", 2, "line 1: 'NaN'"),
        ("#N/A,1,0\n0,1,1\n", 2, "line 1: .*#N/A"),
        ("101\n011\nParity checks\n111\n", 2, "line 3"),
        ("1 0 1; 0 1 1\n", 2, "line 1|no rows"),
        ("[1 0 1\n 0 1 1]\n", 2, "line 1: .*one long row or several"),
        ("[1 0 1]\n[0 1 1\n", 2, "line 2: .*never closed"),
        ("1011\n0110\n", 11, "line 1: .*ambiguous"),
        ("2 3 2\n1 0 1\n0 1 1\n", 5, "line 1: .*may be a header"),
        ("3 4 2\n1011\n0110\n", None, "line 1: .*promises 3 rows"),
        ("999999999 999999999 2\n1011\n", None, "line 1: .*limit"),
        ("20 x 40 dense matrix over Finite Field of size 2\n", 2, r"M\.str"),
        (b"PK\x03\x04\x14", 2, "CSV"),
        ("[" * 100_000, 2, "nested"),
        ('{"a":' * 100_000, 2, "nested"),
        ('{"q": 2,\n"generator": [[1,0]', None, "line 2"),
        ('{"q": 2, "q": 3, "generator": [[1,0]]}', None, "twice"),
        ('{"q": 2, "generator": [[1,true]]}', None, "row 1 .*entry 2"),
        ('{"q": 2, "n": 3, "generator": [[1,0]]}', None, '"n" is 3'),
        ('{"q": 4, "modulus": [1,0,1], "generator": [[1,0]]}', None, "irreducible"),
        ('{"q": 8, "modulus": [1,0,1,1], "generator": [[1,2]]}', GF(8, "a"), "modulus"),
        ('{"field": "GF(2^999999999)", "generator": [[1]]}', None, "limit"),
        ('{"format": "eii_sage matrix", "version": 2}', None, "version"),
        (MTX + "1000000000 1000000000 0\n", 2, "line 2: .*limit"),
        (MTX + "2 2 2\n1 1 1\n", 2, "promises 2"),
        (MTX + "2 2 2\n1 1 1\n1 1 1\n", 2, "line 4: .*twice"),
        (MTX + "2 2 1\n0 1 1\n", 2, "line 3: .*outside"),
        (MTX + "2 2 1\n1 1 3\n", 2, "line 3: 3 is outside"),
        (MTX + "2 2 1\n1 1 2\n", None, "field is unknown"),
        (MTX + "2 2 1\n1 1 2\n", 4, "exponents or coefficients"),
        (MTX + "% Field: GF(4)\n2 2 1\n1 1 3\n", None, "line 4: .*outside"),
        (MTX + "% Field: Q\n2 2 1\n1 1 1\n", None, "unknown field"),
        (MTX.replace("integer", "complex") + "1 1 1\n1 1 1 0\n", 2, "complex"),
        ("3 1\n1 2\n1 0 1\n2\n1\n\n1\n1 2\n", None, "line 8: .*disagree"),
        ("3 1\n1 2\n1 0 1\n2\n1\n\n1\n1\n", None, "ends within row 1"),
        ("3 1 4\n1 2\n1 0 1\n2\n1 2\n0 0\n1 3\n1 2 3 2\n", None, "line 8: .*disagree"),
        ("[[Z(2), Z(3)]]", None, "characteristic"),
        ("[[Z(2), Z(8)]]", 4, r"line 1, entry 2: Z\(8\) is outside"),
        ("[[1, 2]] * Z(4)", None, "2 is outside"),
        ("G := [[1,0]] * Z(2);\nAdd(G, [1,1]);", None, "line 2"),
        ("G := [[1,0]] * Z(2);\nG[1][1] := 0;", None, "line 2"),
        ("G := [[1,0]] * Z(2); H := [[0,1]] * Z(2);", None, "second matrix"),
        ("G := TransposedMat([[1,0]] * Z(2));", None, "without running"),
        ("C := LinearCode<GF(2), 3 | [1,0,1]>;\nD := Dual(C);", None, "line 2: .*second"),
        ("LinearCode<GF(2), 3 |\n[1,0,1],\n[1,0]>", None, "line 3: .*length 3"),
        ("LinearCode<Integers(4), 2 | [1,2]>", None, "unknown field"),
        ("LinearCode<GF(4), 2 | [1,2]>", None, "2 is outside"),
        ("F<w> := GF(4); K := GF(16); LinearCode<K, 2 | [1,w]>", None, "'w' is not an element"),
    ],
    ids=lambda value: str(value)[:30],
)
def test_refusals_name_the_cause(saved, text, field, message):
    with pytest.raises(ValueError, match=message):
        io.read_matrix(saved(text), field)


def test_text_is_never_run(saved, tmp_path):
    mark = tmp_path / "mark"
    for text in (f"[[1, open('{mark}', 'w')]]", f'Exec("touch {mark}"); G := [[1]];', f"1 0\n0 open('{mark}','w')"):
        with pytest.raises(ValueError, match="line"):
            io.read_matrix(saved(text), 4)
    assert not mark.exists()


def test_file_past_the_size_limit(tmp_path):
    path = tmp_path / "sparse"
    with path.open("wb") as stream:
        stream.truncate(1 << 29)
    with pytest.raises(ValueError, match="limit"):
        io.read_matrix(path, 2)


def test_roles(saved):
    alist, rows = saved(SAMPLES["alist"][0], "h.alist"), saved(SAMPLES["packed"][0])
    assert io.read_code(alist).code == io.read_code(rows, 2, parity_check=True).code
    assert io.read_code(alist).code.dimension() == 4
    assert "parity-check" in repr(io.read_code(alist))
    assert io.read_code(alist, parity_check=False).code.generator_matrix().row_space() == BINARY.row_space()
    assert not io.read_code(rows, 2).is_parity_check
    for text in ("CheckMatCode([[1,1,1]], GF(2))", "Dual(LinearCode<GF(2), 3 | [1,1,1]>)", '{"q":2,"H":[[1,1,1]]}'):
        assert io.read_code(saved(text)).code.dimension() == 2
    assert io.read_code(saved("10\n01\n"), 2, parity_check=True).code.dimension() == 0


def test_codes_use_the_engine_and_stay_sage_codes(saved):
    code = io.read_code(saved(SAMPLES["packed"][0]), 2).code
    assert isinstance(code, LinearCode) and code == LinearCode(BINARY)
    assert code.generator_matrix() == LinearCode(BINARY).generator_matrix()
    # Sage's own method takes no field past GF(256).
    assert io.read_code(saved("1 0 5 7\n0 1 9 2\n"), 257).code.minimum_distance() == 3


def test_warnings_point_at_the_caller(saved):
    for read in (io.read_code, io.read_codes):
        with pytest.warns(UserWarning, match="--parity-check") as caught:
            read(saved("H =\n101\n011\n"), 2)
        assert caught[0].filename == __file__


def test_plausible_other_readings_warn(saved):
    with pytest.warns(UserWarning, match="line 1 counts 0, 1, 2"):
        assert io.read_matrix(saved("0,1,2,3\n1,1,1,1\n"), 5).nrows() == 2
    with pytest.warns(UserWarning, match="first column counts"):
        assert io.read_matrix(saved("1,1,0\n2,0,1\n3,1,1\n"), 5).ncols() == 3
    with pytest.warns(UserWarning, match="taken for labels"):
        assert io.read_matrix(saved("1 2 3 4\n1 1 1 1\n"), 2).nrows() == 1
    with pytest.warns(UserWarning, match="parity-check"):
        assert not io.read_code(saved("H =\n101\n011\n"), 2).is_parity_check


def test_moduli(saved):
    field = GF(8, "b", modulus=[1, 0, 1, 1])
    b = field.gen()
    stated = json.dumps({"q": 8, "modulus": [1, 0, 1, 1], "generator": [[2, 5]]})
    mtxe = MTX + "% Field: GF(8) PrimitiveP(x): x^3+x^2+1\n1 2 2\n1 1 1\n1 2 3\n"
    magma = "P<x> := PolynomialRing(GF(2)); F<w> := ext<GF(2) | x^3+x^2+1>; LinearCode<F, 2 | [w, w^3]>;"
    for text in (stated, mtxe, magma):
        assert_same(io.read_matrix(saved(text), field), matrix([[b, b**3]]))
        found = io.read_matrix(saved(text), 8)
        assert found.base_ring().modulus() == field.modulus()
        assert to_integers(found).tolist() == [[2, 5]]
    assert to_integers(io.read_matrix(saved("a a^3"), "GF(8) Modulus: x^3+x^2+1")).tolist() == [[2, 5]]
    # Magma's w is a root of the Conway polynomial, whichever field it is read into.
    w = io.read_matrix(saved("F<w> := GF(8); LinearCode<F, 1 | [w]>"), field)[0, 0]
    assert w**3 + w + 1 == 0


def test_subfields_mix(saved):
    found = io.read_matrix(saved("[[Z(2^2), Z(2^3), Z(2)^0]]"))
    z = GF(64, "a").gen()
    assert_same(found, matrix([[z**21, z**9, 1]]))


PIECES = [*'019 \n,;[]()<>{}|*^-+#%"\\.:=aZ\t\0é@', "9" * 30, "9" * 5000, "GF(", ":=", "e99", "/*", "Field:"]


@settings(max_examples=200, suppress_health_check=[HealthCheck.function_scoped_fixture])
@given(
    name=st.sampled_from(sorted(SAMPLES)),
    edits=st.lists(st.tuples(st.integers(0, 200), st.integers(0, 6), st.sampled_from(["", *PIECES])), max_size=4),
    field=st.sampled_from(["own", "own", None, 2, 16]),
)
@pytest.mark.filterwarnings("ignore::UserWarning")
def test_damaged_text_gives_a_result_or_a_clear_error(saved, name, edits, field):
    text, own_field, _ = SAMPLES[name]
    for position, length, piece in edits:
        position %= len(text) + 1
        text = text[:position] + piece + text[position + length :]
    path = saved(text)
    try:
        found = io.read_matrix(path, own_field if field == "own" else field)
    except ValueError as error:
        assert str(error).startswith(str(path))
        assert len(str(error)) < len(str(path)) + 400
        assert not re.search("invalid literal|unpack |integer string conversion|empty sequence", str(error))
    else:
        assert min(found.dimensions()) >= 1


@pytest.mark.parametrize("name", ["packed", "spaced", "csv", "tsv", "sage", "knq"])
def test_a_stray_letter_never_costs_a_row_or_a_column(saved, name):
    text, field, _ = SAMPLES[name]
    for position in (i for i, character in enumerate(text) if character.isdigit()):
        with pytest.raises(ValueError, match="line"):
            io.read_matrix(saved(text[:position] + "O" + text[position + 1 :]), field or 2)
