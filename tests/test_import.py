import importlib.util
import os
import subprocess
import sys

import pytest

from eii_sage._basics import libgap_with_guava


def test_without_sage_the_import_says_what_to_run():
    program = "import sys; sys.modules['sage'] = None; import eii_sage"
    error = subprocess.run([sys.executable, "-c", program], capture_output=True, text=True, check=False).stderr
    assert 'pip install ".[passagemath]"' in error
    assert "sage -pip install ." in error


@pytest.mark.long
def test_sages_brute_force_works_before_anything_else_has_started_gap():
    program = "import eii_sage; print(eii_sage.families.hamming_code(4, 2).minimum_distance(algorithm='gap'))"
    assert subprocess.run([sys.executable, "-c", program], capture_output=True, text=True, check=True).stdout == "3\n"


def test_a_source_folder_that_is_not_compiled_says_so():
    program = "import sys; sys.modules['eii_sage._kernel.distance.search'] = None; import eii_sage"
    error = subprocess.run([sys.executable, "-c", program], capture_output=True, text=True, check=False).stderr
    assert "start Python in another folder" in error


@pytest.mark.skipif(importlib.util.find_spec("sage.all") is None, reason="needs upstream SageMath")
@pytest.mark.parametrize("first", ["eii_sage", "sage.all"])
def test_a_system_sage_in_a_virtual_environment_never_crashes_in_gap(first, tmp_path):
    # With no saved workspace in DOT_SAGE, GAP has to find its library.
    environment = {**{k: v for k, v in os.environ.items() if k != "SAGE_LOCAL"}, "DOT_SAGE": str(tmp_path)}
    program = f"import {first}, eii_sage; print(eii_sage.bounds.d_opt(n=24, k=8, q=2))"
    answer = subprocess.run(
        [sys.executable, "-c", program], capture_output=True, text=True, env=environment, check=True
    )
    is_found = first == "eii_sage" and libgap_with_guava() is not None
    assert answer.stdout.strip() in (["8"] if is_found else ["8", "8..10"])
