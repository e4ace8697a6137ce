"""What Sage's categories of modules add to every code."""

from __future__ import annotations

from collections.abc import Callable
from typing import NoReturn

from .base import CodeOfSymbols

# These take the elements for sums of named monomials. A code's elements are vectors, so they fail or answer wrongly.
NEEDING_MONOMIALS = (
    "addition_table algebra annihilator annihilator_basis echelon_form from_vector invariant_module module_morphism "
    "monomial monomial_or_zero_if_none objgen quotient quotient_module submodule sum_of_monomials sum_of_terms tensor "
    "tensor_square term twisted_invariant_module"
)


class ModuleMethods(CodeOfSymbols):
    def is_finite(self) -> bool:
        """Return ``True``."""
        return True


def _refusal(name: str) -> Callable[..., NoReturn]:
    def refuse(*arguments: object, **options: object) -> NoReturn:
        """Refuse, since Sage's method does not apply to codes."""
        raise NotImplementedError(
            f"Sage's {name}() does not apply to codes; for the vector space, use code.generator_matrix().row_space()"
        )

    return refuse


for _name in NEEDING_MONOMIALS.split():
    setattr(ModuleMethods, _name, _refusal(_name))
