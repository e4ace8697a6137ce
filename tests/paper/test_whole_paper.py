"""One default run over the whole paper. Each refutation is then confirmed with plain Sage and Python alone.

The tests share that run, so they are one test: several would each repeat it when spread over processes.
"""

import itertools
import random
import statistics
from fractions import Fraction
from math import comb, prod
from pathlib import Path

import pytest
from sage.coding.linear_code import LinearCode
from sage.matrix.constructor import matrix
from sage.modules.free_module_element import vector
from sage.rings.finite_rings.finite_field_constructor import GF

from eii_sage import paper
from eii_sage._basics import libgap_with_guava

PAGE = Path(__file__).parents[2] / "docs" / "paper.md"


def code_of(certificate, key="generator"):
    field = GF(certificate["q"], "a")
    element = [0, 1, field.gen(), field.gen() + 1]
    return LinearCode(matrix(field, [[element[entry] for entry in row] for row in certificate[key]]))


def parameters(code):
    return code.length(), code.dimension(), min(word.hamming_weight() for word in code if word)


def staged_pass(cells, distances):
    """Return the erasures left by one pass over the rows, given both distances of each level."""
    for horizontal, vertical in distances:
        rows = [row for row, _ in cells]
        cells = {cell for cell in cells if rows.count(cell[0]) >= horizontal}
        if len({row for row, _ in cells}) >= vertical:
            return cells
    return set()


def iterative_corrects(cells, distances):
    transposed = [pair[::-1] for pair in distances[::-1]]
    while cells:
        left = staged_pass(cells, distances)
        left = {cell[::-1] for cell in staged_pass({cell[::-1] for cell in left}, transposed)}
        if left == cells:
            return False
        cells = left
    return True


def average_of_example_7(finding):
    # At most three of the seven rows may have three or more erasures.
    def patterns(erasures):
        counts = (c for c in itertools.combinations_with_replacement(range(8), 7) if sum(c) == erasures and c[3] < 3)
        return sum(len(set(itertools.permutations(c))) * prod(comb(7, e) for e in c) for c in counts)

    mean = sum(Fraction(patterns(erasures), comb(49, erasures)) for erasures in range(1, 30))
    assert finding.certificate["mean"] == pytest.approx(float(mean))
    assert min(abs(mean - 17.8), abs(mean + 1 - 17.8)) > 0.4


def average_of_example_46(finding):
    generator, cells, corrected = random.Random(1), list(itertools.product(range(16), repeat=2)), []
    for _ in range(150):
        generator.shuffle(cells)
        corrected.append(
            next(e for e in range(16, 256) if not iterative_corrects(set(cells[: e + 1]), [(2, 8), (4, 4)]))
        )
    mean, error = statistics.mean(corrected), statistics.stdev(corrected) / len(corrected) ** 0.5
    assert abs(mean - finding.certificate["mean"]) < 3 * error < mean - 48


def a_32_7_14_code(finding):
    assert parameters(code_of(finding.certificate)) == (32, 7, 14)


def below_bound_2(finding):
    # With two rows and k = 7 ≤ k*, the bound has the one term d_opt[32, 7].
    assert parameters(code_of(finding.certificate)) == (32, 7, 12)
    assert parameters(code_of(finding.certificate, "better_generator")) == (32, 7, 14)


def a_15_6_8_code(finding):
    assert parameters(code_of(finding.certificate)) == (15, 6, 8)


def a_codeword_on_four_light_rows(finding):
    word = vector(GF(2), finding.certificate["codeword"])
    weights = [row.hamming_weight() for row in matrix(GF(2), 8, 8, word.list()) if row]
    assert word in code_of(finding.certificate)
    assert len(weights) == 4
    assert max(weights) <= 3


def no_cyclic_8_4_4_code(finding):
    ring = GF(2)["x"]
    x = ring.gen()
    [generator] = [g for g in ring.polynomials(of_degree=4) if (x**8 - 1) % g == 0]
    code = LinearCode(matrix([(generator * x**i).padded_list(8) for i in range(4)]))
    assert code == code_of(finding.certificate)
    assert parameters(code) == (8, 4, 2)


def no_ordering_reaches_the_parities(finding):
    assert (finding.certificate["shape"], finding.certificate["u"]) == ([3, 3], [0, 2, 2])
    first, *others = cells = list(itertools.product(range(3), repeat=2))
    good = {
        frozenset(four) for four in itertools.combinations(cells, 4) if iterative_corrects(set(four), [(1, 3), (3, 1)])
    }
    orders = ([first, *rest] * 2 for rest in itertools.permutations(others))
    assert good
    assert not any(all(frozenset(order[i : i + 4]) in good for i in range(9)) for order in orders)


REFUTATIONS = [
    ("Example 7", average_of_example_7),
    ("Example 18", a_32_7_14_code),
    ("Example 18", below_bound_2),
    ("Table I row 1", below_bound_2),
    ("Example 24", a_15_6_8_code),
    ("Example 45", a_codeword_on_four_light_rows),
    ("Example 46", average_of_example_46),
    ("Example 49", no_cyclic_8_4_4_code),
    ("Open problem", no_ordering_reaches_the_parities),
]


@pytest.mark.long
def test_the_whole_paper():
    if not libgap_with_guava():
        pytest.skip("some verdicts need Brouwer's tables, and GUAVA is not installed")
    report = paper.check(progress=False)
    assert [finding.error for finding in report if finding.error] == []
    assert report.latex().isascii()
    judged = [name for finding in report for name in finding.optimality]
    assert judged == [name for name in paper.code_names() if paper.code(name).u_vector()[0] > 0]
    refuted = report.with_verdict("refuted")
    assert [finding.statement for finding in refuted] == [statement for statement, _ in REFUTATIONS]
    for finding, (_, confirm) in zip(refuted, REFUTATIONS, strict=True):
        confirm(finding)
    assert "The paper has " not in report.markdown(), "a claim that fails needs its paragraph among the errata"
    assert report.markdown() + "\n" == PAGE.read_text(encoding="utf-8"), (
        "run: eii-sage paper --markdown > docs/paper.md"
    )
