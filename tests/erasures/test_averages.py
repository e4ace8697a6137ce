import itertools
import math

import numpy as np
import pytest
from code_samples import random_eii_code
from sage.rings.rational_field import QQ

from eii_sage import EIIProductCode, EIIReedSolomonCode, eii_code, erasures, families
from eii_sage.erasures._averages import staged_mean
from eii_sage.erasures._rules import compiled_rule

U_7, U_46 = (3, 3, 3, 3, 7, 7, 7), (1,) * 5 + (5,) * 6 + (16,) * 5


def example_7b():
    return EIIProductCode(U_7, [families.hamming_code(2, 3)], [families.hamming_code(2, 3)])


def example_46b():
    chain = families.bch_chain(2, 16, extended=True)
    return EIIProductCode(U_46, chain.codes([1, 5]), chain.codes([5, 11]))


def failure_by_enumeration(code, decoder):
    length = int(code.length())
    failing = [
        sum(not erasures.is_correctable(code, cells, decoder) for cells in itertools.combinations(range(length), e))
        for e in range(length + 1)
    ]
    return [QQ((count, math.comb(length, e))) for e, count in enumerate(failing)]


@pytest.mark.parametrize(
    ("build", "mean"),
    [
        (lambda: eii_code(2, 7, U_7), 17.3314),
        (example_7b, 14.3943),
        (lambda: eii_code(2, 16, U_46), 37.2968),
        (example_46b, 24.2869),
        (lambda: eii_code(16, 16, (2,) * 254 + (4, 8)), 119.0390),
        (lambda: eii_code(16, 16, (1,) * 216 + (3,) * 20 + (5,) * 7 + (16,) * 13), 182.4739),
        (lambda: eii_code(16, 16, (1,) * 143 + (3,) * 99 + (5,) * 9 + (7,) * 5), 367.9914),
    ],
)
def test_exact_averages_of_examples_7_46_and_27(build, mean):
    code = build()
    average = erasures.average_correctable(code)
    assert average.is_exact and average.standard_error == 0 and average.mean.parent() is QQ
    assert float(average.mean) == pytest.approx(mean, abs=5e-5)
    distances = [tuple(map(int, pair)) for pair in code.component_distances()]
    assert staged_mean(*code.array_shape(), distances) == pytest.approx(float(average.mean))


@pytest.mark.parametrize(
    ("build", "decoder", "mean"),
    [
        (example_7b, "Iterative", 21.70),
        (example_7b, "Rank", 29.6),
        (lambda: eii_code(2, 7, U_7), "Rank", 31.1),
        (example_46b, "Iterative", 51.4),
        (example_46b, "Rank", 108.5),
        (lambda: eii_code(2, 16, U_46), "Rank", 113.4),
    ],
)
def test_simulated_averages_of_examples_7_and_46(build, decoder, mean):
    average = erasures.average_correctable(build(), decoder)
    assert not average.is_exact
    assert average.mean == pytest.approx(mean, abs=0.05 + 4 * average.standard_error)


@pytest.mark.parametrize("seed", range(12))
def test_curves_agree_with_enumeration(seed):
    code = random_eii_code(seed, product=True, rows=(2, 3), columns=(3, 3))
    assert list(erasures.failure_probabilities(code)) == failure_by_enumeration(code, "Staged")
    for decoder in "Iterative", "Rank":
        exact = [float(p) for p in failure_by_enumeration(code, decoder)]
        curve, average = erasures.failure_probabilities(code, decoder), erasures.average_correctable(code, decoder)
        assert list(curve) == pytest.approx(exact, abs=0.02)
        assert average.mean == pytest.approx(sum(1 - p for p in exact[1:]), abs=4 * average.standard_error + 1e-9)


@pytest.mark.parametrize("seed", range(12))
def test_the_compiled_rank_rule_agrees_with_sage(seed):
    code, rng = random_eii_code(seed, rows=(7, 9), columns=(8, 10)), np.random.default_rng(seed)
    orders = np.array([rng.permutation(int(code.length())) for _ in range(4)])
    for order, length in zip(orders, compiled_rule(code, "Rank").new_tester().longest_prefixes(orders), strict=True):
        assert erasures.is_correctable(code, order[:length], "Rank")
        assert not erasures.is_correctable(code, order[: length + 1], "Rank")


@pytest.mark.parametrize("q", [65521, 65537, 2**10])
def test_large_fields(q):
    # Four erasures defeat this code only if they fill a 2 x 2 rectangle, as three of the 15 patterns do.
    curve = erasures.failure_probabilities(EIIReedSolomonCode(q, 3, (1, 3)), "Rank", trials=600)
    assert list(curve) == pytest.approx([0, 0, 0, 0, 0.2, 1, 1], abs=0.06)


def test_standard_error_is_the_spread_between_seeds():
    code = example_7b()
    runs = [erasures.average_correctable(code, "Iterative", trials=200, seed=seed) for seed in range(100)]
    assert np.std([run.mean for run in runs]) == pytest.approx(runs[0].standard_error, rel=0.25)


def test_threads_do_not_change_a_simulation():
    one, two = (erasures.failure_probabilities(example_46b(), "Iterative", threads=count) for count in (1, 2))
    assert one == two
    assert "10000 trials" in repr(one) and "<table" in one._repr_html_()


@pytest.mark.parametrize("decoder", ["Staged", "Iterative", "Rank"])
def test_a_code_without_parities_corrects_nothing(decoder):
    assert erasures.average_correctable(EIIReedSolomonCode(3, 2, (0, 0)), decoder, trials=10).mean == 0


def test_bad_input():
    code = eii_code(2, 7, U_7)
    with pytest.raises(ValueError, match="decoder must be one of"):
        erasures.average_correctable(code, "staged")
    with pytest.raises(ValueError, match="needs a product code"):
        erasures.average_correctable(code, "Iterative")
    with pytest.raises(ValueError, match="trials must be at least 2"):
        erasures.average_correctable(code, "Rank", trials=0)
    with pytest.raises(ValueError, match="7 x 7 array"):
        erasures.is_correctable(code, [(0, 7)])
    with pytest.raises(TypeError, match="must be an EII code"):
        erasures.is_correctable(families.hamming_code(2, 3), [], "Staged")
