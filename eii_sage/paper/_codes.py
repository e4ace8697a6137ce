"""Every code of the paper, by the number of its statement."""

from __future__ import annotations

import functools
import re
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from typing import NamedTuple

from sage.matrix.constructor import matrix

from .. import families
from .._basics import Code, Matrix, as_field
from ..codes import EIICode, EIIProductCode, EIIReedSolomonCode
from ..families import parity_code, reed_solomon_code
from ._constructions import in_range, lemma17_code, lemma19_code, lemma21_code, rival_code
from ._statements import STATEMENTS, TABLE_ROWS, as_statement
from ._table import DATA_ROWS_OF_ROW_22, ROWS_1_TO_21, row_22

_EQUATION_10 = "11111111 11011000 10110100 01110010 00001001 00000101 00000011 00000001"
_RS = "Reed-Solomon codes have the zeros 1, α, α^2, ..., and symbols are written in the basis 1, α, α^2, ..."


class _Parameter(NamedTuple):
    default: int
    least: int
    most: int | None


@dataclass(frozen=True)
class _Recipe:
    build: Callable[..., EIICode]
    choices: str = ""
    parameters: Mapping[str, _Parameter] = field(default_factory=dict)


def code(statement: str | int, variant: str | None = None, **parameters: int) -> EIICode:
    """Return a code of the paper.

    INPUT:

    - ``statement`` -- a name such as ``"Example 23"`` or ``"Table I row 4"``, or a statement's number
    - ``variant`` -- which code, where the statement has several; ``"Example 7 (b)"`` says the same in one string
    - ``parameters`` -- those that the paper leaves free, ``m``, ``n`` or ``j``. A row of Table I has by default its
      largest m, or 33 where there is no limit.

    :func:`code_names` lists the codes, and :func:`choices` says what was chosen where the paper leaves it open.

    EXAMPLES::

        >>> from eii_sage import paper
        >>> paper.code("Example 23")
        [80, 19] 2-level EII code over GF(2)
        >>> paper.code("Example 7", "b")
        [49, 16] 1-level EII-PC code over GF(2)
        >>> paper.code("Table I row 3", m=5)
        [80, 15] 1-level EII code over GF(2)
    """
    name = code_name(statement, variant)
    free = _RECIPES[name].parameters
    for unknown in parameters.keys() - free.keys():
        raise ValueError(f"{name} has no free parameter {unknown}" + (f", only {', '.join(free)}" if free else ""))
    values = (in_range(parameters.get(key, default), key, least, most) for key, (default, least, most) in free.items())
    return _built(name, *values)


def code_names() -> list[str]:
    """Return the names that :func:`code` takes, in the order of the paper.

    EXAMPLES::

        >>> from eii_sage import paper
        >>> paper.code_names()[:4]
        ['Example 3', 'Example 5', 'Example 7 (a)', 'Example 7 (b)']
    """
    return sorted(_RECIPES, key=lambda name: STATEMENTS.index(split_name(name)[0]))


def choices(statement: str | int, variant: str | None = None) -> str:
    """Return what was chosen where the paper leaves a code open or misprints it. The true distance can depend on it.

    EXAMPLES::

        >>> from eii_sage import paper
        >>> paper.choices("Example 46", "b")
        'u has 5 where the paper prints 4.'
    """
    return _RECIPES[code_name(statement, variant)].choices


def code_name(statement: str | int, variant: str | None = None) -> str:
    """Return the entry of :func:`code_names` that the arguments stand for."""
    if variant is None and isinstance(statement, str):
        statement, variant = split_name(statement)
    statement = as_statement(statement)
    names = {(split_name(name)[1] or "").lower(): name for name in _RECIPES if split_name(name)[0] == statement}
    if not names:
        raise ValueError(f"{statement} defines no single code")
    wanted = "" if variant is None else str(variant).lower().strip("() ")
    if wanted not in names:
        problem = "has several codes" if variant is None else f"has no variant {variant!r}"
        raise ValueError(f"{statement} {problem}; choose from {', '.join(map(repr, names.values()))}")
    return names[wanted]


def equation_10() -> Matrix:
    """Return the 8 x 8 matrix of coefficients of Example 14."""
    return matrix(as_field(2), [[int(digit) for digit in row] for row in _EQUATION_10.split()])


def split_name(name: str) -> tuple[str, str | None]:
    """Return the statement and the variant in the name of a code."""
    parts = re.fullmatch(r"(.*\d)[\s(-]*([A-Za-z]+)\)?\s*", name)
    return (parts[1], parts[2]) if parts else (name, None)


@functools.lru_cache(maxsize=128)
def _built(name: str, *values: int) -> EIICode:
    return _RECIPES[name].build(*values)


def _u(*runs: tuple[int, int]) -> list[int]:
    return [value for value, count in runs for _ in range(count)]


def _bch(n: int, *redundancies: int) -> list[Code]:
    return families.bch_chain(2, n, extended=n % 2 == 0).codes(redundancies)


def _from_equation_10(*u: int) -> _Recipe:
    return _Recipe(lambda: EIIProductCode.from_coefficients(equation_10(), 8, u))


def _example_11() -> EIICode:
    vertical = [parity_code(2, 5), reed_solomon_code(4, 5, 3), reed_solomon_code(16, 5, 2)]
    return EIICode((4, 4, 8, 10, 15), _bch(15, 4, 8, 10), vertical)


def _example_24(m: int) -> EIICode:
    return lemma21_code(families.bch_chain(4, 15, offset=0).codes([10, 12]), s0=m - 2, s1=1)


def _example_25() -> EIICode:
    vertical = [parity_code(2, 16), reed_solomon_code(16, 16, 14), reed_solomon_code(16, 16, 11)]
    return EIICode(_u((1, 11), (5, 3), (9, 1), (16, 1)), _bch(16, 1, 5, 9), vertical)


def _example_26(*counts: int) -> _Recipe:
    def build() -> EIICode:
        vertical = [reed_solomon_code(64, 65, sum(counts[:level])) for level in (4, 3, 2, 1)]
        u = _u(*zip((1, 3, 5, 7, 9), counts, strict=True))
        return EIICode(u, families.cyclic_mds_chain(8).codes([1, 3, 5, 7]), vertical)

    return _Recipe(build, f"The row codes are the cyclic MDS codes with zeros β^-i, ..., β^i, which are nested. {_RS}")


def _example_27(runs: list[tuple[int, int]], vertical: Callable[[], list[Code]], note: str = "") -> _Recipe:
    values = [value for value, _ in runs if value < 16]
    return _Recipe(
        lambda: EIICode(_u(*runs), families.reed_solomon_chain(16, 16).codes(values), vertical()), note + _RS
    )


def _long_rs(*dimensions: int) -> list[Code]:
    return [reed_solomon_code(256, 256, k) for k in dimensions]


def _example_33() -> EIICode:
    vertical = [parity_code(16, 4), reed_solomon_code(16, 4, 2), families.repetition_code(16, 4)]
    return EIICode((4, 8, 10, 15), families.reed_solomon_chain(16, 15).codes([4, 8, 10]), vertical)


def _example_33_binary() -> EIICode:
    vertical = [parity_code(2, 4), reed_solomon_code(4, 4, 2), families.repetition_code(2, 4)]
    return EIICode((4, 8, 10, 15), _bch(15, 4, 8, 10), vertical)


def _example_46_a() -> EIICode:
    vertical = [reed_solomon_code(2**11, 16, 11), reed_solomon_code(16, 16, 5)]
    return EIICode(_u((1, 5), (5, 6), (16, 5)), _bch(16, 1, 5), vertical)


def _example_49() -> EIIProductCode:
    return EIIProductCode((1, 1, 1, 1, 7, 7, 7, 7), _bch(8, 1, 7), _bch(8, 0, 4))


def _example_53(n: int) -> EIICode:
    return EIIReedSolomonCode(2 ** n.bit_length(), n, (1, 3))


def _table_recipes() -> dict[str, _Recipe]:
    recipes = {}
    for name, row in zip(TABLE_ROWS, ROWS_1_TO_21, strict=False):
        heights = row.heights()
        m = _Parameter(heights[-1], heights[0], row.m or row.largest_m)
        note = _RS if row.dv > row.parity_rows else "V_0 is that of families.sporadic_code."
        recipes[name] = _Recipe(row.code, note, {"m": m})
    j = _Parameter(8, DATA_ROWS_OF_ROW_22[0], DATA_ROWS_OF_ROW_22[-1])
    return {**recipes, TABLE_ROWS[-1]: _Recipe(lambda j: row_22(j).code(17), _RS, {"j": j})}


_EXAMPLE_11 = _Recipe(_example_11, _RS)
_EXAMPLE_14 = _from_equation_10(1, 1, 1, 1, 4, 4, 4, 7)
_EXAMPLE_43 = _from_equation_10(1, 1, 1, 1, 4, 4, 4, 8)
_NOT_CYCLIC = "V_1 is the cyclic [7, 4] Hamming code with a parity bit, since no binary [8, 4, 4] code is cyclic."
_RECIPES: dict[str, _Recipe] = {
    "Example 3": _Recipe(
        lambda: EIICode((4, 4, 8, 8, 8), _bch(15, 4), [reed_solomon_code(16, 5, 2)]),
        "Column j stands for x^j in C_0 and row i for x^i in V_0, as the printed array requires.",
    ),
    "Example 5": _Recipe(lambda: lemma17_code(_bch(8, 4)[0], reed_solomon_code(16, 5, 2))),
    "Example 7 (a)": _Recipe(
        lambda: lemma17_code(_bch(7, 3)[0], reed_solomon_code(16, 7, 4)), f"The Hamming code is cyclic. {_RS}"
    ),
    "Example 7 (b)": _Recipe(lambda: EIIProductCode((3, 3, 3, 3, 7, 7, 7), _bch(7, 3), _bch(7, 3))),
    "Example 10": _Recipe(
        lambda: EIICode((4, 4, 8, 15), _bch(15, 4, 8), [parity_code(2, 4), reed_solomon_code(16, 4, 2)]), _RS
    ),
    "Example 11": _EXAMPLE_11,
    "Example 14": _EXAMPLE_14,
    "Example 18": _Recipe(ROWS_1_TO_21[0].code, "u ends in 16, not 11.", {"m": _Parameter(2, 2, None)}),
    "Example 20": _Recipe(lambda: lemma19_code(4, m=17, s1=9), _RS),
    "Example 22": _Recipe(
        lambda: EIICode((1, 1, 4, 4, 8), _bch(8, 1, 4), [parity_code(2, 5), reed_solomon_code(8, 5, 2)]), _RS
    ),
    "Example 23": _Recipe(
        lambda: EIICode((9, 9, 11, 16, 16), _bch(16, 9, 11), [reed_solomon_code(32, 5, 3), reed_solomon_code(4, 5, 2)]),
        _RS,
    ),
    "Example 24": _Recipe(
        _example_24,
        f"The zeros of the BCH codes start at β^0, and V_0 is over GF(4)^3, not GF(2)^3. {_RS}",
        {"m": _Parameter(3, 3, 17)},
    ),
    "Example 25 (II)": _Recipe(
        lambda m: rival_code(b=5, mu=6, m=m), f"C_3 is the [32, 6, 16] code. {_RS}", {"m": _Parameter(8, 6, 33)}
    ),
    "Example 25 (EII)": _Recipe(_example_25, _RS),
    "Example 26 (II)": _example_26(17, 16, 16, 16, 0),
    "Example 26 (EII)": _example_26(20, 20, 10, 4, 11),
    "Example 27 (I)": _example_27(
        [(2, 254), (4, 1), (8, 1)],
        lambda: [None, parity_code(16, 256), *_long_rs(254)],
        "V_1 is over GF(16)^4, not GF(16)^8. ",
    ),
    "Example 27 (II)": _example_27(
        [(1, 216), (3, 20), (5, 7), (16, 13)],
        lambda: [families.mds_additive_code(16, 11, 256, 243), *_long_rs(236, 216)],
        "V_0 is four Reed-Solomon codes over GF(256) and one over GF(4096), side by side. ",
    ),
    "Example 27 (III)": _example_27([(1, 143), (3, 99), (5, 9), (7, 5)], lambda: [None, *_long_rs(251, 242, 143)]),
    "Example 29": _EXAMPLE_11,
    "Example 31": _EXAMPLE_11,
    "Example 33": _Recipe(_example_33, f"V_1 is a Reed-Solomon code over GF(16), twice. {_RS}"),
    "Example 33 (binary)": _Recipe(_example_33_binary, f"This is the code in the text after the example. {_RS}"),
    "Example 34": _Recipe(lambda: EIIReedSolomonCode(8, 7, (2, 4)), "Column j stands for x^j."),
    "Example 39": _EXAMPLE_14,
    "Example 43": _EXAMPLE_43,
    "Example 43 (II)": _EXAMPLE_14,
    "Example 43 (EII)": _EXAMPLE_43,
    "Example 45": _EXAMPLE_14,
    "Example 45 (transposed)": _from_equation_10(0, 1, 1, 1, 4, 4, 4, 8),
    "Example 46 (a)": _Recipe(
        _example_46_a, f"u has 5 where the paper prints 4. V_0 is a Reed-Solomon code over GF(2048). {_RS}"
    ),
    "Example 46 (b)": _Recipe(
        lambda: EIIProductCode(_u((1, 5), (5, 6), (16, 5)), _bch(16, 1, 5), _bch(16, 5, 11)),
        "u has 5 where the paper prints 4.",
    ),
    "Example 49": _Recipe(_example_49, _NOT_CYCLIC),
    "Example 49 (transposed)": _Recipe(lambda: _example_49().transpose(), _NOT_CYCLIC),
    "Example 51": _Recipe(lambda: EIIReedSolomonCode(2, 4, (1, 1, 1, 4)), "The field is GF(2)."),
    "Example 53": _Recipe(
        _example_53, "The field is the smallest GF(2^b) with 2^b > n.", {"n": _Parameter(4, 4, None)}
    ),
    "Example 54": _Recipe(lambda: EIIReedSolomonCode(4, 4, (1, 1, 2, 4))),
    **_table_recipes(),
}
