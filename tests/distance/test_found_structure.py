"""Structure that is found in a bare matrix gives true bounds, and sharp ones on the codes that have it."""

import brute_force
import numpy as np
import pytest
import structured_samples as samples
from sage.matrix.constructor import matrix
from sage.matrix.special import block_diagonal_matrix

from eii_sage import distance_search, families, paper
from eii_sage._basics import Stop, as_field, matrix_from_integers, to_integers
from eii_sage.distance import Subspace, open_resources
from eii_sage.distance._blocks import Algebra, BlockHunt
from eii_sage.distance._core.knowledge import Facts, Knowledge
from eii_sage.distance._core.theorem import Inquiry
from eii_sage.distance._running.engine import Engine
from eii_sage.distance._theorems.extension_field import extension_field
from eii_sage.distance._theorems.peeling import peeling
from eii_sage.distance._theorems.peeling.levels import peel
from eii_sage.distance._theorems.reed_solomon_subcode import reed_solomon_subcode

long = pytest.mark.long


def by_theorem(theorem, generator, *, symbol_size=1, seconds=20.0, enough=None):
    """Return what one theorem alone finds out in so many estimated seconds, or once it has proved ``enough``."""
    space = Subspace(generator.base_ring(), to_integers(generator), symbol_size)
    # It is not told of any word, which would hide a bound that is too high behind an early end.
    known = Knowledge(space.field, space.length, symbol_size, None)
    with open_resources(1, None, None, False, 1 << 30) as resources:
        engine = Engine(space, known, resources, seed=0, theorems=())
        for step in theorem(Inquiry(space, known, resources.scheduler.clock, 0, engine._search_another)):
            seconds -= step.seconds
            if seconds < 0 or known.lower >= (enough or known.upper):
                break
    assert known.witness is None or space.contains(known.witness)
    return known


def finished(steps):
    try:
        while True:
            next(steps)
    except StopIteration as end:
        return end.value


def spoiled(rng, generator, weight):
    if rng.random() < 0.5:
        return samples.with_altered_entry(rng, generator)
    return samples.with_planted_word(rng, generator, weight)


@pytest.mark.parametrize("q", [2, 9, 16, 251, 257, 1024, 2**31 - 1])
def test_the_algebra_agrees_with_sage(q):
    rng, field = np.random.default_rng(q), as_field(q)
    a, b = samples.random_matrix(rng, field, 20, 5), samples.random_matrix(rng, field, 5, 9)
    algebra = Algebra(Subspace.of(b), Stop())
    assert (algebra.product(to_integers(a), to_integers(b)) == to_integers(a * b)).all()
    assert (algebra.orthogonal(to_integers(b)) == to_integers(b.right_kernel_matrix().echelon_form())).all()
    square = samples.invertible(rng, field, 4)
    assert (algebra.inverse(to_integers(square)) == to_integers(square.inverse())).all()
    assert algebra.inverse(to_integers(a[:4, :3] * b[:3, :4])) is None


@pytest.mark.parametrize("is_dual", [False, True])
@pytest.mark.parametrize("q", [2, 3, 4])
def test_any_blocks_and_chains_give_levels_that_account_for_every_word(q, is_dual):
    rng, field = np.random.default_rng(q), as_field(q)
    for _ in range(12):
        generator = samples.layered(rng, field, 4, 3, [(1, 2), (1, 3)]) if rng.random() < 0.5 else None
        generator = generator or brute_force.random_generator(rng, q, most_words=300, longest=12)
        space, n = Subspace.of(generator), generator.ncols()
        if not space.redundancy or not space.dimension:
            continue
        algebra = Algebra(space, Stop())
        blocks = [block.tolist() for block in np.array_split(rng.permutation(n), min(n, 4))]
        chains = [
            [algebra.array(rng.integers(0, q, (rng.integers(3), len(block)))) for _ in range(2)] for block in blocks
        ]
        levels = finished(peel(space.dual if is_dual else space, is_dual, blocks, chains, algebra))
        assert sum(level.vertical.dimension for level in levels) == space.dimension
        words = brute_force.all_words(generator)
        for level in levels:
            # The words of this level, read in the symbols' bases, are the vertical code.
            coordinates, width = [], level.vertical.symbol_size
            for positions, basis, used in zip(level.positions, level.spaces, level.widths, strict=True):
                own = matrix_from_integers(field, basis).solve_left(matrix_from_integers(field, words[:, positions]))
                coordinates.append(np.pad(to_integers(own)[:, :used], ((0, 0), (0, width - used))))
            symbols = np.hstack(coordinates)
            assert Subspace(field, symbols, width).fingerprint() == level.vertical.fingerprint()
            words = words[~symbols.any(axis=1)]
        assert len(words) == 1


@pytest.mark.parametrize("seed", [0, 1, *(pytest.param(seed, marks=long) for seed in range(2, 32))])
def test_peeling_never_exceeds_the_distance(seed):
    rng = np.random.default_rng(seed)
    field, blocks = as_field([2, 2, 3, 4][seed % 4]), int(rng.integers(5, 8))
    layers = [[(2, 2), (2, 4)], [(3, 3)], [(1, 1), (2, 3), (1, blocks)], [(3, blocks - 2), (2, blocks - 1)]][
        seed // 4 % 4
    ]
    generator = samples.layered(rng, field, blocks, 7 if field.order() == 2 else 6, layers)
    if seed % 3:
        generator = spoiled(rng, generator, int(rng.integers(2, 7)))
    generator = samples.disguised(rng, generator, permute=seed % 2 == 1)
    known = by_theorem(peeling, generator, seconds=0.25)
    assert known.lower <= distance_search(generator, use_theorems=False, threads=1, method="brouwer-zimmermann").upper


@pytest.mark.parametrize("seed", [0, *(pytest.param(seed, marks=long) for seed in range(1, 4))])
@pytest.mark.parametrize("name", ["Example 23", "Example 46 (b)", "Table I row 18"])
def test_peeling_is_sharp_and_sees_a_planted_word(name, seed):
    rng, code = np.random.default_rng(seed), paper.code(name)
    generator, distance = samples.disguised(rng, code.generator_matrix(), permute=False), code.designed_distance()
    assert by_theorem(peeling, generator, enough=distance).lower == distance
    planted = samples.with_planted_word(rng, generator, distance - 1 - seed)
    assert by_theorem(peeling, planted, seconds=0.15).lower <= distance - 1 - seed


def test_an_altered_entry_lowers_the_bound_of_a_product():
    generator = samples.product(samples.reed_muller(1, 3), samples.reed_muller(1, 4))
    assert by_theorem(peeling, generator, enough=32).lower == 32
    generator[-1, generator[-1].support()[0]] = 0
    assert generator[-1].hamming_weight() == 31
    assert 1 < by_theorem(peeling, generator, seconds=0.3).lower <= 31


def test_the_proof_shows_the_blocks_and_every_level():
    proof = " ".join(by_theorem(peeling, paper.code("Example 25", "EII").generator_matrix(), enough=12).lower_proof)
    assert "16 runs of 16 adjacent positions" in proof
    assert all(f"the [16, {dimension}] code" in proof for dimension in (15, 11, 7))
    assert "[16, 11] code over GF(16)" in proof


def test_blocks_without_checks_of_their_own_are_found():
    chain = families.bch_chain(2, 16, extended=True).codes([0, 1, 5])
    inner = [code.generator_matrix() for code in chain]
    outer = [samples.reed_muller(order, 4) for order in (0, 1, 2)]
    generator = matrix([row for pair in zip(outer, inner, strict=True) for row in samples.product(*pair)])
    assert by_theorem(peeling, generator, enough=16).lower == 16


@pytest.mark.parametrize("name", ["Example 25 (EII)", "Table I row 4", pytest.param("Example 25 (II)", marks=long)])
def test_the_rows_of_a_permuted_code_are_found(name):
    code = paper.code(name)
    (m, n), order = code.array_shape(), np.random.default_rng(1).permutation(int(code.length()))
    hunt = BlockHunt(Subspace.of(code.generator_matrix().matrix_from_columns(order.tolist())), Stop(), Facts())
    rows = {tuple(np.flatnonzero(order // n == row).tolist()) for row in range(m)}
    while rows not in [set(partition.blocks) for partition in hunt.found]:
        assert hunt.next_seconds < np.inf
        hunt.advance()


@pytest.mark.parametrize(("q", "n", "k"), [(2, 120, 60), (2, 256, 200), (3, 96, 24), (64, 60, 20)])
def test_a_random_code_is_soon_given_up(q, n, k):
    space = Subspace.of(samples.random_matrix(np.random.default_rng(n), as_field(q), k, n))
    inquiry = Inquiry(space, Knowledge(space.field, n, 1, None), Stop(), 0, None)
    steps = [step for theorem in (peeling, reed_solomon_subcode) for step in theorem(inquiry)]
    assert sum(step.seconds for step in steps) < 0.4
    assert not any(step.is_promising for step in steps)
    assert inquiry.known.lower == 1


def side_by_side(rng, field, length, codes):
    """Return the additive code of linear codes over extensions of a prime field, in a random basis of each symbol."""
    pieces = []
    for code in codes:
        powers = [code.base_ring().gen() ** power for power in range(code.base_ring().degree())]
        numbers = to_integers(matrix([scalar * row for row in code for scalar in powers])).astype(np.int64)
        pieces.append(numbers[:, :, np.newaxis] // int(field.order()) ** np.arange(len(powers)) % int(field.order()))
    width, rows, first = sum(piece.shape[2] for piece in pieces), [], 0
    for piece in pieces:
        rows.append(np.pad(piece, ((0, 0), (0, 0), (first, width - first - piece.shape[2]))).reshape(len(piece), -1))
        first += piece.shape[2]
    change = block_diagonal_matrix([samples.invertible(rng, field, width) for _ in range(length)])
    return matrix_from_integers(field, np.vstack(rows)) * change, width


@pytest.mark.parametrize("orders", [(4,), (8,), (2, 2), (4, 2), (4, 4), (9,), (3, 9), (25,)])
def test_codes_over_extension_fields_get_their_distance_or_less(orders):
    rng, field, recognised = np.random.default_rng(sum(orders)), as_field(orders[0]).prime_subfield(), 0
    for trial in range(8):
        codes = [matrix.identity(as_field(q), 2).augment(samples.random_matrix(rng, as_field(q), 2, 4)) for q in orders]
        generator, width = side_by_side(rng, field, 6, codes)
        generator = samples.with_altered_entry(rng, generator) if trial > 4 else generator
        known = by_theorem(extension_field, generator, symbol_size=width)
        assert known.lower <= brute_force.distance(generator, width) <= known.upper
        recognised += known.lower == known.upper
    assert recognised >= 2 or len(orders) > 1


def test_reed_solomon_codes_over_two_fields_side_by_side_are_mds():
    rng = np.random.default_rng(0)
    codes = [families.reed_solomon_code(q, 30, 14).generator_matrix() for q in (32, 32, 512)]
    generator, width = side_by_side(rng, as_field(2), 30, codes)
    known = by_theorem(extension_field, generator, symbol_size=width)
    assert (known.lower, known.upper) == (17, 17)
    assert "2 copies of a [30, 14] code over GF(32)" in known.lower_proof[0]


@pytest.mark.parametrize(
    "shape",
    [
        (64, 7, 9, 6, 30),
        (61, 5, 12, 4, 38),
        (49, 3, 16, 2, 14),
        pytest.param((81, 8, 10, 5, 21), marks=long),
        (257, 8, 6, 7, 28),
        (256, 5, 20, 4, 60),
    ],
    ids=str,
)
def test_tamo_barg_codes_are_recognised_in_disguise(shape):
    rng = np.random.default_rng(shape)
    generator, distance = samples.tamo_barg(*shape)
    generator = samples.disguised(rng, generator)
    known = by_theorem(reed_solomon_subcode, generator)
    assert known.lower == distance <= known.upper


def test_a_random_subcode_with_the_point_at_infinity_is_recognised():
    rng, field = np.random.default_rng(0), as_field(64)
    whole = families.reed_solomon_code(field, 65, 40).generator_matrix()
    generator = samples.disguised(rng, samples.random_matrix(rng, field, 37, 40) * whole)
    assert by_theorem(reed_solomon_subcode, generator).lower == 26


@pytest.mark.parametrize("seed", [0, 1, *(pytest.param(seed, marks=long) for seed in range(2, 20))])
def test_spoiled_subcodes_of_reed_solomon_codes_get_no_false_bound(seed):
    rng = np.random.default_rng(seed)
    generator, distance = samples.tamo_barg(
        *[(16, 5, 3, 3, 6), (13, 3, 4, 2, 4), (19, 3, 6, 2, 6), (25, 4, 5, 3, 5)][seed % 4]
    )
    generator = samples.disguised(rng, spoiled(rng, generator, distance - 1) if seed % 3 else generator)
    known = by_theorem(reed_solomon_subcode, generator)
    assert known.lower <= distance_search(generator, use_theorems=False, threads=1).upper


@pytest.mark.parametrize(
    ("build", "permute", "distance"),
    [
        (samples.additive_tamo_barg, True, 45),
        pytest.param(lambda: samples.reed_muller(4, 8), False, 16, marks=long),
        pytest.param(lambda: samples.product(samples.golay(), samples.golay()), True, 64, marks=long),
        pytest.param(lambda: paper.code("Table I row 5").generator_matrix(), True, 64, marks=long),
        pytest.param(lambda: paper.code("Example 26", "EII").generator_matrix(), None, 92, marks=long),
        pytest.param(lambda: paper.code("Example 46", "a").generator_matrix(), True, 24, marks=long),
    ],
)
def test_the_engine_settles_codes_that_no_search_could(build, permute, distance):
    generator = build() if permute is None else samples.disguised(np.random.default_rng(0), build(), permute=permute)
    result = distance_search(generator, threads=1)
    assert (result.lower, result.witness.hamming_weight()) == (distance, distance)
    assert result.witness in generator.row_space()
