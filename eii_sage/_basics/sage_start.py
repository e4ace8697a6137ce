"""Start whichever Sage is installed: upstream SageMath or the passagemath wheels."""

from __future__ import annotations

import contextlib
import functools
import importlib
import importlib.util
import os
import sys
from pathlib import Path
from typing import Any

_NO_SAGE = """eii_sage needs SageMath, and this Python has none. In the eii_sage source folder, run one of:

    pip install ".[passagemath]"    to get Sage as wheels, in this Python
    sage -pip install .             to use a SageMath that you already have (for Debian's, see docs/install.md)
"""
_NOT_COMPILED = f"""Python found eii_sage's source in {Path(__file__).parents[2]}, which is not compiled.
If you have installed eii_sage, start Python in another folder. To work in this one, install with `pip install -e .`
"""


def _import_first(*names: str) -> bool:
    for name in names:
        if importlib.util.find_spec(name) is not None:
            importlib.import_module(name)
            return True
    return False


def _start_sage() -> bool:
    if importlib.util.find_spec("sage") is None:
        return False
    # In a virtual environment, a Sage from the system looks for GAP inside that environment, and then crashes.
    spec = importlib.util.find_spec("sage.all")
    if spec and spec.origin and sys.prefix != sys.base_prefix and not Path(spec.origin).is_relative_to(sys.prefix):
        settings = importlib.import_module("sage_conf") if importlib.util.find_spec("sage_conf") else None
        if Path(spec.origin).is_relative_to(sys.base_prefix) and not hasattr(settings, "SAGE_LOCAL"):
            os.environ.setdefault("SAGE_LOCAL", sys.base_prefix)
    return _import_first("sage.all", "sage.all__sagemath_modules")


def _gap_is_lost() -> bool:
    """Say whether Sage, started before this package could direct it, looks for GAP's library where there is none."""
    settings = importlib.import_module("sage.env")
    folders = [getattr(settings, name, None) for name in ("GAP_LIB_DIR", "GAP_SHARE_DIR")]
    return all(folder and not Path(folder, "lib", "init.g").exists() for folder in folders)


if not _start_sage():
    raise ImportError(_NO_SAGE)
try:
    from .. import _kernel  # noqa: F401
except ModuleNotFoundError:
    raise ImportError(_NOT_COMPILED) from None


@functools.cache
def libgap_with_guava() -> Any | None:
    """Return Sage's ``libgap`` with the GUAVA package loaded, or ``None`` where either is not installed."""
    if _gap_is_lost():
        return None
    try:
        _import_first("sage.all__sagemath_gap")
        from sage.libs.gap.libgap import libgap
    except ImportError:
        return None
    return libgap if str(libgap.eval('LoadPackage("guava", false)')) == "true" else None


def require_gap(purpose: str) -> None:
    """Start GAP. Under passagemath, Sage's own imports of it fail unless this came first."""
    if not _gap_is_lost():
        with contextlib.suppress(ImportError):
            _import_first("sage.all__sagemath_gap")
            importlib.import_module("sage.libs.gap.libgap")
            return
    raise ImportError(f"{purpose} needs GAP, which this Sage cannot find; the manual's page on installing says more")
