"""The paper's statements on minimum distance, as predicates. Each gives ``None`` where its hypotheses fail."""

from __future__ import annotations

from .. import bounds
from .._basics import IntLike
from ..codes import EIICode
from ._definitions import bare_distance
from ._report import Check, status_of


def has_designed_distance(code: EIICode) -> Check:
    """The distance is exactly the bound of Theorem 15."""
    designed, found = code.designed_distance(), bare_distance(code)
    evidence = f"the designed distance is {designed}, and the true one is {found}"
    return Check("Introduction", "d is the designed distance", status_of(designed == found), evidence)


def obeys_bound_1(code: EIICode) -> bool | None:
    """Bound (1), for a code with local parities."""
    (m, n), h = code.array_shape(), code.u_vector()[0]
    return bare_distance(code) <= bounds.lrc_singleton_distance(m=m, n=n, k=code.dimension(), h=h) if h else None


def obeys_bound_2(code: EIICode) -> bool | None:
    """Bound (2), for a code with local parities, where the value of the bound is known."""
    bound = _bound_2(code)
    return bare_distance(code) <= bound.upper if code.u_vector()[0] and bound.is_exact else None


def has_mds_components(code: EIICode) -> bool:
    """Return whether every horizontal and vertical code is MDS."""
    u = code.u_vector()
    return code.component_distances() == [(a + 1, b + 1) for a, b in zip(u.values(), u.tail_sums()[1:], strict=False)]


def obeys_corollary_16(code: EIICode) -> bool | None:
    """With MDS components and u_t = n, the dimension and the distance follow from u alone."""
    (m, n), u = code.array_shape(), code.u_vector()
    if u.values()[-1] != n or not has_mds_components(code):
        return None
    bound = min((value + 1) * (tail + 1) for value, tail in zip(u.values(), u.tail_sums()[1:], strict=False))
    return code.generator_matrix().rank() == m * n - sum(u) and bare_distance(code) >= bound


def obeys_lemma_17(code: EIICode) -> bool | None:
    """A 1-level code with an optimal row code meets bound (2) if one term of the bound is its designed distance."""
    (m, n), u, q = code.array_shape(), code.u_vector(), code.base_ring()
    if u.values()[1:] != (n,):
        return None
    [(horizontal, vertical)], k0, s0 = code.component_distances(), n - u[0], u.multiplicities()[0]
    if not (_is(bounds.k_opt(n=n, d=horizontal, q=q), k0) and _is(bounds.d_opt(n=n, k=k0, q=q), horizontal)):
        return None
    if not any(_is(bounds.d_opt(n=(m - j) * n, k=(s0 - j) * k0, q=q), horizontal * vertical) for j in range(s0)):
        return None
    return meets_bound_2_with(code, horizontal * vertical)


def obeys_lemma_21(code: EIICode) -> bool | None:
    """A 2-level code with one parity row meets bound (2) with d = 2 d_1, under the lemma's conditions."""
    n, u, q = code.array_shape()[1], code.u_vector(), code.base_ring()
    if u.values()[2:] != (n,) or u.multiplicities()[2] != 1:
        return None
    (u0, u1, _), s1, ((d0, outer), (d1, parity)) = u.values(), u.multiplicities()[1], code.component_distances()
    applies = (
        (outer, parity) == (s1 + 2, 2)
        and 2 * d1 <= (s1 + 2) * d0
        and _is(bounds.k_opt(n=n, d=d0, q=q), n - u0)
        and _is(bounds.d_opt(n=n, k=n - u1, q=q), d1)
        and bounds.d_opt(n=(s1 + 1) * n, k=s1 * (n - u1), q=q).upper <= 2 * d1
    )
    return meets_bound_2_with(code, 2 * d1) if applies else None


def meets_bound_2_with(code: EIICode, distance: int) -> bool:
    """Return whether the code has this distance, and bound (2) allows no more."""
    return bare_distance(code) == distance == _bound_2(code).upper


def _bound_2(code: EIICode) -> bounds.Interval:
    (m, n), local = code.array_shape(), code.component_distances()[0][0]
    return bounds.cadambe_mazumdar(m=m, n=n, k=code.dimension(), d0=local, q=code.base_ring())


def _is(interval: bounds.Interval, value: IntLike) -> bool:
    return bool(interval.lower == interval.upper == value)
