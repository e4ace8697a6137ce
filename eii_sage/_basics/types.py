"""Names for the Sage objects that pass through the package, and for what users may give in their place."""

from __future__ import annotations

import os
from concurrent.futures import Executor
from typing import Protocol, SupportsFloat, SupportsIndex, TypeAlias

from sage.coding.linear_code import AbstractLinearCode
from sage.modules.free_module_element import FreeModuleElement
from sage.rings.finite_rings.finite_field_base import FiniteField
from sage.rings.polynomial.polynomial_element import Polynomial as SagePolynomial
from sage.structure.element import Matrix as SageMatrix
from sage.structure.element import RingElement


class DaskClient(Protocol):
    """A ``distributed.Client``, named without importing Dask."""

    def get_executor(self) -> Executor: ...


Field: TypeAlias = FiniteField
Element: TypeAlias = RingElement
Polynomial: TypeAlias = SagePolynomial
Vector: TypeAlias = FreeModuleElement
Matrix: TypeAlias = SageMatrix
Code: TypeAlias = AbstractLinearCode

IntLike: TypeAlias = SupportsIndex  # a Python, Sage or NumPy integer
FieldLike: TypeAlias = FiniteField | SupportsIndex  # a field or its order
CodeLike: TypeAlias = AbstractLinearCode | SageMatrix  # a code or a generator matrix
Seconds: TypeAlias = SupportsFloat
FileName: TypeAlias = str | os.PathLike[str]
ExecutorLike: TypeAlias = Executor | DaskClient
