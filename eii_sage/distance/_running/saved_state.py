"""What a distance checkpoint holds.

The bounds and the witness stay valid in every release. The place inside a round is used only if its seal fits the round
that is planned now; otherwise that one round starts again.
"""

from __future__ import annotations

import dataclasses
from typing import Any

import numpy as np

from ..._basics import Checkpoint
from .._core.knowledge import Knowledge
from .._core.subspace import Subspace
from .cursor import Cursor
from .runner import Run

# How format 1 words a bound from a few-rows round. Such a round could resume at a place that meant other rows.
_UNSAFE_IN_VERSION_1 = "non-zero rows, and the code on every"


@dataclasses.dataclass
class SavedRound:
    method: str
    max_weight: int
    cursor: Cursor
    counts: list[int]
    seconds_done: float
    steps_to_facts: dict[str, int]  # how many steps of each theorem gave the facts that the round rests on

    @classmethod
    def of(cls, run: Run, steps_to_facts: dict[str, int]) -> SavedRound:
        round_ = run.round
        return cls(round_.method, round_.max_weight, run.cursor, run.counts, run.seconds_done, dict(steps_to_facts))


@dataclasses.dataclass
class Effort:
    """The work so far, so that a resumed search plans as an unbroken one would."""

    seed: int
    seconds: float = 0.0
    sampled_seconds: float = 0.0
    sampled_sets: int = 0
    is_attained: bool = False  # some word is known to meet the lower bound
    round: SavedRound | None = None


def as_state(known: Knowledge, effort: Effort) -> dict[str, Any]:
    assert known.witness is not None
    return {
        "lower": known.lower,
        "lower_proof": known.lower_proof,
        "rests_on_theorems": known.rests_on_theorems,
        "witness": known.witness.tolist(),
        "effort": dataclasses.asdict(effort),
    }


def restore(checkpoint: Checkpoint, space: Subspace, known: Knowledge, *, use_theorems: bool) -> Effort | None:
    """Add what the checkpoint holds to ``known``, and return the effort saved with it."""
    state = checkpoint.load()
    if state is None:
        return None
    try:
        state = _from_version_1(state) if checkpoint.version == 1 else state
        witness = np.array(state["witness"], dtype=space.rows.dtype)
        lower, steps, by_theorem = int(state["lower"]), list(state["lower_proof"]), bool(state["rests_on_theorems"])
        effort = Effort(**state["effort"])
        if place := state["effort"]["round"]:
            effort.round = SavedRound(**{**place, "cursor": Cursor(*place["cursor"])})
    except (KeyError, TypeError, ValueError, OverflowError):
        raise checkpoint.refusal("is damaged: its state is incomplete") from None
    if not (space.contains(witness) and known.offer(witness, "kept in the checkpoint") and lower <= known.upper):
        raise checkpoint.refusal("is damaged: its witness is not a codeword that fits its bounds")
    if by_theorem and not use_theorems:
        raise checkpoint.refusal("holds a bound from a theorem, which use_theorems=False rules out")
    known.prove(lower, steps, by_theorem=by_theorem)
    return effort


def _from_version_1(state: dict[str, Any]) -> dict[str, Any]:
    """Keep the witness and every bound that cannot be wrong. A place in a round has no seal, so it is dropped."""
    effort = {**state["effort"], "round": None}
    if any(_UNSAFE_IN_VERSION_1 in step for step in state["lower_proof"]):
        state = {**state, "lower": 1, "lower_proof": [], "rests_on_theorems": False}
        effort["is_attained"] = False
    return {**state, "effort": effort}
