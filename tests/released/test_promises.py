"""Programs written against commit 989aa12 keep working, and its pickles open whole."""

import inspect

import pytest
import released_promises as released
from sage.version import version

POSITIONAL = ("POSITIONAL_ONLY", "POSITIONAL_OR_KEYWORD")
SUBSPACES = released.frozen("subspaces")
PICKLES = released.frozen("pickles")


def breaks(old, new):
    """Return the ways in which a call that fitted the parameters ``old`` could fail or change with ``new``."""
    found, by_name = [], {name: rest for name, *rest in new}
    for place, (name, kind, *default) in enumerate(old):
        if kind.startswith("VAR_"):
            found += [f"{name} is gone"] * all(other != kind for _, other, *_ in new)
        elif name not in by_name:
            found.append(f"{name} is gone")
        elif kind in POSITIONAL and [name, kind] not in [entry[:2] for entry in new[place : place + 1]]:
            found.append(f"{name} has moved")
        elif default and by_name[name][1:] != default:
            found.append(f"the default of {name} has changed")
    known = {name for name, *_ in old}
    required = [name for name, kind, *default in new if not default and not kind.startswith("VAR_")]
    return found + [f"{name} is new and required" for name in required if name not in known]


def test_every_name_and_argument_is_still_there():
    problems = []
    for path, old in released.frozen("interface").items():
        place, name = path.rsplit(".", 1)
        owner = released.lookup(place) if "." in place else released.eii_sage
        if name not in (released.members(owner) if inspect.isclass(owner) else owner.__all__):
            problems.append(f"{path} is gone")
        # A wrapper that only passed its arguments on promised what Sage's own method takes.
        elif old is not None and [entry[0] for entry in old] != ["self", "arguments", "options"]:
            new = released.parameters(released.function_of(getattr(owner, name)))
            problems += [f"{path}: {problem}" for problem in breaks(old, new)]
    assert not problems, "\n".join(problems)


@pytest.mark.parametrize(
    ("changed", "expected"),
    [
        (lambda a, b=1, d=0, *, c=2, e=3: 0, []),
        (lambda a, b=1: 0, ["c is gone"]),
        (lambda a, *, b=1, c=2: 0, ["b has moved"]),
        (lambda a, d=0, b=1, *, c=2: 0, ["b has moved"]),
        (lambda a, b=1, *, c=3: 0, ["the default of c has changed"]),
        (lambda a, b=1, *, c=2, d: 0, ["d is new and required"]),
    ],
)
def test_the_comparison_notices_each_kind_of_break(changed, expected):
    assert breaks(released.parameters(lambda a, b=1, *, c=2: 0), released.parameters(changed)) == expected


def test_every_flag_is_still_there():
    now = released.flags()
    for command, flags in released.frozen("flags").items():
        for name, old in flags.items():
            new, where = now[command].get(name), f"eii-sage {command} {name}"
            assert new is not None, where
            assert (old["values"], new["values"]) in {(old["values"],) * 2, (None, "?"), (None, "+"), ("+", "*")}, where
            assert old["required"] or (not new["required"] and new["default"] == old["default"]), where
            assert new["choices"] is None or set(old["choices"] or [None]) <= set(new["choices"]), where
        assert not [name for name, new in now[command].items() if new["required"] and name not in flags], command


@pytest.mark.parametrize(
    "calls",
    [
        pytest.param([call for call in SUBSPACES if "Table I" not in call][::16], id="some"),
        pytest.param(SUBSPACES, id="all", marks=pytest.mark.long),
    ],
)
def test_calls_return_the_same_subspaces(calls):
    assert not [call for call in calls if released.fingerprint(released.evaluate(call)) != SUBSPACES[call]]


@pytest.mark.skipif(int(version.split(".")[0]) < 10, reason="Sage 9 cannot read the matrices that Sage 10 pickles")
@pytest.mark.parametrize("call", PICKLES)
def test_pickles_open_whole(call):
    assert released.behaviour(released.unpack(PICKLES[call]["pickle"])) == PICKLES[call]["is"]
