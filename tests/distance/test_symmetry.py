"""Finding automorphisms, reading the user's, and searches that use them from start to end."""

import json
import subprocess

import brute_force
import numpy as np
import pytest
import symmetric_codes
from sage.coding.bch_code import BCHCode
from sage.combinat.permutation import Permutation
from sage.rings.finite_rings.finite_field_constructor import GF

from eii_sage import distance_search
from eii_sage._basics import Checkpoint, Stop, libgap_with_guava, matrix_from_integers, to_integers
from eii_sage.distance._core.knowledge import Knowledge
from eii_sage.distance._core.subspace import Subspace
from eii_sage.distance._core.symmetry import Symmetry
from eii_sage.distance._core.theorem import Inquiry
from eii_sage.distance._entry import distance
from eii_sage.distance._entry.automorphisms import read_automorphisms
from eii_sage.distance._methods import Rotations, TreeSearch
from eii_sage.distance._running import engine, runner
from eii_sage.distance._theorems.bch_bound import bch_bound
from eii_sage.distance._theorems.symmetry import fixed_subcodes, symmetry, tanner_graph
from eii_sage.distance._theorems.symmetry.group import logarithms


def inquiry_on(generator):
    space = Subspace.of(generator)
    known = Knowledge(space.field, space.length, 1, None)
    return Inquiry(space, known, Stop(), 0, None)


@pytest.fixture
def found(monkeypatch):
    """Take all steps that look for automorphisms, and check each one found by Sage's arithmetic."""
    groups = []
    monkeypatch.setitem(symmetry.__globals__, "seek_witnesses", lambda _, group: groups.append(group) or ())

    def find(generator):
        inquiry = inquiry_on(generator)
        assert all(step.seconds > 0 for step in symmetry(inquiry))
        fact = inquiry.known.facts.get(Symmetry)
        if fact is None:
            return None
        assert len(fact.orbits) == len(groups[-1].symmetry.orbits)
        assert all(symmetric_codes.keeps(generator, *each) for each in groups[-1].symmetry.generators)
        return groups[-1].symmetry

    return find


def bch(q, length, designed):
    return symmetric_codes.cyclic(BCHCode(GF(q, "a"), length, designed).generator_polynomial(), length)


@pytest.mark.parametrize(("q", "twist"), [(2, 1), (3, 1), (3, 2), (4, 2), (7, 3), (9, 5), (256, 77)])
@pytest.mark.parametrize(("period", "blocks"), [(13, 2), (6, 5)])
def test_quasi_twisted_codes_are_recognised_in_both_layouts(q, twist, period, blocks, found):
    rng = np.random.default_rng(q)
    words = rng.integers(0, q, (blocks // 2 + blocks % 2, period * blocks))
    generator = symmetric_codes.disguised(symmetric_codes.quasi_twisted(GF(q, "a"), words, period, twist), rng)
    for layout in (generator, symmetric_codes.interleaved(generator, period)):
        assert found(layout).rotation.shape == (blocks, period)


def test_scaled_columns_do_not_hide_a_constacyclic_code(found):
    x = GF(5)["x"].gen()
    generator = symmetric_codes.cyclic((x**26 - 2).factor()[-1][0], 26)
    scales = np.diag(np.random.default_rng(0).integers(1, 5, 26))
    assert found(generator * matrix_from_integers(GF(5), scales)).rotation.shape == (1, 26)


@pytest.mark.parametrize("make", [
    lambda: symmetric_codes.quadratic_residue(47, 2), lambda: symmetric_codes.quadratic_residue(23, 3),
    lambda: bch(2, 63, 11), lambda: bch(2, 63, 7)[:, ::-1], lambda: bch(3, 26, 5), lambda: bch(4, 15, 5),
])  # fmt: skip
def test_extended_cyclic_codes_are_found_transitive(make, found):
    generator = symmetric_codes.extended(make())
    n = generator.ncols()
    for layout in (generator, generator.matrix_from_columns([n - 1, *range(n - 1)])):
        fact = found(layout)
        assert (len(fact.orbits), fact.rotation.shape) == (1, (1, n - 1))


def test_all_multipliers_are_found(found):
    """The powers of 2 are only 5 of the 15 squares modulo 31."""
    fact = found(symmetric_codes.quadratic_residue(31, 2))
    multipliers = {1}
    for _ in range(15):
        multipliers |= {int(images[each]) for images, _ in fact.generators[1:] for each in multipliers}
    assert multipliers == {i * i % 31 for i in range(1, 31)}


@pytest.mark.parametrize("q", [2, 3, 4])
def test_nothing_is_found_on_a_code_that_is_one_entry_from_quasi_cyclic(q, found):
    rows = to_integers(symmetric_codes.quasi_twisted(GF(q, "a"), np.random.default_rng(q).integers(0, q, (1, 39)), 13))
    rows[4, 20] = (rows[4, 20] + 1) % q
    assert found(matrix_from_integers(GF(q, "a"), rows)) is None


def test_a_zero_pattern_that_no_scaling_explains_is_no_symmetry(found):
    assert found(matrix_from_integers(GF(251), np.random.default_rng(1).integers(1, 251, (4, 8)))) is None


def shuffled_tanner_code():
    checks = symmetric_codes.tanner_checks(31, 2, 5)
    return symmetric_codes.generator_for(GF(2), checks[:, np.random.default_rng(0).permutation(155)])


def test_the_graph_of_sparse_checks_gives_the_symmetry_in_any_order(found):
    fact = found(shuffled_tanner_code())
    assert len(fact.orbits) == 1
    assert fact.rotation.shape == (5, 31)


def test_a_graph_symmetry_that_is_not_the_codes_is_dropped(found):
    checks = symmetric_codes.tanner_checks(31, 2, 5)
    assert (
        found(symmetric_codes.generator_for(GF(5), checks * np.random.default_rng(0).integers(1, 5, checks.shape)))
        is None
    )


def test_the_graph_library_is_given_up_when_it_is_late_or_fails(monkeypatch):
    checks = symmetric_codes.tanner_checks(31, 2, 5)
    assert tanner_graph.graph_symmetries(checks, 1e-3) == []

    def fail(command, **_):
        raise subprocess.CalledProcessError(1, command, stderr="ImportError: no igraph\n")

    monkeypatch.setattr(subprocess, "run", fail)
    with pytest.warns(UserWarning, match="no igraph"):
        assert tanner_graph.graph_symmetries(checks, 10) == []


@pytest.mark.parametrize(("q", "twist"), [(2, 1), (3, 2), (4, 1), (5, 4), (9, 1)])
def test_a_fixed_subcode_holds_exactly_the_words_that_are_scaled(q, twist, found):
    field, period = GF(q, "a"), {2: 6, 3: 3, 4: 3, 5: 2, 9: 2}[q]
    words = np.random.default_rng(q).integers(0, q, (2, 5 * period))
    generator = symmetric_codes.quasi_twisted(field, words, period, twist)
    automorphism, everything = found(generator).generators[0], brute_force.all_words(generator)
    _, products = brute_force._tables(field)
    images = np.empty_like(everything)
    images[:, automorphism.images] = products[everything, automorphism.scalars]
    sizes = []
    for eigenvalue, factor in enumerate(logarithms(field).powers):
        subcode = fixed_subcodes.fixed_subcode(inquiry_on(generator), automorphism, eigenvalue)
        fixed = everything[(images == products[everything, factor]).all(axis=1)]
        assert len(fixed) == q**subcode.dimension
        assert all(map(subcode.contains, fixed[:20]))
        sizes.append(len(fixed))
    assert max(sizes) > 1


@pytest.mark.long
@pytest.mark.parametrize("designed", [29, 63])
def test_long_bch_codes_are_settled_by_a_fixed_word(designed, monkeypatch):
    monkeypatch.setattr(distance, "THEOREMS", (bch_bound, symmetry))
    generator = bch(2, 511, designed)
    result = distance_search(generator, threads=1)
    assert result == designed
    assert "fixes" in result.proof[-1]
    assert generator.stack(result.witness).rank() == generator.nrows()


@pytest.mark.long
def test_symmetry_is_used_with_theorems_alone():
    rng = np.random.default_rng(0)
    generator = symmetric_codes.quasi_twisted(GF(2), rng.integers(0, 2, (1, 134)), 67)
    with_theorems, without = (distance_search(generator, threads=1, use_theorems=each) for each in (True, False))
    assert with_theorems == without.upper == without.lower
    assert "automorphism" in with_theorems.proof[0]
    assert "automorphism" not in " ".join(without.proof)


@pytest.mark.long
def test_the_users_group_is_used_where_none_is_found():
    order = np.random.default_rng(0).permutation(114)
    generator = symmetric_codes.extended(symmetric_codes.quadratic_residue(113, 2)).matrix_from_columns(order.tolist())
    shift = np.argsort(order)[np.append(np.roll(np.arange(113), -1), 113)[order]]
    result = distance_search(generator, automorphisms=shift, threads=1)
    assert result == 16
    assert "1 cycle of length 113" in result.proof[0]
    assert "automorphism" not in distance_search(generator, automorphisms=shift, use_theorems=False).proof[0]


def quadratic_residue_code():
    return symmetric_codes.extended(symmetric_codes.quadratic_residue(137, 2))


def tanner_code():
    return symmetric_codes.generator_for(GF(2), symmetric_codes.tanner_checks(211, 55, 14))


@pytest.mark.long
@pytest.mark.parametrize(
    ("make", "options", "method", "weight", "answer"),
    [(quadratic_residue_code, {}, "rotations", 20, 22), (tanner_code, {"target": 23}, "tree-search", 22, 24)],
)
def test_a_round_resumes_where_it_stopped(make, options, method, weight, answer, tmp_path, monkeypatch):
    generator, path, steps, starts = make(), tmp_path / "run.json", runner.Run.steps, []

    def stopping_steps(run, *rest):
        is_watched = (run.round.method, run.round.max_weight) == (method, weight)
        starts.extend([run.seconds_done / run.round.seconds] * is_watched)
        for words in steps(run, *rest):
            yield words
            if is_watched and len(starts) == 1 and run.seconds_done > run.round.seconds / 3:
                raise KeyboardInterrupt

    monkeypatch.setattr(runner.Run, "steps", stopping_steps)
    monkeypatch.setattr(Checkpoint, "is_due", lambda _: False)
    try:
        distance_search(generator, threads=1, checkpoint=path, **options)
    except KeyboardInterrupt:
        assert json.loads(path.read_text())["state"]["effort"]["round"]["method"] == method
    assert distance_search(generator, threads=1, checkpoint=path, **options).lower == answer
    assert starts[1] > 1 / 3


HAMMING = symmetric_codes.quadratic_residue(7, 2)
SHIFT, DOUBLING = [1, 2, 3, 4, 5, 6, 0], [0, 2, 4, 6, 1, 3, 5]


def images_read(given, generator=HAMMING):
    return [each.images.tolist() for each in read_automorphisms(given, Subspace.of(generator)).generators]


def test_permutations_are_read_in_every_form():
    from_one = Permutation([image + 1 for image in SHIFT])
    for given in (SHIFT, tuple(SHIFT), np.array(SHIFT), [SHIFT], from_one, [from_one], list(from_one), iter([SHIFT])):
        assert images_read(given) == [SHIFT]
    for given in ([SHIFT, DOUBLING], (SHIFT, DOUBLING), np.array([SHIFT, DOUBLING]), (from_one, DOUBLING)):
        assert images_read(given) == [SHIFT, DOUBLING]
    assert images_read([]) == []


@pytest.mark.long
def test_permutation_groups_are_read():
    if libgap_with_guava() is None:
        pytest.skip("Sage's permutation groups need GAP")
    from sage.groups.perm_gps.permgroup import PermutationGroup

    for points in (range(7), range(1, 8), "abcdefg"):
        group = PermutationGroup([[tuple(points)]], domain=list(points))
        assert images_read(group) == images_read(group.gen()) == images_read([group]) == [SHIFT]
    with pytest.raises(ValueError, match="other points"):
        images_read(PermutationGroup([[(1, 9)]]))


@pytest.mark.parametrize("q", [3, 4, 257, 65536])
def test_monomial_maps_are_read_and_their_scalars_checked(q):
    field = GF(q, "a")
    twist, x = field.multiplicative_generator(), field["x"].gen()
    generator = symmetric_codes.cyclic(x - twist, 5)
    images, scalars = [1, 2, 3, 4, 0], [1, 1, 1, 1, twist**5]
    monomial = matrix_from_integers(field, np.roll(np.eye(5, dtype=int), 1, axis=1))
    monomial[4, 0] = twist**5
    assert images_read((images, scalars), generator) == images_read([monomial], generator) == [images]
    for wrong in (images, (images, scalars[::-1]), monomial[[1, 0, 2, 3, 4], :]):
        with pytest.raises(ValueError, match="does not map the code onto itself"):
            images_read(wrong, generator)


@pytest.mark.parametrize(
    ("given", "error", "message"),
    [
        ([SHIFT, [1, 0, 2, 3, 4, 5, 6]], ValueError, "automorphism 1 does not map the code onto itself"),
        ([0, 0, 1, 2, 3, 4, 5], ValueError, "no permutation of the code's 7 positions"),
        ([1, 0], ValueError, "no permutation"),
        ([0.5] * 7, TypeError, "must be an integer"),
        ("shift", TypeError, "must be a permutation"),
        (3, TypeError, "must be a permutation"),
        ((SHIFT, [1, 1, 1, 1, 1, 1, 2]), ValueError, "is zero in"),
        ((SHIFT, [1, 1]), ValueError, "has 2 scalars"),
        ((SHIFT, [GF(3)(1)] * 7), TypeError, "is not in"),
        (HAMMING, ValueError, "7 by 7 matrix"),
    ],
)
def test_a_wrong_automorphism_is_refused(given, error, message):
    with pytest.raises(error, match=message):
        distance_search(HAMMING, automorphisms=given)


@pytest.mark.parametrize(("method", "designed"), [(Rotations, 11), (Rotations, 31), (TreeSearch, 5)])
def test_each_method_alone_settles_a_cyclic_code_on_threads(method, designed, monkeypatch, without_sampling):
    """At low rate a round for low weights has no stage, since shortening leaves no word."""
    monkeypatch.setattr(engine, "METHODS", (method,))
    monkeypatch.setattr(distance, "THEOREMS", ())
    monkeypatch.setattr(runner, "_INLINE_SECONDS", 0)
    options = {"automorphisms": np.roll(np.arange(63), 1), "threads": 2}
    assert distance_search(bch(2, 63, designed), target=5, **options).lower >= 5
    assert distance_search(bch(2, 63, designed), **options) == designed
