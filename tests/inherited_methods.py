"""For each method that a code inherits from Sage, a check against the code's words."""

import collections
import itertools
import math

import pytest
from sage.combinat.permutation import Permutation
from sage.matrix.constructor import matrix
from sage.modules.free_module_element import vector
from sage.rings.rational_field import QQ
from small_codes import ambient_words, span, weight, width_of, words_of

from eii_sage import AdditiveCode, families

CHECKS = {}
# What a code whose symbols have several coordinates must refuse.
BY_COORDINATES = set()


def checks(*names, by_coordinates=False):
    def register(check):
        CHECKS.update(dict.fromkeys(names, check))
        BY_COORDINATES.update(names * by_coordinates)
        return check

    return register


def weights(code):
    return collections.Counter(weight(word, width_of(code)) for word in words_of(code))


def distance(code):
    return min((w for w in weights(code) if w), default=0)


def add(first, second):
    return tuple(x + y for x, y in zip(first, second, strict=True))


def dual_words(code):
    return span(code.generator_matrix().right_kernel_matrix())


def is_trivial(code):
    return code.dimension() in (0, code.length())


def assert_is(derived, words, width):
    """A derived code has the right words and symbols, and is weighed by the package."""
    assert isinstance(derived, families.ExactLinearCode) and width_of(derived) == width
    assert words_of(derived) == words and derived.cardinality() == len(words)
    assert derived.minimum_distance() == min((weight(word, width) for word in words if any(word)), default=0)


def repetition(code, symbols=2):
    """Return a code of dimension 1 with the same symbols."""
    return AdditiveCode(matrix(code.base_ring(), [[1] * symbols * width_of(code)]), width_of(code))


@checks("length", "dimension", "rank", "cardinality", "rate", "characteristic", "base_field", "metric", "is_finite")
@checks("ambient_space", "zero", "is_empty", "facade_for", "list", "gens", "basis", "random_element", "some_elements")
@checks("is_parent_of", "sum", "summation", "summation_from_element_class_add", "linear_combination")
def the_words(code):
    words, n, k, field = words_of(code), code.length(), code.dimension(), code.base_field()
    assert len(words) == code.cardinality() == field.order() ** k and k == n * code.rate()
    assert not hasattr(code, "rank") or code.rank() == k
    assert (code.characteristic(), code.metric()) == (field.characteristic(), "Hamming")
    assert code.is_finite() and not code.is_empty()
    assert code.facade_for() == (code.ambient_space(),) == (field**n,)
    assert sorted(map(tuple, code.list())) == sorted(tuple(code[i]) for i in range(len(words))) == sorted(words)
    assert span(matrix(field, k, n, list(code.basis()))) == words and list(code.gens()) == list(code.basis())
    word, total = code.random_element(), code.sum(code.gens())
    assert {tuple(each) for each in (word, code.zero(), *code.some_elements())} <= words and code.is_parent_of(word)
    assert total == sum(code.gens()) == code.linear_combination((row, 1) for row in code.gens())
    assert code.summation(word, total) == code.summation_from_element_class_add(word, total) == word + total


@checks("generator_matrix", "parity_check_matrix", "syndrome", "information_set", "is_information_set")
@checks("systematic_generator_matrix", "redundancy_matrix")
def the_matrices(code):
    words, n, k, parities = words_of(code), code.length(), code.dimension(), code.parity_check_matrix()
    assert span(parities) == dual_words(code) and parities.nrows() == n - k
    for word in itertools.islice(ambient_words(code), 40):
        assert (list(word) in code) == (word in words) == code.syndrome(vector(word)).is_zero()
    for positions in itertools.islice(itertools.combinations(range(n), k), 12):
        is_free = len({tuple(word[i] for i in positions) for word in words}) == len(words)
        assert code.is_information_set(positions) == is_free
        if is_free:
            systematic = code.systematic_generator_matrix(positions)
            assert span(systematic) == words and systematic.matrix_from_columns(positions).is_one()
    assert code.is_information_set(code.information_set())
    assert code.redundancy_matrix() == code.systematic_generator_matrix().delete_columns(code.information_set())


@checks("encode", "unencode", "encoder", "encoders_available", "add_encoder")
@checks("decode_to_code", "decode_to_message", "decoder", "decoders_available", "add_decoder")
def coding(code):
    message = vector(code.base_ring(), [1] * code.dimension())
    for name in code.encoders_available():
        word = code.encode(message, name)
        assert word == message * code.encoder(name).generator_matrix() and tuple(word) in words_of(code)
        assert code.unencode(word, name) == message
    for name in code.decoders_available():
        assert code.decode_to_code(word, name) == word == code.encode(code.decode_to_message(word, name))
    copy = code.dual_code()
    for name in "Mine", "Mine too":
        copy.add_decoder(name, type(code.decoder("Rank")))
        copy.add_encoder(name, type(copy.encoder()))
        assert copy.decode_to_code(copy.zero(), name) == copy.encode([0] * copy.dimension(), name)
    assert "Mine" not in code.dual_code().decoders_available() + code.dual_code().encoders_available()


@checks("minimum_distance", "weight_distribution", "spectrum", "support", "divisor", "relative_distance")
@checks("weight_enumerator")
def the_weights(code):
    counts, symbols = weights(code), code.length() // width_of(code)
    assert code.weight_distribution() == code.spectrum() == [counts[w] for w in range(symbols + 1)]
    assert code.minimum_distance() == distance(code) == symbols * code.relative_distance()
    assert (code.support(), code.divisor()) == (sorted(counts), math.gcd(*counts) or 1)
    assert code.weight_enumerator()(2, 3) == sum(count * 2**w * 3 ** (symbols - w) for w, count in counts.items())


@checks("covering_radius", by_coordinates=True)
def covering_radius(code):
    radius, least, parities = code.covering_radius(), {}, code.parity_check_matrix()
    for word in sorted(ambient_words(code), key=weight, reverse=True):
        least[tuple(parities * vector(word))] = weight(word)
    assert radius == max(least.values())


@checks("is_projective", by_coordinates=True)
def is_projective(code):
    assert code.is_projective() == all(weight(word) not in (1, 2) for word in dual_words(code))


@checks("genus", by_coordinates=True)
def genus(code):
    assert code.genus() == code.length() + 1 - code.dimension() - distance(code)


def moment(code, size):
    supports = [set(vector(word).support()) for word in words_of(code) if any(word)]
    inside = sum(s <= set(chosen) for chosen in itertools.combinations(range(code.length()), size) for s in supports)
    return QQ(inside) / (code.base_ring().order() - 1)


@checks("binomial_moment", by_coordinates=True)
def binomial_moment(code):
    assert all(code.binomial_moment(size) == moment(code, size) for size in range(code.length() + 1))


@checks("characteristic_polynomial", by_coordinates=True)
def characteristic_polynomial(code):
    polynomial, dual = code.characteristic_polynomial(), dual_words(code)
    assert polynomial(0) == len(dual)
    assert {w for w in range(code.length() + 1) if polynomial(w) == 0} == set(map(weight, dual)) - {0}


@checks("zeta_polynomial", "zeta_function", by_coordinates=True)
def zeta(code):
    if width_of(code) == 1 and min(set(map(weight, dual_words(code))) - {0}, default=1) == 1:
        with pytest.raises(ValueError, match="distance at least 2"):
            code.zeta_function()
        return
    # The series of the zeta function has the normalised binomial moments.
    series, n, d = QQ[["T"]](code.zeta_function()), code.length(), distance(code)
    assert [series[i] * math.comb(n, d + i) for i in range(n - d + 1)] == [moment(code, i) for i in range(d, n + 1)]


@checks("chinen_polynomial", by_coordinates=True)
def chinen_polynomial(code):
    try:
        polynomial = code.chinen_polynomial()
    except NotImplementedError:
        assert code.base_ring().degree() > 1
    except ValueError as error:
        if "distance at least 2" not in str(error):
            raise
        assert is_trivial(code) or 1 in weights(code) or 1 in map(weight, dual_words(code))
    else:
        assert float(polynomial.subs(t=1)) == pytest.approx(1)


@checks("assmus_mattson_designs", by_coordinates=True)
def assmus_mattson_designs(code):
    if is_trivial(code):
        with pytest.raises(ValueError, match="non-zero words"):
            code.assmus_mattson_designs(1)
        return
    for _, (n, size, count) in (code.assmus_mattson_designs(1) or [[]] * 4)[3]:
        assert {sum(weight(word) == size and bool(word[i]) for word in words_of(code)) for i in range(n)} == {count}


@checks("dual_code", "is_self_dual", "is_self_orthogonal", "is_subcode", "intersection")
def duality(code):
    words, dual = words_of(code), dual_words(code)
    assert_is(code.dual_code(), dual, width_of(code))
    assert_is(code.intersection(code.dual_code()), words & dual, width_of(code))
    assert code.is_self_dual() == (words == dual)
    assert code.is_self_orthogonal() == code.is_subcode(code.dual_code()) == (words <= dual)


@checks("punctured", "shortened", "punctured_positions", "original_code", "structured_representation")
def removing_a_symbol(code):
    words, width = words_of(code), width_of(code)
    punctured = code.punctured(range(width))
    assert_is(punctured, {word[width:] for word in words}, width)
    assert_is(code.shortened(range(width)), {word[width:] for word in words if not any(word[:width])}, width)
    if width == 1:
        assert (punctured.original_code(), punctured.punctured_positions()) == (code, {0})
        assert_is(punctured.structured_representation(), words_of(punctured), 1)
        message = [1] * code.dimension()
        assert punctured.encode(message, original_encode=True) == code.encode(message)[1:]
    mistakes = {"outside": [code.length()], "every position": range(code.length())}
    for cause, positions in (mistakes | ({"whole symbols": [0]} if width > 1 else {})).items():
        for method in code.punctured, code.shortened:
            with pytest.raises(ValueError, match=cause):
                method(positions)


@checks("extended_code")
def extended_code(code):
    width = width_of(code)
    assert_is(code.extended_code(), {(*w, *(-sum(w[i::width]) for i in range(width))) for w in words_of(code)}, width)


@checks("direct_sum", "u_u_plus_v_code", "juxtapose", "construction_x", "product_code")
def combinations(code):
    words, width, field = words_of(code), width_of(code), code.base_ring()
    short, long = repetition(code), repetition(code, code.length() // width)
    assert_is(code.direct_sum(short), {u + v for u in words for v in words_of(short)}, width)
    assert_is(code.u_u_plus_v_code(long), {u + add(u, v) for u in words for v in words_of(long)}, width)
    assert_is(code.juxtapose(code), {word + word for word in words}, width)
    assert_is(families.repetition_code(field, 2).product_code(code), {word + word for word in words}, width)
    if code.dimension():
        rows = code.generator_matrix()
        longer = code.construction_x(AdditiveCode(rows[1:], width), short)
        assert_is(
            longer,
            span(rows.augment(short.generator_matrix().stack(matrix(field, rows.nrows() - 1, 2 * width)))),
            width,
        )
    stranger = AdditiveCode(matrix(field, [[1] * (width + 1)]), width + 1)
    for method in code.direct_sum, code.u_u_plus_v_code, code.juxtapose, code.intersection:
        with pytest.raises(ValueError, match="symbol size"):
            method(stranger)
        with pytest.raises(ValueError, match="is over GF"):
            method(families.whole_space(7, code.length()))


@checks("galois_closure", "is_galois_closed")
def galois_closure(code):
    field, words = code.base_ring(), words_of(code)
    p = field.characteristic()
    rows = [[x**p**i for x in row] for row in code.generator_matrix() for i in range(field.degree())]
    closure = span(matrix(field, len(rows), code.length(), rows))
    assert_is(code.galois_closure(field.prime_subfield()), closure, width_of(code))
    assert code.is_galois_closed() == (closure == words)


def rotation(code, by):
    return Permutation([(i + by) % code.length() + 1 for i in range(code.length())])


@checks("permuted_code", "standard_form")
def permuted_code(code):
    words, width = words_of(code), width_of(code)
    assert_is(code.permuted_code(rotation(code, width)), {word[width:] + word[:width] for word in words}, width)
    if width > 1:
        with pytest.raises(ValueError, match="symbols"):
            code.permuted_code(rotation(code, 1))
    if width == 1 or code.information_set() == tuple(range(code.dimension())):
        form, permutation = code.standard_form()
        assert form == code.permuted_code(permutation) and form.is_information_set(range(code.dimension()))


def automorphisms(code):
    """Count the permutations that keep the code, extending those that keep its first coordinates."""
    words, found = words_of(code), [()]
    for size in range(1, code.length() + 1):
        start = {word[:size] for word in words}
        longer = ((*order, i) for order in found for i in range(code.length()) if i not in order)
        found = [order for order in longer if all(tuple(word[i] for i in order) in start for word in words)]
    return len(found)


@checks("permutation_automorphism_group", "is_permutation_automorphism", by_coordinates=True)
def permutation_group(code):
    group = code.permutation_automorphism_group()
    assert group.order() == automorphisms(code)
    assert all(code.is_permutation_automorphism(g) and code.permuted_code(g) == code for g in group.gens())
    from sage.groups.perm_gps.permgroup_named import SymmetricGroup

    turn = SymmetricGroup(code.length())(rotation(code, 1))
    assert code.is_permutation_automorphism(turn) == (code.permuted_code(turn) == code)


@checks("is_permutation_equivalent", by_coordinates=True)
def is_permutation_equivalent(code):
    assert code.is_permutation_equivalent(code)
    turned = code.permuted_code(rotation(code, 1))
    assert code.permuted_code(code.is_permutation_equivalent(turned, "verbose")[1]) == turned
    if code.length() <= 6:
        rows = code.generator_matrix().__copy__()
        rows.rescale_col(code.length() - 1, code.base_ring().multiplicative_generator())
        scaled, orders = span(rows), itertools.permutations(range(code.length()))
        expected = any(all(tuple(row[i] for i in order) in scaled for row in code.gens()) for order in orders)
        assert code.is_permutation_equivalent(families.SpannedCode(rows)) == expected


@checks("automorphism_group_gens", "canonical_representative", by_coordinates=True)
def canonical_forms(code):
    if is_trivial(code):
        with pytest.raises(ValueError, match="both words and checks"):
            code.canonical_representative()
        return
    generators, order = code.automorphism_group_gens("permutational")
    assert order == automorphisms(code) and all(set(each.get_v()) == {1} for each in generators)
    assert all(each * row in code for each in generators for row in code.gens())
    generators, order = code.automorphism_group_gens("linear")
    assert all(each * row in code for each in generators for row in code.gens())
    if order <= 100:
        group = set()
        while len(group) < len(grown := {*generators, *(a * b for a in group for b in generators)}):
            group = grown
        assert len(group) == order
    form, transporter = code.canonical_representative()
    assert_is(form, {tuple(transporter * vector(word)) for word in words_of(code)}, 1)
    assert code.permuted_code(rotation(code, 1)).canonical_representative()[0] == form


@checks("module_composition_factors", by_coordinates=True)
def module_composition_factors(code):
    group = code.permutation_automorphism_group()
    if code.dimension() and code.base_ring().is_conway():
        assert sum(int(factor["dimension"]) for factor in code.module_composition_factors(group)) == code.dimension()


@checks("cosetGraph", by_coordinates=True)
def coset_graph(code):
    graph = code.cosetGraph()
    assert graph.order() * code.cardinality() == code.ambient_space().cardinality()
    assert graph.diameter() == code.covering_radius()
