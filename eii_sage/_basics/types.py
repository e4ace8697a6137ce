"""Names for the Sage objects that pass through the package, and for what users may give in their place."""

from __future__ import annotations

import os
from concurrent.futures import Executor
from typing import Protocol, SupportsFloat, SupportsIndex, TypeAlias

# Renamed on import, since mypy allows no isinstance() on an alias of a class that has no types.
from sage.coding.linear_code import AbstractLinearCode as Code
from sage.modules.free_module_element import FreeModuleElement as Vector  # noqa: F401
from sage.rings.finite_rings.finite_field_base import FiniteField as Field
from sage.rings.polynomial.polynomial_element import Polynomial  # noqa: F401
from sage.structure.element import Matrix
from sage.structure.element import RingElement as Element  # noqa: F401


class DaskClient(Protocol):
    """A ``distributed.Client``, named without importing Dask."""

    def get_executor(self) -> Executor: ...


IntLike: TypeAlias = SupportsIndex  # a Python, Sage or NumPy integer
FieldLike: TypeAlias = Field | SupportsIndex  # a field or its order
CodeLike: TypeAlias = Code | Matrix  # a code or a generator matrix
Seconds: TypeAlias = SupportsFloat
FileName: TypeAlias = str | os.PathLike[str]
ExecutorLike: TypeAlias = Executor | DaskClient
