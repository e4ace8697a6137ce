"""The manual's build runs the notebooks on a plain kernel. Here they run through Sage's preparser."""

import ast
import json
from pathlib import Path

import pytest
from sage.repl.preparse import preparse
from sage.rings.integer import Integer
from sage.rings.real_mpfr import create_RealNumber

NOTEBOOKS = sorted((Path(__file__).parent.parent / "notebooks").glob("*.ipynb"))


def run_cell(source, names):
    """Run a cell, and return the value that a notebook would show."""
    statements = ast.parse(source).body
    shown = statements.pop().value if isinstance(statements[-1], ast.Expr) else ast.parse("None").body[0].value
    exec(compile(ast.Module(statements, []), "cell", "exec"), names)
    return eval(compile(ast.Expression(shown), "cell", "eval"), names)


@pytest.mark.parametrize("path", NOTEBOOKS, ids=lambda path: path.stem)
@pytest.mark.long
def test_notebook_runs_with_the_preparser(path):
    pytest.importorskip("matplotlib")
    names = {"Integer": Integer, "RealNumber": create_RealNumber}
    cells = ["".join(cell["source"]) for cell in json.loads(path.read_text())["cells"] if cell["cell_type"] == "code"]
    values = [run_cell(preparse(cell), names) for cell in cells]
    pages = [value._repr_html_() for value in values if hasattr(value, "_repr_html_")]
    assert pages
    # A notebook's bare comparisons are its claims.
    parts = [part for value in values for part in (value if isinstance(value, tuple) else [value])]
    assert not any(part is False for part in parts)
