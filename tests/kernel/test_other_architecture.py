"""The vector path of the other architecture, under emulation. This machine's own paths are tested through Python."""

import platform
import shutil
import subprocess
from pathlib import Path

import pytest

HERE = Path(__file__).parent
OTHER, PATH_NAME = ("aarch64", "neon") if platform.machine() == "x86_64" else ("x86_64", "avx2")
COMPILER, EMULATOR = f"{OTHER}-linux-gnu-g++", f"qemu-{OTHER}"


@pytest.mark.skipif(not (shutil.which(COMPILER) and shutil.which(EMULATOR)), reason=f"needs {COMPILER} and {EMULATOR}")
@pytest.mark.long
def test_the_other_vector_path_agrees_with_byte_arithmetic(tmp_path):
    program, kernel = tmp_path / "check", HERE.parent.parent / "eii_sage" / "_kernel" / "distance"
    source = HERE / "vector_paths_check.cpp"
    subprocess.run([COMPILER, "-std=c++17", "-O2", "-static", f"-I{kernel}", source, "-o", program], check=True)
    result = subprocess.run([EMULATOR, "-cpu", "max", program], capture_output=True, text=True, check=False)
    assert (result.stdout.split(), result.returncode) == ([PATH_NAME, "portable"], 0)
