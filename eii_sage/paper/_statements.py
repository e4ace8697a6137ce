"""The names of the paper's statements, and what users may type for them."""

from __future__ import annotations

import re

from .._basics import IntLike, as_int

CITATION = (
    'Mario Blaum, "Extended Integrated Interleaved Codes over any Field with Applications to Locally Recoverable Codes"'
)

_NUMBERS_OF_KIND = {
    "Definition": (1, 2, 6, 9, 13),
    "Lemma": (4, 8, 12, 17, 19, 21, 30, 41, 52),
    "Theorem": (15, 32, 35, 37, 42, 44, 47),
    "Corollary": (16, 36, 38, 40, 48, 50),
    "Algorithm": (28,),
}
_KIND_OF_NUMBER = {number: kind for kind, numbers in _NUMBERS_OF_KIND.items() for number in numbers}

NUMBERED = tuple(f"{_KIND_OF_NUMBER.get(number, 'Example')} {number}" for number in range(1, 55))
TABLE_ROWS = tuple(f"Table I row {row}" for row in range(1, 23))
OPEN_PROBLEM = "Open problem"
# In the order of the paper.
STATEMENTS = (
    NUMBERED[0],
    "Bound (1)",
    "Bound (2)",
    "Introduction",
    *NUMBERED[1:5],
    "Equation (4)",
    *NUMBERED[5:20],
    *TABLE_ROWS,
    *NUMBERED[20:24],
    "Construction C_II",
    *NUMBERED[24:],
    OPEN_PROBLEM,
)


def _key(name: str) -> str:
    return re.sub(r"[\W_]", "", name.lower())


_STATEMENT_OF_KEY = {
    **{_key(statement): statement for statement in STATEMENTS},
    **{statement.split()[1]: statement for statement in NUMBERED},
    **{f"row{row}": statement for row, statement in enumerate(TABLE_ROWS, 1)},
}


def as_statement(name: str | IntLike) -> str:
    """Return the statement that a name or a number stands for, whatever its case, spaces and punctuation."""
    key = _key(name) if isinstance(name, str) else str(as_int(name, "a statement that is not given by name"))
    if key in _STATEMENT_OF_KEY:
        return _STATEMENT_OF_KEY[key]
    misnamed = re.fullmatch(r"(definition|lemma|theorem|corollary|algorithm|example)(\d+)", key)
    if misnamed and misnamed[2] in _STATEMENT_OF_KEY:
        raise ValueError(f"the paper has no {name!r}: statement {misnamed[2]} is {_STATEMENT_OF_KEY[misnamed[2]]}")
    others = ", ".join(repr(other) for other in STATEMENTS if other not in NUMBERED + TABLE_ROWS)
    raise ValueError(
        f"the paper has no statement {name!r}. It has the numbers 1 to 54, as in 'Example 23', "
        f"'Table I row 1' to 'Table I row 22', and {others}"
    )


def as_statements(name: str | IntLike) -> tuple[str, ...]:
    """Return the statements that a name stands for: all rows for "Table I", and else one."""
    return TABLE_ROWS if isinstance(name, str) and _key(name) == "tablei" else (as_statement(name),)
