"""Compile every Cython module of ``eii_sage._kernel``. The rest of the build is in pyproject.toml."""

from pathlib import Path

from Cython.Build import cythonize
from setuptools import Extension, setup

KERNEL = Path("eii_sage/_kernel")

# No -march flag: vector code is chosen at run time, so one wheel serves every processor of its architecture.
# No fused multiply-add either: machines that share a search must round their cost estimates alike.
extensions = [
    Extension(
        ".".join(source.with_suffix("").parts),
        [source.as_posix()],
        depends=[header.as_posix() for header in sorted(KERNEL.rglob("*.hpp"))],
        include_dirs=[source.parent.as_posix(), KERNEL.as_posix()],
        language="c++",
        extra_compile_args=["-std=c++17", "-O3", "-g0", "-ffp-contract=off"],
    )
    for source in sorted(KERNEL.rglob("*.pyx"))
]

setup(ext_modules=cythonize(extensions, build_dir="build", language_level=3), options={"build_ext": {"parallel": 2}})
