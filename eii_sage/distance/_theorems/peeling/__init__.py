"""Peel a code into levels along blocks that are found in its matrix, and bound each level by a product.

Take any partition into blocks, and in each block any chain of spaces C_0 ⊃ C_1 ⊃ ... ⊃ 0 that starts with all words. A
non-zero word has a last level i at which all its blocks lie in C_i. Modulo C_(i+1) they form a non-zero word of an
additive code V_i, which is computed from the matrix. So at least d(V_i) blocks weigh at least d(C_i) each. Since this
holds for every partition and all chains, a wrong guess gives a weak bound and never a false one.
"""

from .theorem import peeling

__all__ = ["peeling"]
