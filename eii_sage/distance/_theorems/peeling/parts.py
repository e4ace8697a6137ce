"""The smaller codes that a bound is made of. Each is worked on once, however many levels it serves."""

from __future__ import annotations

from collections.abc import Callable, Iterator

from ..._core.elimination import elimination_seconds
from ..._core.knowledge import Knowledge
from ..._core.subspace import Subspace
from ..._core.theorem import Inquiry, Step, Theorem
from ..extension_field import extension_field
from .turns import Strand, in_turns

_FIRST_EFFORT, _GROWTH = 0.002, 4
_LABEL = "Code P"


class Part:
    """``work`` narrows ``known``, without end, towards the target that its user sets there."""

    def __init__(self, space: Subspace, number: int) -> None:
        self.space, self.name = space, f"P{number}"
        self.known = Knowledge(space.field, space.length, space.symbol_size, None)
        self.known.offer_lightest_row(space.rows)
        self.work = Strand(iter(()))

    @property
    def is_exact(self) -> bool:
        return self.known.lower == self.known.upper

    def proof(self) -> list[str]:
        """Return the steps for its lower bound, each labelled with the part that it speaks of."""
        steps = self.known.lower_proof if self.known.lower > 1 else []
        return [step if step.startswith(_LABEL) else f"Code {self.name}: {step}" for step in steps]


class Parts:
    """``peel`` is the theorem again, on a part and with these parts. Searches of the parts leave ``theorem`` out."""

    def __init__(self, inquiry: Inquiry, theorem: Theorem, peel: Callable[[Inquiry, Parts], Iterator[Step]]) -> None:
        self._inquiry, self._theorem, self._peel = inquiry, theorem, peel
        self._parts: dict[str, Part] = {}

    def of(self, space: Subspace) -> Part:
        key = space.fingerprint()
        if key not in self._parts:
            part = self._parts[key] = Part(space, len(self._parts) + 1)
            if not part.is_exact:
                part.work = Strand(self._work(part))
        return self._parts[key]

    def _work(self, part: Part) -> Iterator[Step]:
        inquiry, searches = self._inquiry._replace(space=part.space, known=part.known), Strand(self._searches(part))
        if part.space.symbol_size == 1:
            yield from searches.take()
            yield from in_turns([searches, Strand(self._peel(inquiry, self))])
        else:
            # A search of wide symbols is slow to set up, and the code over a field is the easier one.
            structure = Strand(self._over_fields(inquiry), head_start=0.3 + 30 * searches.spent_after_step)
            yield from in_turns([searches, structure])

    def _over_fields(self, inquiry: Inquiry) -> Iterator[Step]:
        return (Step(step.seconds, is_promising=True) for step in extension_field(inquiry))

    def _searches(self, part: Part) -> Iterator[Step]:
        space, known = part.space, part.known
        effort = _FIRST_EFFORT + elimination_seconds(space, min(space.dimension, space.redundancy), space.rows.shape[1])
        while True:
            yield Step(effort, is_promising=True)
            found = self._inquiry.search(
                space,
                effort=effort,
                target=known.goal,
                use_theorems=space.symbol_size == 1,
                without=self._theorem,
            )
            assert found.witness is not None
            known.offer(found.witness, "found by a search")
            known.prove(found.lower, found.lower_proof, by_theorem=True)
            effort *= _GROWTH
