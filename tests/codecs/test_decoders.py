import itertools
import pickle
import random

import pytest
from code_samples import distance_by_ranks, erase, positions_of, random_codeword, random_eii_code, random_entries
from sage.coding.channel import ErrorErasureChannel
from sage.coding.decoder import DecodingError
from sage.misc.randstate import seed as sage_seed
from sage.modules.free_module_element import vector
from sage.rings.finite_rings.finite_field_constructor import GF

from eii_sage import EIICode, EIIProductCode, EIIReedSolomonCode, eii_code, erasures, families


def recovers(code, decoder, positions, rng):
    """Decode a random codeword with these erasures. A wrong word fails the test."""
    word = random_codeword(rng, code)
    try:
        decoded = code.decode_to_code(erase(rng, code, word, positions), decoder)
    except DecodingError:
        return False
    assert decoded == word
    return True


@pytest.mark.parametrize("seed", range(48))
@pytest.mark.long
def test_each_decoder_corrects_what_the_weaker_ones_do_and_what_is_predicted(seed):
    is_product = seed % 4 < 2 if seed < 24 else seed % 4 >= 2
    code, rng = random_eii_code(seed, product=is_product), random.Random(seed)
    names = ["Staged", "Iterative", "Rank"] if is_product else ["Staged", "Rank"]
    cells, parities = list(itertools.product(*map(range, code.array_shape()))), int(code.length() - code.dimension())
    for _ in range(12):
        positions = rng.sample(cells, rng.randint(0, parities + 1))
        outcomes = [recovers(code, name, positions, rng) for name in names]
        assert outcomes == sorted(outcomes) == [erasures.is_correctable(code, positions, name) for name in names]
        known = [index for index, cell in enumerate(cells) if cell not in positions]
        assert outcomes[-1] == (code.generator_matrix().matrix_from_columns(known).rank() == code.dimension())


@pytest.mark.parametrize("seed", range(36))
def test_the_worst_patterns_of_theorem_35(seed):
    code, rng = random_eii_code(seed), random.Random(seed)
    (m, n), levels = code.array_shape(), code.level_structure()
    horizontal = [distance_by_ranks(level.row_code) for level in levels]
    vertical = [distance_by_ranks(level.vertical_code, len(level.columns)) for level in levels]
    assert code.designed_distance() == min(h * v for h, v in zip(horizontal, vertical, strict=True))
    counts = [horizontal[0] - 1] * m
    # The running minimum makes the vertical distances monotone, as the theorem needs.
    for rows, most in zip(itertools.accumulate(vertical, min), [*horizontal[1:], n + 1], strict=True):
        counts[: rows - 1] = [most - 1] * (rows - 1)
    for _ in range(3):
        rng.shuffle(counts)
        positions = [(i, j) for i, count in enumerate(counts) for j in rng.sample(range(n), count)]
        assert recovers(code, "Staged", positions, rng)


def test_vertical_distances_that_are_not_monotone():
    vertical = [families.reed_solomon_code(16, 8, 4), families.bch_chain(2, 8, extended=True).code(5)]
    code = EIICode((1, 1, 1, 4, 8, 8, 8, 8), families.bch_chain(2, 8, extended=True).codes([1, 4]), vertical)
    assert code.component_distances() == [(2, 4), (4, 5)]
    for rows in 3, 4:
        positions = list(itertools.product(range(rows), range(8)))
        assert recovers(code, "Staged", positions, random.Random(0)) == (rows == 3)


def test_example_33():
    field, rng = GF(16, "a"), random.Random(33)
    vertical = [
        families.parity_code(field, 4),
        families.reed_solomon_code(field, 4, 2),
        families.repetition_code(field, 4),
    ]
    code = EIICode((4, 8, 10, 15), families.reed_solomon_chain(field, 15).codes([4, 8, 10]), vertical)
    picture = "....X..X..X..X. X...XX..X..X.E. .X..E.X..E.X..X ..E....X...E..."
    sent, successes = random_codeword(rng, code), 0
    for _ in range(12):
        word, flags = erase(rng, code, sent, positions_of(picture))
        for i, j in positions_of(picture, "X"):
            word[15 * i + j] += random_entries(rng, field, 1)[0] or 1
        steps = code.decoder().steps((word, flags))
        # Most error values make some row miscorrect, which the theorem excludes.
        if all(
            code.to_array(sent)[i] == step.array[i] for step in steps[1:] for i in set(range(4)) - set(step.pending)
        ):
            successes += 1
            assert steps.codeword == sent == code.decode_to_code((word, flags))
            assert [step.lines for step in steps[1:]] == [(3,), (0, 1, 2), (0,), (1, 2), (2,), (1,)]
            assert sorted(p for step in steps for p in step.corrected) == positions_of(picture, "X")
            assert sorted(p for step in steps for p in step.filled) == positions_of(picture)
        assert sent in code.decoder().list_decode((word, flags), miscorrections=3)
    assert successes


def test_example_34():
    field = GF(8, "a")
    a, code = field.gen(), EIIReedSolomonCode(field, 7, (2, 4))
    second_row = [0, 0, 0, 0, 0, a**2, a**6]
    ambiguous, unique = (code.from_array([[0, 0, 0, 0, error, 0, 0], second_row]) for error in (a**6, a**3))
    other = code.from_array([[a**4, 0, 0, a**3, a**6, 0, 0], [0, 0, 0, 0, 1, a**2, a**6]])
    with pytest.raises(DecodingError, match="belong to no codeword"):
        code.decode_to_code(ambiguous)
    assert code.decoder().list_decode(ambiguous, miscorrections=0) == []
    assert sorted(code.decoder().list_decode(ambiguous)) == [code.zero(), other]
    assert code.decoder().list_decode(unique) == [code.zero()]


def test_example_45():
    chain, rng = families.bch_chain(2, 8, extended=True), random.Random(45)
    code = EIIProductCode((1, 1, 1, 1, 4, 4, 4, 7), chain.codes([1, 4, 7]), chain.codes([0, 1, 4]))
    positions = positions_of(".E...... E.EE...E .....E.. ..EEEE.. ...E.EE. ..EE.EE. ...E..E. .......E")
    assert not recovers(code, "Staged", positions, rng)
    assert not recovers(code.transpose(), "Staged", [(j, i) for i, j in positions], rng)
    # The paper says that columns finish the job once rows 0, 2 and 7 are decoded. But four columns are left with
    # several erasures, and the [8, 4, 4] code is only sure to restore three. Linear algebra does correct the pattern.
    word = random_codeword(rng, code)
    stuck = code.decoder("Iterative").steps(erase(rng, code, word, positions))
    assert stuck.codeword is None and {j for _, j in stuck[-1].erased} == {2, 3, 5, 6}
    assert recovers(code, "Rank", positions, rng)
    # With column 2 down to one erasure, the story holds as told.
    positions = [position for position in positions if position not in [(1, 2), (3, 2)]]
    assert not recovers(code, "Staged", positions, rng)
    assert not recovers(code.transpose(), "Staged", [(j, i) for i, j in positions], rng)
    steps = code.decoder("Iterative").steps(erase(rng, code, word, positions))
    assert steps.codeword == word
    assert (steps[1].direction, steps[1].lines) == ("rows", (0, 2, 7))
    assert {step.direction for step in steps[2:]} == {"columns"}
    assert sorted(p for step in steps for p in step.filled) == positions
    assert "decode rows 0, 2, 7 at level 0" in repr(steps) and "<table" in steps._repr_html_()


@pytest.mark.parametrize("seed", range(24))
@pytest.mark.long
def test_any_word_gives_a_codeword_or_an_error(seed):
    code, rng = random_eii_code(seed, product=True, rows=(3, 6), columns=(4, 7)), random.Random(seed)
    for errors in range(5):
        sent = random_codeword(rng, code)
        word = vector(sent.list())
        for position in rng.sample(range(code.length()), errors):
            word[position] += 1
        for name in "Staged", "Iterative", "Rank":
            try:
                decoded = code.decode_to_code(word, name)
            except DecodingError:
                assert errors > code.decoder(name).decoding_radius()
                continue
            assert decoded in code.generator_matrix().row_space()
            assert decoded == sent or errors > code.decoder(name).decoding_radius()
            assert decoded == word or name != "Rank"


def test_columns_correct_errors_that_rows_only_detect():
    parity, hamming = families.parity_code(2, 4), families.hamming_code(2, 3)
    code = EIIProductCode((1, 1, 1, 1, 4, 4, 4), [parity], [hamming])
    word = code.from_array([[int(i == j) for j in range(4)] for i in range(7)])
    assert code.decoder().steps(word).codeword is None
    assert code.decode_to_code(word, "Iterative") == code.zero()


@pytest.mark.parametrize(("name", "errors"), [("Staged", 1), ("Iterative", 1), ("Rank", 0)])
def test_sage_channels_and_pickles(name, errors):
    code = EIIReedSolomonCode(9, 8, (4, 4, 6, 8))
    decoder = pickle.loads(pickle.dumps(code.decoder(name)))
    assert {decoder} == {code.decoder(name)}
    with sage_seed(0):
        word = code.random_element()
        received = ErrorErasureChannel(code.ambient_space(), errors, 2)(word)
    assert decoder.decode_to_code(received) == decoder.decode_to_code(decoder.input_space()(received)) == word
    assert (
        code.encode(decoder.decode_to_message(received)) == code.encode(code.decode_to_message(received, name)) == word
    )


@pytest.mark.parametrize("name", ["Staged", "Iterative", "Rank"])
def test_bad_input(name):
    decoder = EIIReedSolomonCode(4, 2, (1, 2)).decoder(name)
    assert decoder.decode_to_code(([None, "?", 1, 1], [1, 1, 0, 0])).list() == [1, 1, 1, 1]
    for received, message in [
        (vector(GF(4, "a"), 3), "word has length 3, expected 4"),
        (vector(GF(3), 4), r"entry from GF\(3\)"),
        (([0] * 4, [0] * 3), "erasure vector has length 3"),
        (([0] * 4, [0, 2, 0, 0]), "only 0 and 1"),
    ]:
        with pytest.raises(ValueError, match=message):
            decoder.decode_to_code(received)
    with pytest.raises(TypeError, match="must be a vector"):
        decoder.decode_to_code(7)


def test_iterative_needs_a_product_code():
    with pytest.raises(ValueError, match="needs a product code"):
        eii_code(2, 7, (3, 3, 3, 3, 7, 7, 7)).decoder("Iterative")
