import json
import pickle

import brute_force
import numpy as np
import pytest
from rank_oracle import Ranks
from sage.coding.decoder import DecodingError
from sage.matrix.constructor import matrix
from sage.misc.latex import latex
from sage.misc.sage_unittest import TestSuite as SageSuite
from sage.modules.free_module_element import vector
from sage.rings.finite_rings.finite_field_constructor import GF

from eii_sage import EIICode, distance_search, erasures, families, io, lrc, search
from eii_sage._basics import matrix_from_integers, vector_from_integers


def array_code(seed=0, q=3):
    checks = matrix_from_integers(GF(q, "a"), np.random.default_rng(seed).integers(0, q, (2 + seed % 3, 16)))
    return lrc.ArrayCode(families.mds_code(q, 4, 2), 4, checks, name="sample code")


SAMPLES = {
    "Tamo-Barg": lambda: lrc.tamo_barg_code(GF(16, "b"), n=15, k=7, r=4),
    "Tamo-Barg over GF(2^16)": lambda: lrc.tamo_barg_code(GF(2**16, "b"), n=15, k=7, r=4),
    "pyramid": lambda: lrc.pyramid_code(GF(16), k=6, groups=2, global_parities=2),
    "pyramid without global parities": lambda: lrc.pyramid_code(2, k=5, groups=2, global_parities=0),
    "array": array_code,
    "array without global checks": lambda: lrc.ArrayCode(families.hamming_code(2, 3), 2),
}


@pytest.mark.parametrize("name", [pytest.param(name, marks=[pytest.mark.long] * ("2^16" in name)) for name in SAMPLES])
def test_the_codes_are_sage_citizens_and_can_be_saved(name, tmp_path):
    code = SAMPLES[name]()
    SageSuite(code).run(raise_on_failure=True)
    assert code.name() in repr(code) and code.name() in latex(code)
    io.save(code, tmp_path / "code.json")
    assert json.loads((tmp_path / "code.json").read_text())["version"] == 2
    for again in pickle.loads(pickle.dumps(code)), io.load(tmp_path / "code.json"):
        assert (type(again), repr(again), again, hash(again)) == (type(code), repr(code), code, hash(code))
        assert lrc.local_groups(again) == lrc.local_groups(code)
    message = vector_from_integers(code.base_ring(), [1, 0, *[1] * (code.dimension() - 2)])
    for encoder in map(code.encoder, code.encoders_available()):
        assert encoder.unencode(encoder.encode(message)) == message
        assert pickle.loads(pickle.dumps(encoder)) == encoder
    word, lightest = code.encode(message), distance_search(code).witness.nonzero_positions()
    for decoder in None, "Rank":
        for erased in lightest[1:], lightest:
            flags = vector(GF(2), [position in erased for position in range(code.length())])
            received = vector([0 * entry if flag else entry for entry, flag in zip(word, flags, strict=True)]), flags
            if erased != lightest:
                assert code.decode_to_code(received, decoder) == word
                continue
            with pytest.raises(DecodingError):
                code.decode_to_code(received, decoder)


def test_as_a_component_such_a_code_is_saved_in_the_first_format(tmp_path):
    code = EIICode((5, 5, 9), [lrc.tamo_barg_code(13, n=9, k=4, r=2)], [families.parity_code(13, 3)])
    io.save(code, tmp_path / "code.json")
    assert json.loads((tmp_path / "code.json").read_text())["version"] == 1
    assert io.load(tmp_path / "code.json") == code


def test_a_constructed_code_is_saved_with_its_construction(tmp_path):
    code = search.best_lrc(2, 4, 4, distance=6, time_limit=5).code
    io.save(code, tmp_path / "code.json")
    assert io.load(tmp_path / "code.json").construction() == code.construction()


def test_a_saved_code_with_an_altered_point_is_refused(tmp_path):
    path = tmp_path / "code.json"
    io.save(lrc.tamo_barg_code(13, n=9, k=4, r=2), path)
    path.write_text(path.read_text().replace("[4, 12, 10]", "[4, 12, 11]"))
    with pytest.raises(ValueError, match="is not constant on"):
        io.load(path)


@pytest.mark.parametrize(
    ("q", "n", "k", "r", "local_distance", "distance"),
    [
        (13, 9, 4, 2, 2, 5),
        (13, 12, 6, 3, 2, 6),
        (16, 15, 8, 4, 2, 7),
        (16, 16, 7, 3, 2, 8),  # additive cosets
        (9, 9, 3, 2, 2, 6),
        (13, 12, 4, 2, 3, 7),
        (16, 12, 10, 10, 3, 3),  # four shifts and three rotations
        (27, 18, 7, 5, 2, 11),
        (7, 6, 2, 1, 2, 4),
    ],
)
def test_tamo_barg_codes_meet_the_singleton_bound_with_locality(q, n, k, r, local_distance, distance):
    code = lrc.tamo_barg_code(q, n=n, k=k, r=r, local_distance=local_distance)
    assert distance == n - k + 1 - (-(-k // r) - 1) * (local_distance - 1)
    assert code.minimum_distance() == distance_search(code, use_theorems=False).lower == distance
    assert code.dimension() == code.generator_matrix("Evaluation").rank() == k
    assert lrc.locality(code).by_position == lrc.locality(code.generator_matrix()).lower_by_position == (r,) * n


@pytest.mark.long
def test_long_codes_are_settled_by_their_construction():
    code = lrc.tamo_barg_code(256, n=120, k=84, r=14)
    assert (code.minimum_distance(), lrc.locality(code)) == (32, 14)
    basic = lrc.pyramid_code(256, k=100, groups=10, global_parities=12, maximally_recoverable=False)
    assert basic.minimum_distance() == 14


@pytest.mark.parametrize(("q", "k", "count"), [(16, 6, 180), (256, 6, 180), (13, 6, 180), (256, 12, 1568)])
def test_azures_codes(q, k, count):
    code = lrc.pyramid_code(q, k=k, groups=2, global_parities=2)
    assert (code.minimum_distance(), erasures.correctable_count(code, 4)) == (4, count)
    assert lrc.locality(code).by_position == (k // 2,) * (k + 2) + (k, k)
    assert lrc.is_maximally_recoverable(code)


@pytest.mark.parametrize(
    ("q", "k", "groups", "g", "h"), [(4, 6, 2, 1, 1), (16, 6, 3, 2, 1), (101, 5, 2, 3, 1), (64, 4, [3, 1], 2, 2)]
)
def test_pyramid_codes_are_maximally_recoverable_on_request(q, k, groups, g, h):
    code = lrc.pyramid_code(q, k, groups, g, local_parities=h, maximally_recoverable=True)
    ranks = Ranks(code.generator_matrix())
    assert ranks.is_maximally_recoverable([group.positions for group in lrc.local_groups(code)])
    assert code.minimum_distance() == g + h + 1


@pytest.mark.long
def test_a_small_field_gives_the_basic_pyramid_code():
    code = lrc.pyramid_code(8, k=5, groups=2, global_parities=3)
    assert code == lrc.pyramid_code(8, k=5, groups=2, global_parities=3, maximally_recoverable=False)
    assert (code.minimum_distance(), lrc.is_maximally_recoverable(code).holds) == (5, False)


@pytest.mark.parametrize("seed", range(6))
def test_hints_never_exceed_the_truth(seed):
    """The coefficients are random, so the codes have lighter words than well chosen ones would."""
    coefficients = matrix_from_integers(GF(5), np.random.default_rng(seed).integers(0, 5, (4, 5)))
    for code in array_code(seed), lrc.PyramidCode([2, 3], coefficients[: 1 + seed % 2], coefficients[2:]):
        assert code.minimum_distance() == brute_force.distance(code.generator_matrix())


@pytest.mark.parametrize(
    ("build", "message"),
    [
        (lambda: lrc.tamo_barg_code(13, n=10, k=4, r=2), r"r \+ 1 = 3, must divide n = 10"),
        (lambda: lrc.tamo_barg_code(13, n=15, k=4, r=2), "at most q = 13"),
        (lambda: lrc.tamo_barg_code(13, n=9, k=7, r=2), "k = 7 must be at most 6"),
        (lambda: lrc.tamo_barg_code(13, n=12, k=2, r=3), "r = 3 must be at most k"),
        (lambda: lrc.tamo_barg_code(16, n=12, k=6, r=5), "must divide q - 1 = 15 or q"),
        (lambda: lrc.TamoBargCode(13, [[1, 3, 9], [2, 6, 7]], 3, 2), "not constant"),
        (lambda: lrc.TamoBargCode(13, [[1, 3, 9], [1, 3, 9]], 3, 2), "must be distinct"),
        (lambda: lrc.pyramid_code(4, 6, 2, 2, maximally_recoverable=False), "at least 8 elements"),
        (lambda: lrc.pyramid_code(2, 6, 2, 1, maximally_recoverable=True), "take a larger field"),
        (lambda: lrc.pyramid_code(16, k=6, groups=7, global_parities=2), "at most k = 6"),
        (lambda: lrc.pyramid_code(16, k=6, groups=[3, 2], global_parities=2), "add up to 5"),
        (lambda: lrc.ArrayCode(families.parity_code(2, 3), 4, matrix(GF(2), 1, 11)), "has 11 columns"),
        (lambda: lrc.ArrayCode(families.parity_code(2, 3), 4, matrix(GF(3), 1, 12)), "global_checks"),
    ],
)
def test_impossible_parameters_name_the_condition(build, message):
    with pytest.raises(ValueError, match=message):
        build()
