"""Pictures are read back from their artists, and compared with what they are meant to show."""

import io
import itertools
import re
import subprocess
import sys

import numpy as np
import pytest
from sage.matrix.constructor import matrix
from sage.modules.free_module_element import vector
from sage.rings.finite_rings.finite_field_constructor import GF
from sage.rings.integer import Integer
from sage.rings.integer_ring import ZZ

from eii_sage import EIICode, EIIReedSolomonCode, bounds, distance_search, eii_code, erasures, families, paper, plots

pytest.importorskip("matplotlib")
pytestmark = pytest.mark.filterwarnings("error::UserWarning")

SMALL = eii_code(GF(2), 8, (1, 1, 4, 4, 8))
PRODUCT = EIIReedSolomonCode(GF(8, "a"), 7, (1, 1, 3, 4, 7, 7))


def shaded(axes, label):
    """Return the cells, as (row of the picture, column), that lie in the patch with this label."""
    rows, columns = (range(round(max(limits) + 0.5)) for limits in (axes.get_ylim(), axes.get_xlim()))
    cells = list(itertools.product(rows, columns))
    paths = [patch.get_path() for patch in axes.patches if patch.get_label() == label]
    return {cell for path in paths for cell in itertools.compress(cells, path.contains_points(np.fliplr(cells)))}


def written(axes):
    return {text.get_position()[::-1]: text.get_text() for text in axes.texts}


def all_text(figure):
    from matplotlib.text import Text

    figure.savefig(io.BytesIO(), format="png", dpi=30)
    return [text.get_text() for text in figure.findobj(Text)]


def flags(code, cells):
    return vector(GF(2), [divmod(i, code.array_shape()[1]) in cells for i in range(code.length())])


def test_the_layout_of_example_3_is_that_of_definition_2():
    axes = paper.code("Example 3").plot().axes[0]
    assert shaded(axes, "data") == set(itertools.product(range(2), range(7, 11)))
    assert shaded(axes, "vertical parity") == set(itertools.product(range(2, 5), range(7, 11)))
    assert shaded(axes, "row parity") == set(itertools.product(range(5), range(11, 15)))
    assert shaded(axes, "always zero") == set(itertools.product(range(5), range(7)))


def test_levels_are_marked_above_their_columns():
    top = SMALL.plot().axes[0].child_axes[0]
    assert [(tick.get_position()[0], tick.get_text()) for tick in top.get_xticklabels()] == [(1.5, "1"), (5, "0")]


def test_chosen_parities_are_drawn_and_counted():
    parities = erasures.balanced_parities(SMALL)
    axes = plots.layout(SMALL, parities=parities).axes[0]
    assert shaded(axes, "parity") == set(parities)
    assert sorted(tick.get_text() for tick in axes.child_axes[0].get_yticklabels()) == list("33444")


def test_a_witness_is_drawn_as_a_codeword():
    result = distance_search(SMALL)
    figure = SMALL.plot(result)
    assert shaded(figure.axes[0], "non-zero") == {divmod(i, 8) for i in result.witness.support()}
    assert any("A codeword of weight 8" in text for text in all_text(figure))
    assert any("Not a codeword, of weight 1" in text for text in all_text(SMALL.plot([1] + [0] * 39)))


@pytest.mark.parametrize(
    ("field", "texts"),
    [
        (GF(7), ["1", "6"]),
        (GF(9, "z_1"), ["α", "α⁴"]),
        (GF(16, "b", modulus=[1, 1, 1, 1, 1]), ["2", "1"]),  # its generator has order 5
    ],
)
def test_entries_are_named(field, texts):
    figure = EIIReedSolomonCode(field, 3, (1, 3)).plot([field.gen(), 0, 0, 0, 0, -field.one()])
    assert written(figure.axes[0]) == dict(zip([(0, 0), (1, 2)], texts, strict=True))


def test_a_tall_array_shows_the_rows_that_are_hit_with_their_numbers():
    tall = eii_code(GF(2), 4, (1,) * 99 + (4,))
    figure = plots.erasure_pattern(tall, [(7, 0), (7, 1), (90, 0), (90, Integer(2))])
    assert [tick.get_text() for tick in figure.axes[0].get_yticklabels()] == ["7", "90"]
    assert shaded(figure.axes[0], "erased") == {(0, 0), (0, 1), (1, 0), (1, 2)}
    assert any("4 erased: Staged fails" in text and "Rank succeeds" in text for text in all_text(figure))


@pytest.mark.parametrize("decoder", ["Staged", "Iterative"])
def test_each_step_has_its_panel(decoder):
    erased = {(0, 0), (1, 0), (1, 1), (2, 2), (2, 3), (2, 4), (3, 1), (3, 5), (4, 4), (4, 5), (5, 0), (5, 6)}
    steps = PRODUCT.decoder(decoder).steps((PRODUCT.zero(), flags(PRODUCT, erased)))
    figure = steps.plot()
    assert shaded(figure.axes[0], "erased") == erased
    for axes, step in zip(figure.axes, steps, strict=True):
        assert (shaded(axes, "erased"), shaded(axes, "just filled in")) == (set(step.erased), set(step.filled))
        lines = {cell[step.direction == "columns"] for cell in shaded(axes, "line not yet decoded")}
        assert lines == set(step.pending)
    assert any(text.startswith("Not decoded") for text in all_text(figure)) == (decoder == "Staged")


def test_a_corrected_error_is_marked():
    code = paper.code("Example 3")
    assert shaded(code.decoder().steps(flags(code, {(2, 9)})).plot().axes[-1], "error just corrected") == {(2, 9)}


@pytest.mark.parametrize("code", [PRODUCT, paper.code("Example 14"), EIIReedSolomonCode(GF(5), 4, (0, 2, 4))])
def test_each_strip_is_the_kronecker_product_that_its_label_names(code):
    for_rows, for_columns = code.coefficient_matrices()

    def factor(name, h):
        size, *rest = map(int, re.findall(r"\d+", name))
        return h[rest[1] : rest[1] + size, : rest[0]] if "H" in name else matrix.identity(h.base_ring(), size)

    strips = plots.kronecker_matrix(code).axes
    for axes in strips:
        left, right = axes.get_ylabel().split(r"\otimes")
        product = factor(left, for_columns).tensor_product(factor(right, for_rows))
        assert axes.images[0].get_array().tolist() == [[entry != 0 for entry in row] for row in product]
    assert sum(len(axes.images[0].get_array()) for axes in strips) == code.kronecker_parity_check_matrix().nrows()


def test_intervals_are_drawn_as_intervals():
    comparison = bounds.compare(SMALL, distance=bounds.Interval(6, 8), tables=False)
    figure = comparison.plot()
    solid, hatched = figure.axes[0].containers
    drawn = [(a.get_width(), b.get_x() + b.get_width()) for a, b in zip(solid, hatched, strict=True)]
    assert drawn == [(row.bound.lower, row.bound.upper) for row in comparison]
    assert sorted(line.get_xdata()[0] for line in figure.axes[0].lines) == [6, 8]
    assert "d = 6..8" in all_text(figure)


def test_curves_differ_in_more_than_colour_and_labels_stay_text():
    code = EIIReedSolomonCode(GF(2), 3, (1, 1, 3))
    curves = {r"_$\frac$": erasures.failure_probabilities(code), "b": erasures.failure_probabilities(code, "Rank")}
    figure = plots.failure_curves(curves)
    exact, simulated = figure.axes[0].lines
    assert exact.get_xydata().tolist() == [[4, 3 / 14], [5, 11 / 14], [6, 1]]
    assert exact.get_marker() != simulated.get_marker() and exact.get_linestyle() != simulated.get_linestyle()
    assert r"_$\frac$: Staged, exact" in all_text(figure)
    assert erasures.failure_probabilities(code).plot(log=False).axes[0].lines[0].get_xydata()[0].tolist() == [3, 0]


def test_a_burst_wraps_around():
    axes = plots.burst_ordering(matrix(ZZ, [[0, 4, 2], [3, 1, 5]]), burst=(Integer(5), 2)).axes[0]
    assert shaded(axes, "a burst of 2") == {(1, 2), (0, 0)}
    assert written(axes) == {(0, 0): "0", (0, 1): "4", (0, 2): "2", (1, 0): "3", (1, 1): "1", (1, 2): "5"}
    best = erasures.best_ordering(EIIReedSolomonCode(GF(3), 3, (0, 2, 2)))
    assert any("longest burst 3" in text for text in all_text(best.plot()))


@pytest.mark.parametrize(("m", "n"), [(1, 2), (256, 16), (2, 300)])
@pytest.mark.long
def test_every_shape_fits_a_page(m, n):
    from matplotlib.backends.backend_agg import FigureCanvasAgg

    code = EIIReedSolomonCode(GF(2), n, (1,) * max(m - 1, 1) + (n,) * (m > 1))
    erased = {(row, row % n) for row in range(m)}
    figures = [
        code.plot(),
        code.plot(code.zero()),
        plots.erasure_pattern(code, erased),
        plots.burst_ordering(erasures.diagonal_ordering(code), burst=(0, m)),
        plots.kronecker_matrix(code),
        code.decoder().steps((code.zero(), flags(code, erased))).plot(),
    ]
    for figure in figures:
        canvas = FigureCanvasAgg(figure)
        canvas.draw()
        (width, height), drawn = figure.get_size_inches(), figure.get_tightbbox(canvas.get_renderer())
        assert drawn.width <= width + 0.01 <= 9 and drawn.height <= height + 0.01 <= 10


def test_a_picture_is_a_png_that_pyplot_does_not_keep():
    from matplotlib import pyplot

    image, metadata = SMALL.plot()._repr_png_()
    assert pyplot.imread(io.BytesIO(image)).shape[1] == 2 * metadata["width"]
    assert pyplot.get_fignums() == []


def test_show_hands_the_picture_to_pyplot(monkeypatch):
    from matplotlib import pyplot

    figure, shown = SMALL.plot(), []
    pyplot.switch_backend("agg")
    monkeypatch.setattr(pyplot, "show", lambda: shown.append(pyplot.gcf()))
    figure.show()
    assert shown == [figure] and pyplot.get_fignums() == []


def test_a_code_shows_as_html_with_its_names_escaped():
    rows = families.ComponentCode(matrix(GF(2), [[1, 1, 1]]), name="<b>mine</b>")
    page = EIICode((1, 1), [rows], [None])._repr_html_()
    assert "&lt;b&gt;mine" in page and "<b>" not in page


@pytest.mark.parametrize(
    ("draw", "error", "message"),
    [
        (lambda: plots.layout(families.parity_code(GF(2), 3)), TypeError, "must be an EII code"),
        (lambda: SMALL.plot([1, 0]), ValueError, "has length 2, expected 40"),
        (lambda: plots.erasure_pattern(SMALL, [(5, 0)]), ValueError, "5 x 8 array"),
        (lambda: plots.decoding_steps([]), TypeError, "steps"),
        (lambda: plots.kronecker_matrix(paper.code("Example 3")), ValueError, "product code"),
        (lambda: plots.kronecker_matrix(EIIReedSolomonCode(GF(2), 2, (0, 0))), ValueError, "no parity checks"),
        (lambda: plots.distance_bounds(SMALL), TypeError, "bounds.compare"),
        (lambda: plots.failure_curves([]), ValueError, "no curves"),
        (lambda: plots.failure_curves(SMALL), TypeError, "failure_probabilities"),
        (lambda: plots.burst_ordering(SMALL), TypeError, "rows of integers"),
        (lambda: plots.burst_ordering([0, 1]), TypeError, "rows of integers"),
        (lambda: plots.burst_ordering([[0, 0]]), ValueError, "no permutation"),
        (lambda: plots.burst_ordering([[0, 1]], burst=(0, 3)), ValueError, "does not fit"),
        (lambda: plots.burst_ordering([[0, 1]], burst=1), TypeError, "pair"),
    ],
)
def test_bad_input_is_named(draw, error, message):
    with pytest.raises(error, match=message):
        draw()


@pytest.mark.long
def test_without_matplotlib_only_drawing_fails_and_says_why():
    program = "import sys; sys.modules['matplotlib'] = None; import eii_sage; eii_sage.paper.code('Example 3').plot()"
    error = subprocess.run([sys.executable, "-c", program], capture_output=True, text=True, check=False).stderr
    assert "pictures need matplotlib" in error.splitlines()[-1]
