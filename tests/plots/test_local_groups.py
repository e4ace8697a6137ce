import pytest

from eii_sage import families, lrc, plots

pytest.importorskip("matplotlib")


def test_each_cell_shows_its_positions_locality():
    (axes,) = lrc.pyramid_code(16, k=6, groups=2, global_parities=2).plot().axes
    assert [text.get_text() for text in axes.texts] == ["3"] * 8 + ["6"] * 2
    assert [label.get_text() for label in axes.get_yticklabels()] == ["[4, 3, 2]", "[4, 3, 2]", ""]


def test_a_code_without_groups_is_drawn_too():
    (axes,) = plots.local_groups(families.whole_space(2, 3).generator_matrix()).axes
    assert [text.get_text() for text in axes.texts] == ["-"] * 3
