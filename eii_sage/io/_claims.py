"""What a file says about itself, and the field that follows from it."""

from __future__ import annotations

import contextlib
from collections.abc import Iterator
from typing import Any, Literal, NamedTuple

from ._field_names import FieldName, agreed_field, digits_of, polynomial_text

Topic = Literal[
    "field",  # a FieldName
    "modulus",  # the ways to read it: each an integer, or coefficients from the constant term up
    "ring",
    "n",
    "m",  # the rows of an array code, whose n is the length of a row
    "k",
    "d",
    "rows",
    "columns",
    "role",  # True for parity checks
    "transposed",
    "additive",  # the order of the field of scalars, or 0 for the prime field
    "symbol size",
    "quantum",
    "halves",  # a bar divides each row in the middle
    "entries",  # one of the notations
    "lift",
    "unclear",
]


class Claim(NamedTuple):
    """One statement of a title, a comment, a name or a key.

    A firm claim is used, and to contradict it is an error. Any other may be about a related code, as in "punctured from
    the [24, 12] code", and at most causes a warning. ``source`` is a clause such as ``line 1 says 'GF(4)'``.
    """

    topic: Topic
    value: Any
    source: str
    is_firm: bool = True


class Claims(list[Claim]):
    """All that a file says about one matrix."""

    def on(self, topic: Topic) -> list[Claim]:
        """Return the claims on a topic."""
        return [claim for claim in self if claim.topic == topic]

    def firm(self, topic: Topic) -> list[Claim]:
        """Return the firm claims on a topic."""
        return [claim for claim in self.on(topic) if claim.is_firm]

    def value(self, topic: Topic) -> Any:
        """Return the value of the last firm claim on a topic, or ``None``."""
        return next((claim.value for claim in reversed(self.firm(topic))), None)

    def with_field_of(self, head: Claims) -> Claims:
        """Return these claims, and what the head of the file says of the field unless they name their own."""
        own = {claim.value.order for claim in self.firm("field")}
        if self.firm("ring") or own - {claim.value.order for claim in head.firm("field")}:
            return self
        topics = {"field", "modulus", "ring", "entries", "quantum", "additive"} - {claim.topic for claim in self}
        return Claims([*(claim for claim in head if claim.topic in topics), *self])

    def field(self, stated: FieldName | None, given: FieldName | None, default: FieldName | None = None) -> FieldName:
        """Return the field on which the claims, the file's syntax and the user agree."""
        for claim in self.firm("ring"):
            raise ValueError(f"{claim.source}, which is a ring and no field; codes over rings are not supported")
        for claim in self.firm("field"):
            with _blamed(claim):
                stated = agreed_field(claim.value, stated)
                agreed_field(stated, given)
        name = agreed_field(stated or (None if given else default), given)
        for claim in self.firm("modulus") if name.degree > 1 else ():
            with _blamed(claim):
                name = agreed_field(_with_modulus(name, claim.value), name)
        return name

    def doubts_on_field(self, name: FieldName) -> Iterator[str]:
        """Yield the warnings for what was said of the field and not used."""
        fields = self.on("field")
        if fields and all(claim.value.order != name.order for claim in fields):
            yield f"{fields[0].source}, but the matrix was read over GF({name.order})"
        for claim in self.on("ring"):
            if claim.value == name.order:
                yield f"{claim.source}, but the matrix was read over the field GF({name.order}), not over a ring"
        for claim in self.on("modulus"):
            first = claim.value[0]
            if name.degree > 1 and not claim.is_firm:
                with contextlib.suppress(ValueError):
                    if (other := _with_modulus(name, claim.value).modulus) != name.modulus:
                        yield (
                            f"{claim.source}, but the modulus {polynomial_text(name.modulus or ())} was used; "
                            f"for the other, give --modulus {polynomial_text(other or ())}"
                        )
            elif name.degree == 1 and claim.is_firm and (first != name.order if type(first) is int else len(first) > 2):
                yield f"{claim.source}, but the matrix was read over GF({name.order}), which has no modulus"


@contextlib.contextmanager
def _blamed(claim: Claim) -> Iterator[None]:
    try:
        yield
    except ValueError as error:
        raise ValueError(f"{claim.source}: {error}") from None


def _with_modulus(name: FieldName, ways: tuple[int | tuple[int, ...], ...]) -> FieldName:
    fields, errors = {}, []
    for way in ways:
        if isinstance(way, int):
            # Tables of CRCs and of erasure codes leave out the leading term, as in 0x1d for 0x11d.
            way = tuple(
                digits_of(way + name.order * (name.characteristic == 2 and way < name.order), name.characteristic)
            )
        try:
            found = name.with_modulus(way)
            fields[found.modulus] = found
        except ValueError as error:
            errors.append(error)
    if not fields:
        raise errors[0]
    if len(fields) > 1 and name.modulus not in fields:
        either = " or ".join(polynomial_text(modulus or ()) for modulus in fields)
        raise ValueError(f"these coefficients may mean {either}; say which, with --field and --modulus")
    return fields.get(name.modulus) or next(iter(fields.values()))
