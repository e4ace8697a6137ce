import csv
import io
from html.parser import HTMLParser

import pytest
from hypothesis import given
from hypothesis import strategies as st

from eii_sage._basics import Table

cells = st.text(alphabet="ab <>&\"',|\\$%=-", max_size=12)


def test_text_wraps_to_the_width_and_loses_no_word():
    sentence = " ".join(f"word{i}" for i in range(40))
    text = Table(["name", "note"], [["x", sentence]]).text(width=40)
    assert max(map(len, text.splitlines())) <= 40
    assert text.split()[5:] == sentence.split()


def test_control_characters_do_not_reach_the_terminal():
    assert "\x1b" not in Table(["a"], [["\x1b[2J"]]).text()


@given(cells)
def test_html_parses_back_to_the_cell(cell):
    seen = []
    parser = HTMLParser()
    parser.handle_data = seen.append
    parser.feed(Table(["h"], [[cell]]).html())
    assert "".join(seen).replace("\n", "") == "h" + cell


def test_latex_escapes_commands_and_optional_arguments():
    row = Table(["a", "b"], [["[7, 4]", r"\input{x} 5% & d_0 ≥ 2"]]).latex().splitlines()[4]
    assert row == r"{[}7, 4] & \textbackslash{}input\{x\} 5\% \& d\_0 $\ge$ 2 \\"


def test_markdown_keeps_a_cell_in_its_column():
    assert Table(["a"], [["x|y\n<b>*"]]).markdown().splitlines()[2] == r"| x\|y \<b\>\* |"


def test_csv_guards_formulas_but_not_numbers():
    rows = csv.reader(io.StringIO(Table(["a"], [["=1+1"], [" @x"], ["-2+3"], [-2], ['a,"b"']]).csv()))
    assert [row[0] for row in rows] == ["a", "'=1+1", "' @x", "'-2+3", "-2", 'a,"b"']


def test_a_ragged_row_is_refused():
    with pytest.raises(ValueError, match="row 0 has 1 cells"):
        Table(["a", "b"], [[1]])
