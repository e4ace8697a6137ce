import itertools
import operator

import numpy as np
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


@pytest.mark.parametrize("compare", [operator.lt, operator.le, operator.gt, operator.ge])
def test_an_order_is_answered_just_when_the_interval_decides_it(compare):
    numbers = [kind(x) for kind in (int, Integer, np.int64) for x in range(7, 12)] + [8.5, Integer(21) / 2]
    others = [(x, [x]) for x in numbers] + [(bounds.Interval(x, x + 1), [x, x + 1]) for x in range(6, 12)]
    for upper, (other, values), turn in itertools.product((8, 10), others, (1, -1)):
        answers = {compare(*(mine, theirs)[::turn]) for mine in range(8, upper + 1) for theirs in values}
        question = (bounds.Interval(8, upper), other)[::turn]
        if len(answers) == 1:
            assert {compare(*question)} == answers
        else:
            with pytest.raises(ValueError, match="only known to lie in"):
                compare(*question)
    assert compare(distance_search(families.hamming_code(2, 3)), 4) == compare(3, 4)
