"""The distance, the weights and what follows from them, all through the distance engine."""

from __future__ import annotations

import math

from sage.coding.linear_code import AbstractLinearCode
from sage.misc.cachefunc import cached_method
from sage.rings.integer import Integer
from sage.rings.integer_ring import ZZ
from sage.rings.polynomial.polynomial_ring_constructor import PolynomialRing
from sage.rings.rational import Rational
from sage.rings.rational_field import QQ

from ..._basics import Element, IntLike, Polynomial, as_int
from ...distance import minimum_distance, weight_distribution
from .base import CodeOfSymbols, needing_wheel
from .covering_radius import covering_radius


class Weights(CodeOfSymbols):
    def minimum_distance(self, algorithm: str | None = None) -> Integer:
        """Return the exact minimum distance, as a Sage integer. It is 0 for the zero code.

        ``algorithm="gap"`` asks Sage's own brute force instead, for a second opinion.
        """
        if algorithm is None:
            return self._distance()
        if algorithm != "gap":
            raise ValueError(
                f'algorithm must be None or "gap", not {algorithm!r}'
                + "; GUAVA's MinimumWeight can answer too high for a code that is not even" * (algorithm == "guava")
            )
        plain = self._for_gap("Sage's algorithm")
        return Integer(plain.minimum_distance(algorithm) if self.dimension() else 0)

    def weight_distribution(self, algorithm: str | None = None) -> list[Integer]:
        """Return the list whose entry w is the number of codewords of weight w. An ``algorithm`` is one of Sage's."""
        if algorithm == "binary" and self.base_ring().order() != 2:
            raise ValueError(f'the algorithm "binary" is for GF(2), not GF({self.base_ring().order()})')
        plain = None if algorithm is None else self._for_gap("Sage's algorithm")
        return list(self._weights() if plain is None or not self.dimension() else plain.weight_distribution(algorithm))

    spectrum = weight_distribution

    @cached_method
    def _distance(self) -> Integer:
        return minimum_distance(self)

    @cached_method
    def _weights(self) -> tuple[Integer, ...]:
        return tuple(weight_distribution(self))

    def relative_distance(self) -> Rational:
        """Return the minimum distance divided by the number of symbols."""
        return self.minimum_distance() * self._width / self.length()

    def support(self) -> list[int]:
        """Return the weights that codewords have."""
        # Sage reduces the counts modulo the characteristic.
        return [weight for weight, count in enumerate(self._weights()) if count]

    def divisor(self) -> Integer:
        """Return the greatest common divisor of the weights."""
        return Integer(math.gcd(*self.support()) or 1)

    def weight_enumerator(self, names: str | tuple[str, ...] | None = None, bivariate: bool = True) -> Polynomial:
        """Return the sum of x^w y^(n - w) over the codewords, w being the weight; or of x^w, if not ``bivariate``."""
        if not bivariate:
            return PolynomialRing(ZZ, names or "x")(self.weight_distribution())
        ring, symbols = PolynomialRing(ZZ, 2, names or "xy"), len(self._weights()) - 1
        return ring({(weight, symbols - weight): count for weight, count in enumerate(self._weights())})

    @cached_method
    def covering_radius(self) -> Integer:
        """Return the largest distance of a word from the code. This takes a table of all the syndromes."""
        self._require_single_coordinates("covering_radius()")
        return Integer(covering_radius(self.parity_check_matrix()))

    def is_projective(self) -> bool:
        """Return whether any two columns of a generator matrix are independent."""
        self._require_single_coordinates("is_projective()")
        # Sage lets one zero column pass.
        return all(self.generator_matrix().columns()) and AbstractLinearCode.is_projective(self)

    def genus(self) -> Integer:
        """Return Duursma's genus, n + 1 - k - d."""
        self._require_single_coordinates("genus()")
        return AbstractLinearCode.genus(self)

    def binomial_moment(self, i: IntLike) -> Integer:
        """Return the number of codewords within a set of i positions, up to scalars, summed over all such sets."""
        self._require_single_coordinates("binomial_moment()")
        size, n = as_int(i, "i", minimum=0), int(self.length())
        if size > n:
            raise ValueError(f"i must be at most the length {n}, not {size}")
        total = sum(self._weights()[weight] * math.comb(n - weight, size - weight) for weight in range(1, size + 1))
        return Integer(total) // (self.base_ring().order() - 1)

    def characteristic_polynomial(self) -> Polynomial:
        """Return q^(n - k) times the product of 1 - x/w over the non-zero weights w of the dual."""
        self._require_single_coordinates("characteristic_polynomial()")
        return PolynomialRing(QQ, "x")(AbstractLinearCode.characteristic_polynomial(self))

    def assmus_mattson_designs(self, t: IntLike, mode: str | None = None) -> list[object] | int:
        """Return the t-designs that the Assmus-Mattson theorem finds, as Sage lists them, or 0."""
        self._require_single_coordinates("assmus_mattson_designs()")
        if self.dimension() in (0, self.length()):
            raise ValueError("the Assmus-Mattson theorem needs non-zero words in the code and in its dual")
        return AbstractLinearCode.assmus_mattson_designs(self, as_int(t, "t", minimum=0), mode)

    def zeta_polynomial(self, name: str = "T") -> Polynomial:
        """Return Duursma's zeta polynomial."""
        self._require_single_coordinates("zeta_polynomial()")
        if not all(self.generator_matrix().columns()) or self.dimension() == self.length():
            raise ValueError("the zeta polynomial needs a dual code of distance at least 2")
        return AbstractLinearCode.zeta_polynomial(self, name)

    def zeta_function(self, name: str = "T") -> Element:
        """Return the zeta polynomial divided by (1 - T)(1 - qT)."""
        numerator = self.zeta_polynomial(name)
        variable = numerator.parent().gen()
        return numerator / ((1 - variable) * (1 - self.base_ring().order() * variable))  # Sage has p for q

    def chinen_polynomial(self) -> Element:
        """Return Chinen's zeta polynomial, for a code over a prime field."""
        self._require_single_coordinates("chinen_polynomial()")
        if self.base_ring().degree() > 1:
            raise NotImplementedError("Sage's chinen_polynomial() is right only over a prime field")
        with needing_wheel("passagemath-symbolics", "chinen_polynomial()"):
            return AbstractLinearCode.chinen_polynomial(self)
