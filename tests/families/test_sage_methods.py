"""Every method that a code inherits from Sage is right, or refuses with the reason."""

import inspect
import os
import pickle
import subprocess
import sys
from pathlib import Path

import pytest
from inherited_methods import BY_COORDINATES, CHECKS
from sage.coding.linear_code import LinearCode
from small_codes import SMALL_CODES, small_code, width_of

from eii_sage import families, io
from eii_sage.families._sage_methods.modules import NEEDING_MONOMIALS

# Sage's machinery of parents and categories, which knows nothing of codes.
MACHINERY = ("Parent", "CategoryObject", "SageObject", "Module", "Sets.parent_class", "Sets.ParentMethods")
NEEDING_GAP = ("permutation_group", "is_permutation_equivalent", "canonical_forms", "module_composition_factors")
QUICK = ("Reed-Solomon", "additive")


def run(check, code):
    """Run a check, and return the wheel that it lacks, if any."""
    if width_of(code) > 1 and any(CHECKS[name] is check for name in BY_COORDINATES):
        with pytest.raises(ValueError, match="counts coordinates"):
            check(code)
        return None
    try:
        return check(code)
    except ModuleNotFoundError as error:
        wheel = str(error).split("pip install ")[1]
        assert f"`{wheel}`" in (Path(__file__).parents[2] / "docs" / "install.md").read_text(encoding="utf-8")
        return wheel


def sage_owners(code, name):
    return [base for base in type(code).__mro__ if name in vars(base) and base.__module__.startswith("sage.")]


@pytest.mark.parametrize("name", SMALL_CODES)
def test_every_inherited_method_has_a_check(name):
    code = small_code(name)
    inherited = {method: sage_owners(code, method) for method in dir(code) if not method.startswith("_")}
    about_codes = {method for method, owners in inherited.items() if owners and owners[0].__qualname__ not in MACHINERY}
    assert about_codes - set(CHECKS) - set(NEEDING_MONOMIALS.split()) == set()


def test_every_class_of_codes_is_among_the_small_ones():
    def leaves(cls):
        own = [each for each in cls.__subclasses__() if not each.__name__.endswith("_with_category")]
        return {leaf for each in own if each.__module__.startswith("eii_sage") for leaf in leaves(each)} or {cls}

    samples = [small_code(name) for name in SMALL_CODES]
    assert [cls for cls in leaves(families.ExactLinearCode) if not any(isinstance(c, cls) for c in samples)] == []


def test_overriding_methods_take_sages_arguments():
    for code in map(small_code, ("Hamming", "additive", "EII", "punctured", "extended", "zero column")):
        for name in filter(lambda name: sage_owners(code, name), CHECKS):
            ours, theirs = getattr(type(code), name), vars(sage_owners(code, name)[0])[name]
            if inspect.isfunction(ours) and inspect.isfunction(theirs):
                expected = list(inspect.signature(theirs).parameters)
                names = [
                    p.name for p in inspect.signature(ours).parameters.values() if p.kind == p.POSITIONAL_OR_KEYWORD
                ]
                assert expected[: len(names)] == names or set(expected) < set(names), name


@pytest.mark.parametrize(
    "name", [name if name in QUICK else pytest.param(name, marks=pytest.mark.long) for name in SMALL_CODES]
)
def test_inherited_methods_agree_with_the_words(name):
    code = small_code(name)
    for check in dict.fromkeys(CHECKS.values()):
        if name not in QUICK or width_of(code) > 1 or check.__name__ not in NEEDING_GAP:
            run(check, code)
    copy = pickle.loads(pickle.dumps(code))
    assert (copy, hash(copy), repr(copy)) == (code, hash(code), repr(code))


def test_methods_for_other_modules_refuse():
    for name in NEEDING_MONOMIALS.split():
        with pytest.raises(NotImplementedError, match="does not apply to codes"):
            getattr(small_code("EII"), name)([])


def test_a_code_from_a_file_is_sages_linear_code_with_the_engine(tmp_path):
    (path := tmp_path / "code.txt").write_text("1 0 1 1 0\n0 1 0 1 1\n")
    code = io.read_code(path, 2).code
    assert isinstance(code, LinearCode) and isinstance(code, families.ExactLinearCode)
    assert isinstance(code.dual_code(), LinearCode)


def test_covering_radii_from_the_literature():
    assert families.sporadic_code(2, 24, 12).covering_radius() == 4
    assert families.sporadic_code(3, 11, 6).covering_radius() == 2
    assert families.bch_code(2, 31, 16).covering_radius() == 5
    assert families.reed_solomon_code(9, 8, 4).covering_radius() == 4
    with pytest.raises(ValueError, match=r"27\^6 syndromes"):
        families.reed_solomon_code(27, 26, 20).covering_radius()


def test_a_set_that_cuts_symbols_is_punctured_with_a_warning_so_that_old_pickles_open():
    with pytest.warns(UserWarning, match="counts coordinates"):
        assert small_code("additive").punctured({1}).length() == 7


FRESH = """
import os, sys, traceback
import eii_sage, small_codes, inherited_methods

def second_opinion(code):
    assert (code.minimum_distance("gap"), code.weight_distribution("gap")) == (3, [1, 0, 0, 8, 0])

code, checks = eii_sage.families.hamming_code(3, 2), dict.fromkeys(inherited_methods.CHECKS.values())
with_gap = [check for check in checks if check.__name__ in sys.argv]
without_gap = [check for check in checks if check not in with_gap]
for batch in [without_gap, *([check] for check in (second_opinion, *with_gap))]:
    if os.fork() == 0:  # so that no batch finds GAP started by an earlier one
        for check in batch:
            try:
                check(code)
            except Exception as error:
                if "pip install passagemath-" not in str(error):
                    print(traceback.format_exc(), flush=True)
        os._exit(0)
    assert os.wait()[1] == 0, batch
"""


@pytest.mark.long
def test_inherited_methods_work_in_a_fresh_interpreter():
    environment = os.environ | {"PYTHONPATH": os.pathsep.join(sys.path)}
    finished = subprocess.run(
        [sys.executable, "-c", FRESH, *NEEDING_GAP], capture_output=True, text=True, env=environment
    )
    assert (finished.returncode, finished.stdout) == (0, ""), finished.stdout + finished.stderr
