"""The decoders of every code: what is listed works, and a reported radius is a promise."""

import pickle
import random

import numpy as np
import pytest
import scipy.sparse
from code_samples import full_rank_matrix, random_codeword, random_entries
from sage.coding.decoder import DecodingError
from sage.coding.punctured_code import PuncturedCode
from sage.modules.free_module_element import vector
from sage.rings.finite_rings.finite_field_constructor import GF
from small_codes import SMALL_CODES, small_code, width_of

from eii_sage import AdditiveCode, EIIReedSolomonCode, eii_code, families
from eii_sage._basics import to_integers

LARGER = {
    "punctured EII": lambda: eii_code(2, 8, (1, 1, 4, 8)).punctured([0]),
    "punctured EII-RS": lambda: EIIReedSolomonCode(8, 7, (4, 4, 7)).punctured([0, 8]),
    "extended EII": lambda: eii_code(3, 4, (2, 2, 4)).extended_code(),
    "Golay": lambda: families.sporadic_code(2, 23, 12),
    "dual Reed-Solomon": lambda: families.reed_solomon_code(16, 17, 6).dual_code(),
    "additive MDS": lambda: families.mds_additive_code(2, 7, 8, 3),
    "additive, searched": lambda: AdditiveCode(families.mds_additive_code(2, 3, 7, 2).generator_matrix(), 3),
}


def damaged(rng, code, errors, erasures):
    """Return a codeword, and what is received with this many symbols wrong and erased."""
    sent, width, field = random_codeword(rng, code), width_of(code), code.base_ring()
    word, flags = sent.list(), [0] * code.length()
    for count, symbol in enumerate(rng.sample(range(code.length() // width), errors + erasures)):
        for position in range(symbol * width, (symbol + 1) * width):
            word[position] += random_entries(rng, field, 1)[0] or 1
            flags[position] = int(count >= errors)
    return sent, (vector(word), vector(GF(2), flags)) if erasures else vector(word)


def assert_radius_is_kept(code, decoder, trials):
    rng, symbols = random.Random(0), code.length() // width_of(code)
    for erasures in range(min(4, symbols)):
        try:
            radius = decoder.decoding_radius(number_erasures=erasures) if erasures else decoder.decoding_radius()
        except ValueError:
            assert erasures
            return
        for _ in range(trials):
            sent, received = damaged(rng, code, min(int(radius), symbols - erasures), erasures)
            assert decoder.decode_to_code(received) == sent, decoder


@pytest.mark.parametrize("name", [*SMALL_CODES, *(pytest.param(name, marks=pytest.mark.long) for name in LARGER)])
def test_every_listed_decoder_corrects_its_radius(name):
    code = LARGER[name]() if name in LARGER else small_code(name)
    assert code._default_decoder_name in code.decoders_available()
    for decoder in map(code.decoder, code.decoders_available()):
        assert_radius_is_kept(code, decoder, 6 if name in LARGER else 2)
        assert pickle.loads(pickle.dumps(decoder)) == decoder
    if code.dimension():
        assert code.decoder("BoundedDistance").decoding_radius() == (code.minimum_distance() - 1) // 2


def test_sages_own_punctured_code_gets_a_decoder_that_keeps_its_promise():
    code = PuncturedCode(eii_code(2, 8, (1, 1, 4, 8)), [0])
    sent = code.generator_matrix()[0]
    for error in code.ambient_space().basis()[::5]:
        assert code.decoder().decoding_radius(0) >= 1 and code.decode_to_code(sent + error) == sent


@pytest.mark.parametrize(
    ("build", "radius"),
    [
        (lambda: families.reed_solomon_code(27, 26, 20), 3),
        (lambda: families.reed_solomon_code(16, 17, 9).shortened([2]), 4),
        (lambda: families.bch_code(2, 16, 7, extended=True), 2),
        pytest.param(lambda: families.bch_code(2, 127, 64), 10, marks=pytest.mark.long),
        pytest.param(lambda: families.reed_solomon_code(256, 255, 223), 16, marks=pytest.mark.long),
        pytest.param(lambda: families.bch_code(2, 255, 131), 18, marks=pytest.mark.long),
        pytest.param(lambda: families.bch_code(3, 80, 56), 4, marks=pytest.mark.long),
    ],
)
def test_components_default_to_their_algebraic_decoders(build, radius):
    code = build()
    assert code.decoder().is_algebraic() and code.decoder().decoding_radius() == radius
    assert_radius_is_kept(code, code.decoder(), 1)


def test_a_small_code_without_algebra_still_decodes_every_word():
    code = families.ComponentCode(families.sporadic_code(3, 12, 6).parity_check_matrix()[:4, :7])
    word = vector(GF(3), [1, 2, 0, 1, 1, 0, 2])
    assert (code.decode_to_code(word) - word).hamming_weight() == min((c - word).hamming_weight() for c in code)


@pytest.mark.long
def test_few_errors_need_no_minimum_distance():
    rng = random.Random(0)
    code = families.SpannedCode(full_rank_matrix(rng, GF(2), 150, 300))
    sent, received = damaged(rng, code, 2, 1)
    assert code.decode_to_code(received) == sent


def test_what_is_not_listed_says_why_or_needs_arguments():
    code = families.reed_solomon_code(27, 26, 20)
    assert code.decoders_available() == ["BoundedDistance", "Rank"]
    assert "Iterative" not in small_code("EII").decoders_available()
    for name in "Syndrome", "NearestNeighbor":
        with pytest.raises(ValueError, match='use the decoder "BoundedDistance"'):
            code.decoder(name)
    assert_radius_is_kept(code, code.decoder("Syndrome", maximum_error_weight=1), 1)
    with pytest.raises(DecodingError):
        code.decode_to_code([1, 1] + [0] * 24, "Syndrome", maximum_error_weight=1)
    hamming = small_code("Hamming")
    assert [hamming.decoder("InformationSet", errors).decoding_radius() for errors in (1, 2)] == [1, 0]
    assert_radius_is_kept(hamming, hamming.decoder("InformationSet", 1), 2)


def assert_reads(code, convert):
    word, errors = code.generator_matrix()[0], code.decoder().decoding_radius()
    received = word + errors * code.ambient_space().gen(0)
    assert convert(word) in code and convert(0 * word) in code and convert(code.ambient_space().gen(0)) not in code
    assert code.encode(convert(code.unencode(convert(word)))) == word == code(convert(word))
    assert code.syndrome(convert(received)) == code.syndrome(received)
    flags = np.arange(code.length()) == 0
    for name in code.decoders_available():
        assert code.decode_to_code(convert(word), name) == word
    assert code.decode_to_code(convert(received)) == word == code.decode_to_code((convert(word), flags), "Rank")


FOREIGN = ("Reed-Solomon", "odd modulus", "additive", "product", "EII-RS", "punctured", "extended", "direct sum")


@pytest.mark.parametrize("name", FOREIGN)
def test_words_may_be_numpy_and_scipy_arrays(name):
    assert_reads(small_code(name), to_integers)
    assert_reads(small_code(name), lambda word: scipy.sparse.csr_matrix(to_integers(word)))


def test_a_table_must_have_the_shape_of_the_array():
    code = small_code("EII")
    assert np.zeros((2, 4), int) in code and np.zeros(7, int) not in code
    for call in code.decode_to_code, code.to_array, code.__contains__:
        with pytest.raises(ValueError, match=r"shape \(4, 2\), expected \(2, 4\)"):
            call(np.zeros((4, 2), int))


@pytest.mark.long
def test_words_may_be_galois_arrays():
    galois = pytest.importorskip("galois")
    fields = {2: galois.GF2, 4: galois.GF(4, compile="python-calculate")}
    for code in map(small_code, ("Reed-Solomon", "additive", "EII", "punctured")):
        field = fields[code.base_ring().order()]
        assert_reads(code, lambda word, field=field: field(to_integers(word)))
        assert list(field(to_integers(code.generator_matrix()[0]))) in code
    with pytest.raises(ValueError, match=r"over GF\(4\), not GF\(2\)"):
        small_code("Hamming").__contains__(fields[4].Zeros(7))
