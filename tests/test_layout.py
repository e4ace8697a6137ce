"""A part uses another only through its ``__init__``, and only downward."""

import ast
import importlib.util
import tomllib
from pathlib import Path

import pytest

import eii_sage

PACKAGE = Path(eii_sage.__file__).parent
SETTINGS = tomllib.loads((Path(__file__).parent.parent / "pyproject.toml").read_text(encoding="utf-8"))
(LAYERS,) = (each["layers"] for each in SETTINGS["tool"]["importlinter"]["contracts"] if each["type"] == "layers")
DEPTH = {part.strip("() "): depth for depth, layer in enumerate(LAYERS) for part in layer.split("|")}
REGISTRIES = {"DECODERS", "ENCODERS"}


def imports(node, function=None):
    """Yield each import statement with the name of the function that holds it."""
    for child in ast.iter_child_nodes(node):
        if isinstance(child, ast.Import | ast.ImportFrom):
            yield child, function
        elif not isinstance(child, ast.expr):
            yield from imports(child, child.name if isinstance(child, ast.FunctionDef) else function)


def targets(statement, package):
    """Yield the dotted path of each thing imported."""
    for alias in statement.names:
        if isinstance(statement, ast.Import):
            yield f"{alias.name}.".split(".")
        else:
            module = importlib.util.resolve_name("." * statement.level + (statement.module or ""), package)
            yield [*module.split("."), alias.name]


def is_file_of(part, name):
    return (PACKAGE / part / name / "__init__.py").exists() or any((PACKAGE / part).glob(f"{name}.py*"))


def is_offered(part, name):
    statements = imports(ast.parse((PACKAGE / part / "__init__.py").read_text(encoding="utf-8")))
    return any((alias.asname or alias.name) == name for statement, _ in statements for alias in statement.names)


def violations(source, package):
    own = [*package.split("."), None][1]
    for statement, function in imports(ast.parse(source)):
        for top, part, *inside in targets(statement, package):
            if top != "eii_sage" or part == own or part not in DEPTH:
                continue
            if len(inside) > 1 or (inside and is_file_of(part, inside[0]) and not is_offered(part, inside[0])):
                yield f"line {statement.lineno} reaches into {part}"
            if own is None or DEPTH[part] > DEPTH[own]:
                continue
            draws = part == "plots" and function == "plot"
            registers = part == "codecs" and function and inside and inside[0].rsplit("_")[-1] in REGISTRIES
            if not (draws or registers):
                yield f"line {statement.lineno} imports {part} upward"


def test_imports_go_downward_and_through_doors():
    found = [
        f"{path.relative_to(PACKAGE)}: {violation}"
        for path in sorted(PACKAGE.rglob("*.py"))
        for violation in violations(
            path.read_text(encoding="utf-8"), ".".join(path.relative_to(PACKAGE.parent).parts[:-1])
        )
    ]
    assert not found, "\n".join(found)


def test_every_folder_has_its_place_in_the_order():
    assert {path.parent.name for path in PACKAGE.glob("*/__init__.py")} <= set(DEPTH)


@pytest.mark.parametrize(
    ("source", "expected"),
    [
        ("from ..families import Chain\nfrom ._eii import EIICode\nimport numpy", None),
        ("def plot():\n from .. import plots", None),
        ("def __init__():\n from ..codecs import DECODERS", None),
        ("from ..families._chain import Chain", "reaches into families"),
        ("from ..families import _chain", "reaches into families"),
        ("import eii_sage._basics.fields", "reaches into _basics"),
        ("from .. import plots", "imports plots upward"),
        ("def draw():\n from ..plots import layout", "imports plots upward"),
        ("from ..codecs import DECODERS", "imports codecs upward"),
        ("def decode():\n from ..codecs import RankDecoder", "imports codecs upward"),
        ("if TYPE_CHECKING:\n from ..search import BestCode", "imports search upward"),
    ],
)
def test_the_check_notices_each_kind_of_violation(source, expected):
    assert [text.split(" ", 2)[2] for text in violations(source, "eii_sage.codes")] == [expected] * bool(expected)
