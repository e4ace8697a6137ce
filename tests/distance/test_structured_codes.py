"""Every theorem and method, on codes that they are meant for, against a list of all words."""

import brute_force
import numpy as np
import pytest
from structured_codes import structured_generator

from eii_sage import distance_search
from eii_sage.distance._methods import METHODS

CODES_IN_A_BATCH = 250
FAVOURED = [None, *(method.name for method in METHODS)]


def check(seeds, favour):
    for seed in seeds:
        rng = np.random.default_rng(seed)
        generator = structured_generator(rng)
        favour.method, favour.theorem_steps = rng.choice(FAVOURED), int(rng.choice([0, 12, 40]))
        result = distance_search(generator, seed=seed, threads=1, use_theorems=favour.theorem_steps > 0)
        expected = brute_force.distance(generator)
        assert (result.lower, result.upper, result.witness.hamming_weight()) == (expected,) * 3, (seed, result.proof)
        assert generator.stack(result.witness).rank() == generator.rank(), seed


def test_a_few_structured_codes(favour):
    check(range(10**6, 10**6 + 60), favour)


@pytest.mark.long
@pytest.mark.parametrize("first", range(0, 20_000, CODES_IN_A_BATCH))
def test_twenty_thousand_structured_codes(first, favour):
    check(range(first, first + CODES_IN_A_BATCH), favour)
