"""Narrow a code's distance by turns: sample for a lighter word, then rule weights out with a round."""

from __future__ import annotations

import contextlib
import dataclasses
import math
import time
from collections.abc import Iterator, Sequence

import numpy as np

from ..._basics import Checkpoint, ProgressBar, Scheduler
from .._core import macwilliams
from .._core.knowledge import Knowledge
from .._core.planner import Planner
from .._core.rounds import HOPELESS_SECONDS, Round
from .._core.subspace import Subspace
from .._core.theorem import Inquiry, Step
from .._methods import METHODS
from .._methods import brouwer_zimmermann as bz
from .._methods.sampling import Sampler
from .._theorems import THEOREMS
from .._theorems.divisibility import weight_divisor
from . import saved_state
from .runner import Cursor, MemoryBudget, Run, Wanted

# Sampling takes this share of the time that the last round is expected to.
_SAMPLING_SHARE = 0.04
_SHORTEST_SAMPLING = 3e-4
# A round this short is run at once. Before a longer one, cheaper rounds raise the lower bound, each about this many
# times as long as all the work before it.
_SHORT_ROUND = 0.3
_GROWTH = 12


@dataclasses.dataclass
class Resources:
    """Where a search runs, shared with the searches that it starts on a code's components."""

    scheduler: Scheduler
    bar: ProgressBar
    memory_limit: int


class Engine:
    def __init__(
        self,
        space: Subspace,
        known: Knowledge,
        resources: Resources,
        *,
        method: str | None,
        seed: int,
        use_theorems: bool,
        checkpoint: Checkpoint | None = None,
        saved: saved_state.Effort | None = None,
    ) -> None:
        if reason := next((each.obstacle(space) for each in METHODS if each.name == method), None):
            raise ValueError(f"the method {method!r} cannot run on this code: {reason}")
        self._space, self._known, self._checkpoint, self._forced = space, known, checkpoint, method
        self._scheduler, self._bar = resources.scheduler, resources.bar
        self._memory = MemoryBudget(space, resources.memory_limit)
        self._effort = saved or saved_state.Effort(seed)
        self._clock = self._scheduler.clock
        self._planner = self._new_planner()
        self._sampler = Sampler(space, seed) if bz.is_applicable(space) else None
        self._divisor, self._divisibility = weight_divisor(space)
        self._slowness = 1.0  # seconds that pass, for each estimated second of work
        self._allowed = math.inf
        self._run: Run | None = None
        self._resources = resources
        inquiry = Inquiry(space, known, self._clock, seed, self._search_another)
        self._theorems = [theorem(inquiry) for theorem in THEOREMS if use_theorems]
        self._waiting: dict[Iterator[Step], Step] = dict.fromkeys(self._theorems, Step(0.0))
        self._spent = {False: 0.0, True: 0.0}

    def search(self, effort: float) -> None:
        """Work until the distance is settled, or time or ``effort`` runs out. The checkpoint is saved in any case."""
        self._allowed = effort
        try:
            self._prove(self._known.lower, self._known.lower_proof, by_theorem=self._known.rests_on_theorems)
            while not self._known.is_settled and self._try_theorem(0.0):
                pass
            self._save()
            self._resume()
            self._sample_while_it_pays()
            while not self._known.is_settled and self._clock.seconds_left() and self._effort.seconds < self._allowed:
                self._step()
        except TimeoutError:
            if self._clock.seconds_left():
                raise
        finally:
            self._save()

    def _search_another(
        self, space: Subspace, *, effort: float, lower: int = 1, target: int | None = None, use_theorems: bool = True
    ) -> Knowledge:
        known = Knowledge(space.field, space.length, space.symbol_size, target)
        known.offer_lightest_row(space.rows)
        known.prove(lower, [], by_theorem=True)
        seed = self._effort.seed
        Engine(space, known, self._resources, method=None, seed=seed, use_theorems=use_theorems).search(effort)
        return known

    def _try_theorem(self, expected: float) -> bool:
        """Take the cheapest step of a theorem that is worth its time, and say whether there was one."""
        patience = max(_SHORT_ROUND, self._effort.seconds)
        for theorem, step in sorted(self._waiting.items(), key=lambda item: item[1].seconds):
            allowance = 2e-4 + expected * (1 if step.is_promising else 0.03) - self._spent[step.is_promising]
            if step.seconds <= min(
                allowance, patience, self._clock.seconds_left(), self._allowed - self._effort.seconds
            ):
                self._spent[step.is_promising] += step.seconds
                self._effort.seconds += step.seconds
                del self._waiting[theorem]
                if (following := next(theorem, None)) is not None:
                    self._waiting[theorem] = following
                self._prove(self._known.lower, self._known.lower_proof, by_theorem=self._known.rests_on_theorems)
                return True
        return False

    def _new_planner(self) -> Planner:
        methods = [method for method in METHODS if self._forced in (None, method.name)]
        if self._effort.is_attained:
            # The dual's weights name no word, so another method has to find the witness.
            methods = [method for method in (METHODS if self._forced == "dual" else methods) if method.name != "dual"]
        return Planner(self._space, methods, self._effort.seed, self._clock, self._known.facts)

    def _resume(self) -> None:
        saved = self._effort.round
        if saved is None or self._known.is_settled:
            return
        if saved.method == "columns" and saved.max_weight >= self._known.upper:
            return  # it would stop at the known witness, which may hide lighter words
        round_ = self._planner.again(saved.method, saved.max_weight)
        if round_ is not None and round_.identity == saved.identity:
            self._search(Run(round_, Cursor(*saved.cursor), saved.counts, saved.seconds_done), round_.seconds)

    def _sample_while_it_pays(self) -> None:
        """Each lighter word would call for a new plan, so the easy ones are found before the first."""
        known, before = self._known, math.inf
        while self._sampler and _SAMPLING_SHARE and known.upper < before and not known.is_settled:
            before, seconds = known.upper, max(_SHORTEST_SAMPLING, self._effort.sampled_seconds)
            if seconds > _SHORT_ROUND / 50 or self._planner.has_quick_round(self._open_weights()[-1], 3 * seconds):
                return
            self._sample(seconds, math.inf)

    def _step(self) -> None:
        last = self._planner.cheapest(self._open_weights()[-1])
        if self._try_theorem(last.seconds):
            return
        round_ = self._next_round(last)
        sampling = math.inf if round_ is None else min(_SAMPLING_SHARE * last.seconds, round_.seconds)
        if self._effort.is_attained and round_ is not None:
            sampling = round_.seconds
        shortfall = sampling - self._effort.sampled_seconds
        if self._sampler is not None and shortfall > _SHORTEST_SAMPLING / 4:
            seconds = min(shortfall, self._effort.sampled_seconds, self._allowed - self._effort.seconds)
            self._sample(max(_SHORTEST_SAMPLING, seconds), last.seconds)
        elif round_ is not None:
            self._search(Run(round_), round_.seconds + (last.seconds if round_ is not last else 0))
        elif math.isfinite(min(self._clock.seconds_left(), self._allowed)):
            self._allowed = 0
        else:
            raise ValueError(f"no search can settle this code ({self._known}): give a time_limit to get the interval")

    def _open_weights(self) -> range:
        """The weights that are still to be ruled out."""
        known = self._known
        return range(known.lower, known.lower + 1 if self._effort.is_attained else known.goal, self._divisor)

    def _next_round(self, last: Round) -> Round | None:
        """Return the round to run next, or ``None`` if sampling is the better use of the time that is left."""
        # With a checkpoint, an unfinished round is not lost, so the time limit does not bear on the choice.
        time_left = math.inf if self._checkpoint else self._clock.seconds_left() / self._slowness
        time_left = min(time_left, self._allowed - self._effort.seconds)
        patience = max(_SHORT_ROUND, _GROWTH * self._effort.seconds)
        if last.seconds <= min(patience, time_left):
            return last
        round_ = self._planner.deepest(self._open_weights(), min(patience, last.seconds / _GROWTH, 0.7 * time_left))
        if round_.seconds > last.seconds / 6 and last.seconds <= time_left:
            round_ = last
        if round_.seconds > HOPELESS_SECONDS:
            if self._forced and round_.max_weight == self._space.length:
                raise ValueError(f"the method {self._forced!r} would take centuries on this code")
            return None
        return None if round_.seconds > 2 * time_left and self._sampler is not None else round_

    def _sample(self, seconds: float, seconds_after: float) -> None:
        sampler, effort = self._sampler, self._effort
        assert sampler is not None
        # At most a minute, so that a lighter word soon leads to a new plan.
        round_ = sampler.round(effort.sampled_sets, min(seconds, 60.0))
        effort.sampled_sets += sampler.sets_in(round_.seconds)
        effort.sampled_seconds += round_.seconds
        self._follow(Run(round_), round_.seconds + seconds_after, "looking for a lighter word", "found by sampling")

    def _search(self, run: Run, seconds_to_the_end: float) -> None:
        known, round_ = self._known, run.round
        self._run = run
        activity = f"{round_.method}, weights up to {min(round_.max_weight, known.upper - 1)}"
        self._follow(run, seconds_to_the_end - run.seconds_done, activity, "found by the exhaustive search")
        if run.is_finished and not known.is_settled:
            if round_.counts_weights:
                counts = enumerate(macwilliams.from_dual(self._space, run.counts))
                lower = next(weight for weight, count in counts if weight and count)
                self._effort.is_attained = True
            else:
                lower = min(round_.max_weight + 1, known.upper)
            self._prove(
                lower,
                [f"No non-zero word has weight below {lower}: {round_.argument}."],
                by_theorem=round_.uses_theorems,
            )
        if self._effort.is_attained and "dual" in self._planner.methods:
            self._planner = self._new_planner()
        if run.is_finished or self._clock.seconds_left():
            self._run = self._effort.round = None

    def _follow(self, run: Run, seconds_to_the_end: float, activity: str, origin: str) -> None:
        """Run until the round ends, or until a lighter word makes another plan better."""
        known, round_, bar = self._known, run.round, self._bar
        wanted = Wanted(0 if round_.counts_weights else min(round_.max_weight, known.upper - 1))
        wanted.enough = max(known.lower, (known.target or 0) - 1)
        bar.restart(seconds_to_the_end if math.isfinite(seconds_to_the_end) else None, f"{known}, {activity}")
        started, done_before, shown = time.monotonic(), run.seconds_done, run.seconds_done
        with contextlib.closing(run.steps(self._scheduler, wanted, self._memory)) as steps:
            for words in steps:
                if self._offer(words, origin):
                    if known.is_settled or round_.ends_at_first_word or self._is_overtaken(run):
                        break
                    wanted.max_weight = min(wanted.max_weight, known.upper - 1)
                bar.update(run.seconds_done - shown, description=f"{known}, {activity}")
                shown = run.seconds_done
                if self._checkpoint is not None and self._checkpoint.is_due():
                    self._save()
        done = run.seconds_done - done_before
        self._effort.seconds += done
        if done > 0.02 and round_.argument:
            self._slowness = (time.monotonic() - started) / done

    def _offer(self, words: Sequence[np.ndarray], origin: str) -> bool:
        return any([self._known.offer(word, origin) for word in words])  # noqa: C419  (every word must be offered)

    def _is_overtaken(self, run: Run) -> bool:
        if not run.round.argument:
            return False
        return self._planner.cheapest(self._open_weights()[-1]).seconds < 0.9 * (run.round.seconds - run.seconds_done)

    def _prove(self, lower: int, steps: list[str], *, by_theorem: bool = False) -> None:
        rounded = -(-lower // self._divisor) * self._divisor
        steps = steps if rounded == lower else [*steps, f"{self._divisibility} Hence d ≥ {rounded}."]
        self._known.prove(rounded, steps, by_theorem=by_theorem)

    def _save(self) -> None:
        if self._checkpoint is not None:
            if self._run is not None:
                self._effort.round = saved_state.SavedRound.of(self._run)
            self._checkpoint.save(saved_state.as_state(self._known, self._effort))
