"""What all of the package's decoders share."""

from __future__ import annotations

from sage.categories.cartesian_product import cartesian_product
from sage.coding.decoder import Decoder
from sage.modules.free_module import VectorSpace
from sage.rings.finite_rings.finite_field_constructor import GF
from sage.rings.integer import Integer

from .._basics import Code, IntLike, as_int


class PackageDecoder(Decoder):
    """A decoder that tells a code whether to register it and whether to list it."""

    @classmethod
    def _applies_to(cls, code: Code) -> bool:
        """Say from the class of a code that is still being built whether it can be asked for this decoder."""
        return True

    @classmethod
    def _is_offered_for(cls, code: Code) -> bool:
        """Say whether the decoder works on this code with no arguments, and in reasonable time."""
        return True


class ErasureDecoder(PackageDecoder):
    """A decoder of a word or of a pair ``(word, erasure_vector)``."""

    _decoder_type = {"hard-decision", "error-erasure", "might-fail", "might-error"}
    _name: str

    def __init__(self, code: Code) -> None:
        if not isinstance(code, Code):
            raise TypeError(f"code must be a linear code, not {type(code).__name__}")
        spaces = [code.ambient_space(), VectorSpace(GF(2), code.length())]
        Decoder.__init__(self, code, cartesian_product(spaces), code._default_encoder_name)

    def __eq__(self, other: object) -> bool:
        return isinstance(other, type(self)) and self.code() == other.code()

    def __hash__(self) -> int:
        return hash((self._name, self.code().length(), self.code().dimension()))

    def __reduce__(self) -> tuple[object, ...]:
        return type(self), (self.code(),)

    def _repr_(self) -> str:
        return f"{self._name} decoder for {self.code()}"

    def _latex_(self) -> str:
        return rf"\textnormal{{{self._name} decoder for }}{self.code()._latex_()}"


def radius_within(distance: int, number_erasures: IntLike | None) -> Integer:
    """Return the most errors x with 2x + y below ``distance``, for y erasures."""
    erasures = 0 if number_erasures is None else as_int(number_erasures, "number_erasures", minimum=0)
    if erasures >= distance:
        raise ValueError(f"the decoder is sure to correct {distance - 1} erasures, not {erasures}")
    return Integer((distance - 1 - erasures) // 2)


def separation(code: Code) -> int:
    """Return the minimum distance; for the zero code, a number that puts every word within the radius."""
    return int(code.minimum_distance() or 2 * code.length() + 1)
