import pytest
from sage.rings.integer import Integer

from eii_sage import bounds, distance_search, families


@pytest.mark.parametrize("number", [int, Integer])
def test_an_exact_answer_equals_its_number(number):
    for answer in distance_search(families.hamming_code(2, 3)), bounds.d_opt(n=7, k=4, q=2):
        assert answer == number(3) == answer
        assert answer != number(4)
        assert int(answer) == 3
        assert {answer} == {3}


def test_an_interval_never_passes_for_a_number():
    interval = bounds.Interval(8, 10)
    assert interval != 7
    assert interval == bounds.Interval(8, 10) != bounds.Interval(8, 10, "another reason")
    for question in lambda: interval == 8, lambda: interval != 9, lambda: int(interval):
        with pytest.raises(ValueError, match=r"only known to lie in 8\.\.10"):
            question()
