from math import ceil

import pytest
from hypothesis import given
from hypothesis import strategies as st

from eii_sage import bounds


@st.composite
def arrays(draw):
    m, n, q = draw(st.integers(1, 6)), draw(st.integers(2, 20)), draw(st.sampled_from([2, 3, 4, 8]))
    d0 = draw(st.integers(1, n))
    local_dimension = draw(st.integers(1, bounds.k_opt(n=n, d=d0, q=q, tables=False).lower))
    return {"m": m, "n": n, "k": draw(st.integers(1, m * local_dimension)), "d0": d0, "q": q}, local_dimension


@pytest.mark.long
@given(arrays(), st.booleans())
def test_the_bound_is_the_plain_minimum_of_its_terms(array, tables):
    code, r = array
    m, n, k, q = (code[name] for name in "mnkq")
    terms = [bounds.d_opt(n=(m - j) * n, k=k - j * r, q=q, tables=tables) for j in range(ceil(k / r))]
    bound = bounds.cadambe_mazumdar(**code, local_dimension=r, tables=tables)
    assert bound.lower == min(term.lower for term in terms)
    # Long terms go without Delsarte's bound.
    alike = [term for j, term in enumerate(terms) if (m - j) * n <= 40 or "Delsarte" not in term.reason]
    assert min(term.upper for term in terms) <= bound.upper <= min((term.upper for term in alike), default=m * n)


@given(arrays())
def test_the_bounds_are_ordered(array):
    code, r = array
    real = bounds.cadambe_mazumdar(**code, local_dimension=r)
    printed, wide = bounds.cadambe_mazumdar(**code), bounds.cadambe_mazumdar(**code, tables=False)
    assert wide.lower <= printed.lower <= printed.upper <= wide.upper
    assert real.upper <= printed.upper
    assert real.upper <= bounds.lrc_singleton_distance(m=code["m"], n=code["n"], k=code["k"], h=code["n"] - r)


@given(arrays())
def test_bound_1_is_singleton_after_shortening_whole_rows(array):
    code, r = array
    m, n, k = (code[name] for name in "mnk")
    terms = [(m - j) * n - (k - j * r) + 1 for j in range(ceil(k / r))]
    assert bounds.lrc_singleton_distance(m=m, n=n, k=k, h=n - r) == min(terms)


def test_an_unknown_k_star_takes_its_upper_end():
    local = bounds.k_opt(n=15, d=8, q=4, tables=False)
    assert not local.is_exact
    code = {"m": 3, "n": 15, "k": 8, "d0": 8, "q": 4, "tables": False}
    bound = bounds.cadambe_mazumdar(**code)
    assert bound.upper == bounds.cadambe_mazumdar(**code, local_dimension=local.upper).upper
    assert bound.lower == bounds.cadambe_mazumdar(**code, local_dimension=local.lower).lower


@pytest.mark.parametrize(
    ("change", "message"),
    [
        ({"k": 21}, "5 rows of dimension at most 4 cannot hold"),
        ({"d0": 9}, "exceeds the row length"),
        ({"local_dimension": 5}, r"no \[8, 5, 4\] local code"),
        ({"local_dimension": 1}, "cannot hold"),
    ],
)
def test_impossible_codes_are_refused(change, message):
    with pytest.raises(ValueError, match=message):
        bounds.cadambe_mazumdar(**{"m": 5, "n": 8, "k": 8, "d0": 4, "q": 2, **change})
