import random

import pytest
from code_samples import FIELDS, full_rank_matrix, random_codeword, random_entries
from sage.coding.grs_code import GeneralizedReedSolomonCode

from eii_sage import families
from eii_sage.codecs._reed_solomon_cover import find_cover
from eii_sage.codecs._row_decoder import RowDecoder
from eii_sage.families._component import as_component


def scrambled_reed_solomon():
    rng, elements = random.Random(0), FIELDS[5].list()
    scales = [rng.choice([x for x in elements if x]) for _ in range(9)]
    return as_component(GeneralizedReedSolomonCode(rng.sample(elements, 9), 2, scales), "code")


ALGEBRAIC = [
    lambda: families.reed_solomon_code(16, 15, 5),
    lambda: families.reed_solomon_code(16, 17, 6),
    lambda: families.reed_solomon_code(13, 14, 2),
    lambda: families.reed_solomon_code(64, 64, 40),
    scrambled_reed_solomon,
    lambda: families.bch_code(2, 32, 16, extended=True),
    lambda: families.bch_code(2, 50, 32, cyclic_length=63),
    lambda: families.bch_code(4, 15, 5, offset=0),
    lambda: families.bch_code(3, 26, 14),
]
GENERAL = [
    lambda: families.sporadic_code(2, 24, 12),
    lambda: families.sporadic_code(4, 21, 15),
    lambda: families.repetition_code(3, 21),
    lambda: families.mds_code(8, 10, 3),
    lambda: families.ComponentCode(full_rank_matrix(random.Random(1), FIELDS[0], 35, 40)),
    lambda: families.ComponentCode(full_rank_matrix(random.Random(1), FIELDS[5], 9, 14)),
]


@pytest.mark.parametrize("build", ALGEBRAIC)
def test_reed_solomon_and_bch_codes_are_recognised(build):
    code = build()
    assert find_cover(code).distance == code.minimum_distance()


@pytest.mark.parametrize("build", ALGEBRAIC + GENERAL)
def test_the_radius_is_reached_and_never_passed(build):
    code, rng = build(), random.Random(0)
    decoder, n, d = RowDecoder(code), int(code.length()), int(code.minimum_distance())
    for trial in range(12):
        erasures, beyond = rng.randrange(d) if trial > 3 else trial // 2, trial % 2
        errors = (d - 1 - erasures) // 2 + beyond
        sent = random_codeword(rng, code).list()
        word, positions = list(sent), rng.sample(range(n), erasures + errors)
        for position in positions:
            word[position] += random_entries(rng, code.base_ring(), 1)[0] or 1
        decoded = decoder.decode(word, positions[:erasures])
        if not beyond:
            assert decoded == sent
        elif decoded is not None:
            changed = sum(decoded[j] != word[j] for j in range(n) if j not in positions[:erasures])
            assert decoded in code and 2 * changed + erasures < d
