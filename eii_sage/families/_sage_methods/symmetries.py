"""Automorphisms and equivalence: Sage's algorithms, with GAP started and their gaps closed."""

from __future__ import annotations

from typing import TYPE_CHECKING

from sage.coding.linear_code import AbstractLinearCode
from sage.features import FeatureNotPresentError
from sage.matrix.constructor import matrix
from sage.misc.cachefunc import cached_method
from sage.rings.integer import Integer

from ..._basics import Code, Element, require_gap
from .base import CodeOfSymbols, needing_wheel

if TYPE_CHECKING:
    from sage.graphs.graph import Graph
    from sage.groups.perm_gps.permgroup import PermutationGroup_generic
    from sage.structure.sage_object import SageObject


class Symmetries(CodeOfSymbols):
    def permutation_automorphism_group(self, algorithm: str = "partition") -> PermutationGroup_generic:
        """Return the group of the permutations of the coordinates that keep the code, by one of Sage's algorithms."""
        what = "permutation_automorphism_group()"
        plain = _smaller_side(self)._for_gap(what)
        if not plain.dimension():
            from sage.groups.perm_gps.permgroup_named import SymmetricGroup

            return SymmetricGroup(self.length())
        try:
            with needing_wheel("passagemath-groups", what):
                return plain.permutation_automorphism_group(algorithm)
        except FeatureNotPresentError:
            raise NotImplementedError(
                f'this Sage does not find GUAVA for the algorithm {algorithm!r}; "partition" gives the same group'
            ) from None

    @cached_method
    def _canonize(self, equivalence: str) -> SageObject:
        what = "a canonical form or a monomial automorphism"
        plain = self._for_gap(what)
        if self.dimension() in (0, self.length()):
            raise ValueError("Sage's canonical forms and automorphisms need a code with both words and checks")
        with needing_wheel("passagemath-groups", what):
            return plain._canonize(equivalence)

    def automorphism_group_gens(self, equivalence: str = "semilinear") -> tuple[list[Element], Integer]:
        """Return generators and the order of the "permutational", "linear" or "semilinear" automorphism group."""
        generators, order = AbstractLinearCode.automorphism_group_gens(self, equivalence)
        from sage.groups.perm_gps.permgroup import PermutationGroup

        whole = self._canonize(equivalence).get_transporter().parent()
        if equivalence == "permutational":
            # Sage lets zero columns be scaled even here, also those that only arise in its recursion.
            permutations = [each.get_perm() for each in generators if each.get_perm().length()]
            return [whole(perm=each) for each in permutations], PermutationGroup(permutations or [()]).order()
        # Sage scales by the field's generator, which need not be primitive: in a prime field it is 1.
        root, one = self.base_ring().multiplicative_generator(), self.base_ring().one()
        scalings = (whole(v=[root if i in part else one for i in range(self.length())]) for part in _summands(self))
        return generators + [each for each in scalings if root != one and each not in generators], order

    def canonical_representative(self, equivalence: str = "semilinear") -> tuple[Code, Element]:
        """Return the code that stands for all equivalent ones, and the transformation that takes this code there."""
        form, transporter = AbstractLinearCode.canonical_representative(self, equivalence)
        return self._spanned_by(form.generator_matrix()), transporter

    def is_permutation_equivalent(self, other: Code, algorithm: str | None = None) -> bool | tuple[bool, Element]:
        """Return whether permuting the coordinates gives ``other``.

        With ``algorithm="verbose"`` the answer yes is ``(True, p)``, where ``self.permuted_code(p) == other``.
        """
        self._require_single_coordinates("is_permutation_equivalent()")
        if not isinstance(other, AbstractLinearCode) or other.base_ring() is self.base_ring():
            self._require_partner(other)
        if any(getattr(self, name)() != getattr(other, name)() for name in ("base_ring", "length", "dimension")):
            return False
        require_gap("is_permutation_equivalent()")
        from sage.groups.perm_gps.partn_ref.refinement_matrices import MatrixStruct
        from sage.groups.perm_gps.permgroup_named import SymmetricGroup

        # Sage compares only the supports of the words, which is not enough beyond GF(2).
        first, second = _smaller_side(self), _smaller_side(self._spanned_by(other.generator_matrix()))
        if first == second:
            images = list(range(self.length()))
        elif first.weight_distribution() != second.weight_distribution():
            return False
        else:
            words = [MatrixStruct(matrix([word for word in code if word])) for code in (first, second)]
            images = words[0].is_isomorphic(words[1])
        if images is False or algorithm != "verbose":
            return images is not False
        return True, ~SymmetricGroup(self.length())([image + 1 for image in images])

    def module_composition_factors(self, gp: PermutationGroup_generic) -> SageObject:
        """Return GAP's record of the composition factors of the code as a module of the group ``gp``."""
        require_gap("module_composition_factors()")
        if not self.dimension():
            raise ValueError("the zero code has no composition factors")
        from sage.libs.gap.libgap import libgap

        # Sage fails on a group that leaves out the last positions, and passes the module to GAP as text.
        generators, rows = gp.gens() or [gp.one()], self.systematic_generator_matrix()
        if not all(map(self.is_permutation_automorphism, generators)):
            raise ValueError("gp must be a group of automorphisms of the code")
        orders = (self._column_order(~each) for each in generators)
        actions = [rows.matrix_from_columns([order[i] for i in self.information_set()]) for order in orders]
        return libgap.eval("MTX.CompositionFactors")(libgap.GModuleByMats(actions, self.base_ring()))

    def is_permutation_automorphism(self, g: Element) -> bool:
        """Return whether permuting the coordinates by ``g`` keeps the code."""
        return self._contains_rows(self.generator_matrix().matrix_from_columns(self._column_order(g)))

    def cosetGraph(self) -> Graph:
        """Return the graph of the cosets, in which those that differ by a word of weight 1 are neighbours."""
        self._require_single_coordinates("cosetGraph()")
        with needing_wheel("passagemath-graphs", "cosetGraph()"):
            return AbstractLinearCode.cosetGraph(self)


def _smaller_side(code: Code) -> Code:
    """Return the code or its dual, whichever has fewer words. Permutations act alike on both."""
    return code if 2 * code.dimension() <= code.length() else code.dual_code()


def _summands(code: Code) -> list[set[int]]:
    """Return the positions of each summand, when the code is split into a direct sum as far as it can be."""
    parts = [{position} for position in range(code.length())]
    for row in code.systematic_generator_matrix():
        joined = set().union(*(part for part in parts if not part.isdisjoint(row.support())))
        parts = [part for part in parts if part.isdisjoint(joined)] + [joined]
    return parts
