"""Narrow a code's distance by turns: try a theorem, sample for a lighter word, or rule weights out with a round."""

from __future__ import annotations

import contextlib
import dataclasses
import functools
import math
import time
from collections.abc import Iterable, Sequence

import numpy as np

from ..._basics import Checkpoint, ProgressBar, Scheduler
from .._core import macwilliams
from .._core.knowledge import Knowledge
from .._core.planner import Planner
from .._core.residues import Residues
from .._core.rounds import HOPELESS_SECONDS, Round
from .._core.subspace import Subspace
from .._core.theorem import Inquiry, Theorem
from .._methods import METHODS
from .._methods.at_once import settle_at_once
from .._methods.sampling import Sampler
from .._theorems import THEOREMS
from .._theorems.divisibility import weight_residues
from .cursor import Sealer
from .ladder import Budget, next_round
from .pace import Pace
from .runner import MemoryBudget, Run, Wanted
from .saved_state import Effort, SavedRound, as_state
from .theorem_turns import TheoremTurns

# Sampling takes this share of the time that the last round is expected to.
_SAMPLING_SHARE = 0.06
_SHORTEST_SAMPLING = 3e-4
_LONGEST_SAMPLING_UNPLANNED = 0.006
# A unit takes some 30 ms. One that runs this long shows that the round's estimate is worthless.
_FIRST_PATIENCE = 0.25
# A round is planned again when what is left of it looks this many times as long as all of it did.
_OVERRUN = 2.0
_LARGE_MATRIX, _SHORT_LIMIT, _FIRST_BOUND_SECONDS = 1 << 14, 5.0, 0.02


@dataclasses.dataclass
class Resources:
    """Where a search runs, shared with the searches that it starts on a code's components."""

    scheduler: Scheduler
    bar: ProgressBar
    memory_limit: int


class Engine:
    """One search. It may spend ``effort`` estimated seconds.

    A search that only its effort limits, or that runs inside a work unit, goes by the estimates alone and so is
    repeatable. Any other also goes by the clock.
    """

    def __init__(
        self,
        space: Subspace,
        known: Knowledge,
        resources: Resources,
        *,
        seed: int,
        theorems: Iterable[Theorem],
        method: str | None = None,
        effort: float = math.inf,
        checkpoint: Checkpoint | None = None,
        saved: Effort | None = None,
    ) -> None:
        if reason := next((each.obstacle(space) for each in METHODS if each.name == method), None):
            raise ValueError(f"the method {method!r} cannot run on this code: {reason}")
        self._space, self._known, self._resources, self._forced = space, known, resources, method
        self._scheduler, self._clock = resources.scheduler, resources.scheduler.clock
        self._memory = MemoryBudget(space, resources.memory_limit)
        self._effort, self._allowed = saved or Effort(seed), effort
        self._checkpoint, self._sealer = checkpoint, None if checkpoint is None else Sealer()
        has_deadline = math.isfinite(self._clock.seconds_left())
        self._is_measured = not self._scheduler.is_nested and (has_deadline or math.isinf(effort))
        self._pace = Pace(self._scheduler.workers() if self._is_measured else 1)
        self._planner = self._new_planner()
        self._residues = Residues()
        inquiry = Inquiry(space, known, self._clock, self._effort.seed, self._search_another)
        # About what reducing the matrix has cost already.
        free = 2e-4 + 2e-8 * space.rows.size
        self._theorems = TheoremTurns(theorems, inquiry, free, self._pace if self._is_measured else None)
        self._seed = seed
        self._run: Run | None = None  # begun and not finished

    def search(self) -> None:
        """Work until the distance is settled, or time or effort runs out. The checkpoint is saved in any case."""
        try:
            self._save()
            if not self._known.is_settled:
                self._residues = weight_residues(self._space, self._clock)
            self._round_up()
            while not self._known.is_settled and self._try_theorem(0.0):
                pass
            self._resume()
            self._settle_if_small()
            self._secure_a_first_bound()
            self._sample_while_it_pays()
            while not self._known.is_settled and self._clock.seconds_left() and self._effort_left() > 0:
                self._step()
        except TimeoutError:
            if self._clock.seconds_left():
                raise
        finally:
            self._save()

    def _step(self) -> None:
        last = self._last_round()
        if not self._is_a_round_overdue() and self._try_theorem(self._cost(last)):
            return
        round_ = self._next_round()
        after = last.seconds if round_ is not last and last.seconds <= self._budget().ceiling else 0.0
        if due := self._sampling_before(round_, last):
            seconds = min(due, self._effort.sampled_seconds, self._effort_left())
            self._sample(max(_SHORTEST_SAMPLING, seconds), after)
        elif round_ is not None:
            self._search(self._run_of(round_), after)
        elif self._theorems.take_step(math.inf, self._budget()._replace(spent=math.inf)):
            self._round_up()
        elif math.isfinite(self._budget().left):
            self._allowed = 0
        else:
            raise ValueError(f"no search can settle this code ({self._known}): give a time_limit to get the interval")

    # What is left to do, and what it costs.

    def _open_weights(self) -> Sequence[int]:
        """The weights that are still to be ruled out."""
        known = self._known
        return [known.lower] if self._effort.is_attained else self._residues.between(known.lower, known.goal)

    def _effort_left(self) -> float:
        return self._allowed - self._effort.seconds - self._theorems.seconds

    def _budget(self) -> Budget:
        on_the_clock = self._clock.seconds_left() / self._pace.load if self._is_measured else math.inf
        left, spent = min(on_the_clock, self._effort_left()), self._effort.seconds
        return Budget(spent, spent - self._effort.sampled_seconds, left, self._checkpoint is not None)

    def _last_round(self) -> Round:
        """Return the round that would end the search."""
        self._planner.correct(self._pace.corrections())
        return self._planner.cheapest(self._open_weights()[-1], self._budget().ceiling)

    def _cost(self, round_: Round) -> float:
        """Return the processor seconds that it would take to finish a round."""
        is_begun = self._run is not None and self._run.round is round_
        return (self._run_of(round_).seconds_left if is_begun else round_.seconds) * self._pace.slowness(round_.method)

    def _run_of(self, round_: Round) -> Run:
        if self._run is not None and self._run.round is round_:
            return self._run
        patience = max(1.0, self._pace.load) * max(_FIRST_PATIENCE, round_.seconds / 4)
        return Run(round_, sealer=self._sealer, patience=patience if self._is_measured else math.inf)

    def _new_planner(self) -> Planner:
        methods = [method for method in METHODS if self._forced in (None, method.name)]
        if self._effort.is_attained:
            # The dual's weights name no word, so another method has to find the witness.
            methods = [method for method in (METHODS if self._forced == "dual" else methods) if method.name != "dual"]
        return Planner(self._space, methods, self._effort.seed, self._clock, self._known.facts, self._allowed)

    def _next_round(self) -> Round | None:
        weights, budget = self._open_weights(), self._budget()
        hurry = self._clock.within(self._clock.seconds_left() / 10) if self._is_measured else None
        chosen = next_round(self._planner, weights, self._cost, budget, hurry)
        if chosen is None and self._forced:
            first = self._planner.cheapest(weights[0])
            if first.seconds > HOPELESS_SECONDS and first.max_weight == self._space.length:
                raise ValueError(f"the method {self._forced!r} would take centuries on this code")
        begun = self._run.round if self._run is not None else None
        if begun is None or not self._is_of_use(begun):
            return chosen
        if chosen is None:
            return begun if self._cost(begun) <= budget.left else None
        is_as_deep = begun.max_weight >= min(chosen.max_weight, weights[-1])
        return begun if is_as_deep and self._cost(begun) <= 1.1 * self._cost(chosen) else chosen

    def _is_of_use(self, round_: Round) -> bool:
        # Such a round would stop at the known witness, which may hide lighter words.
        stops_early = round_.ends_at_first_word and round_.max_weight >= self._known.upper
        return round_.max_weight >= self._known.lower and not stops_early

    # Theorems.

    def _is_a_round_overdue(self) -> bool:
        """Under a limit, theorems that may come to nothing must not keep the cheap rounds waiting."""
        budget, on_theorems = self._budget(), self._theorems.seconds
        if on_theorems <= budget.left / 8 + 4 * budget.spent_on_rounds:
            return False
        round_ = self._next_round()
        return round_ is not None and self._cost(round_) <= on_theorems

    def _try_theorem(self, expected: float) -> bool:
        if not self._theorems.take_step(expected, self._budget()):
            return False
        self._round_up()
        self._resources.bar.update(0, description=f"{self._known}, looking for structure")
        return True

    def _search_another(
        self,
        space: Subspace,
        *,
        effort: float,
        lower: int = 1,
        target: int | None = None,
        use_theorems: bool = True,
        without: Theorem | None = None,
    ) -> Knowledge:
        known = Knowledge(space.field, space.length, space.symbol_size, target)
        known.offer_lightest_row(space.rows)
        known.prove(lower, [], by_theorem=True)
        theorems = [theorem for theorem in THEOREMS if use_theorems and theorem is not without]
        Engine(space, known, self._resources, seed=self._effort.seed, theorems=theorems, effort=effort).search()
        return known

    def _round_up(self) -> None:
        known = self._known
        if (lower := self._residues.rounded_up(known.lower)) > known.lower:
            steps = [*known.lower_proof, f"{self._residues.reason} Hence d ≥ {lower}."]
            known.prove(lower, steps, by_theorem=known.rests_on_theorems)

    # Sampling.

    @functools.cached_property
    def _sampler(self) -> Sampler | None:
        return Sampler(self._space, self._seed) if Sampler.applies_to(self._space) else None

    def _sample_while_it_pays(self) -> None:
        """Each lighter word would call for a new plan, so the easy ones are found before the first."""
        known, before = self._known, math.inf
        while _SAMPLING_SHARE and known.upper < before and not known.is_settled:
            before, seconds = known.upper, max(_SHORTEST_SAMPLING, self._effort.sampled_seconds)
            if seconds > _LONGEST_SAMPLING_UNPLANNED:
                return
            if self._planner.has_quick_round(self._open_weights()[-1], 3 * seconds) or self._sampler is None:
                return
            if self._sampler.round(0, seconds).seconds > _LONGEST_SAMPLING_UNPLANNED:
                return
            self._sample(seconds, math.inf)

    def _sampling_before(self, round_: Round | None, last: Round) -> float:
        """Return the seconds of sampling that are due before this round."""
        if round_ is None:
            return 0.0 if self._sampler is None else math.inf
        cost, budget, sampled = self._cost(round_), self._budget(), self._effort.sampled_seconds
        expected = min(self._cost(last), HOPELESS_SECONDS)
        due = cost if self._effort.is_attained else min(_SAMPLING_SHARE * expected, 0.3 * cost)
        # A round that only just fits the time goes first, and sampling gets what it leaves.
        if cost > budget.left / 3 and not budget.is_resumable:
            due = min(due, _SAMPLING_SHARE * cost)
        if due - sampled <= _SHORTEST_SAMPLING / 4 or self._sampler is None:
            return 0.0
        # On a long code even one information set is slow.
        return 0.0 if self._cost(self._sampler.round(0, 0.0)) > max(due, _SHORTEST_SAMPLING) else due - sampled

    def _sample(self, seconds: float, seconds_after: float) -> None:
        sampler, effort = self._sampler, self._effort
        assert sampler is not None
        # At most a minute, so that a lighter word soon leads to a new plan.
        round_ = sampler.round(
            effort.sampled_sets, min(seconds, 60.0, self._budget().left / 2) / self._pace.slowness("sampling")
        )
        effort.sampled_sets += sampler.sets_in(round_.seconds)
        spent = effort.seconds
        self._follow(Run(round_), seconds_after, "looking for a lighter word", "found by sampling")
        effort.sampled_seconds += effort.seconds - spent

    # Rounds.

    def _settle_if_small(self) -> None:
        if self._forced is None and self._checkpoint is None:
            stop = self._clock.within(_FIRST_PATIENCE if self._is_measured else math.inf)
            self._effort.seconds += settle_at_once(
                self._planner, self._known, self._residues, self._effort_left(), stop
            )
            self._round_up()

    def _secure_a_first_bound(self) -> None:
        """On a large code, planning the deep rounds could take all of a short time limit."""
        is_large = self._space.rows.size >= _LARGE_MATRIX and self._known.lower <= self._residues.rounded_up(1)
        if is_large and self._is_measured and self._clock.seconds_left() < _SHORT_LIMIT and not self._known.is_settled:
            round_ = self._planner.deepest(self._open_weights()[:3], _FIRST_BOUND_SECONDS, self._cost)
            if round_ is not None and self._run is None:
                self._search(self._run_of(round_), 0.0)

    def _resume(self) -> None:
        saved = self._effort.round
        if saved is None or self._sealer is None or self._known.is_settled:
            return
        self._theorems.replay(saved.steps_to_facts)
        self._round_up()
        round_ = None if self._known.is_settled else self._planner.offer(saved.method, saved.max_weight)
        if round_ is None or round_.seconds > HOPELESS_SECONDS or not self._is_of_use(round_):
            return
        if self._sealer.fits(saved.cursor, round_, self._clock):
            run = self._run_of(round_)
            run.cursor, run.counts, run.seconds_done = saved.cursor, saved.counts, saved.seconds_done
            self._search(run, 0.0)

    def _search(self, run: Run, seconds_after: float) -> None:
        known, round_ = self._known, run.round
        if run is not self._run:
            self._pace.begin_round(round_.method)
        self._run = run
        activity = f"{round_.method}, weights up to {min(round_.max_weight, known.upper - 1)}"
        self._follow(run, seconds_after, activity, "found by the exhaustive search")
        if not run.is_finished:
            run.patience *= 2
            return
        if not known.is_settled:
            if round_.counts_weights:
                counts = enumerate(macwilliams.from_dual(self._space, run.counts))
                lower = next(weight for weight, count in counts if weight and count)
            else:
                lower = min(round_.max_weight + 1, known.upper)
            step = f"No non-zero word has weight below {lower}: {round_.argument}."
            known.prove(lower, [step], by_theorem=round_.uses_theorems)
            self._round_up()
            if round_.counts_weights:
                self._effort.is_attained = True
                self._planner = self._new_planner()
        self._run = self._effort.round = None

    def _follow(self, run: Run, seconds_after: float, activity: str, origin: str) -> None:
        """Run until the round ends, or until a lighter word or an overrun makes another plan better."""
        known, round_, bar = self._known, run.round, self._resources.bar
        wanted = Wanted(0 if round_.counts_weights else min(round_.max_weight, known.upper - 1))
        wanted.enough = max(known.lower, (known.target or 0) - 1)
        total = run.seconds_left + seconds_after
        bar.restart(total if math.isfinite(total) else None, f"{known}, {activity}")
        shown, since, planned = run.seconds_done, time.monotonic(), self._cost(round_)
        with contextlib.closing(run.steps(self._scheduler, wanted, self._memory)) as steps:
            for words in steps:
                if self._is_measured:
                    # Setting a round up on a large code would look like a very busy machine.
                    self._pace.record(round_.method, run.latest, time.monotonic() - max(since, run.opened_at))
                self._effort.seconds += run.latest.estimated * self._pace.slowness(round_.method)
                is_lighter = self._offer(words, origin)
                if is_lighter and (known.is_settled or round_.ends_at_first_word):
                    break
                wanted.max_weight = min(wanted.max_weight, known.upper - 1)
                if round_.argument and (is_lighter or self._overruns(round_, planned)):
                    if self._is_overtaken(round_):
                        break
                    planned = self._cost(round_)
                bar.update(run.seconds_done - shown, description=f"{known}, {activity}")
                shown, since = run.seconds_done, time.monotonic()
                if self._checkpoint is not None and self._checkpoint.is_due():
                    self._save()

    def _offer(self, words: Sequence[np.ndarray], origin: str) -> bool:
        return any([self._known.offer(word, origin) for word in words])  # noqa: C419  (every word must be offered)

    def _overruns(self, round_: Round, planned: float) -> bool:
        return self._cost(round_) > _OVERRUN * planned + 0.02 or self._would_be_lost(round_, self._budget())

    def _would_be_lost(self, round_: Round, budget: Budget) -> bool:
        """Whether a round can no longer end in time, with no checkpoint to keep its work."""
        return self._cost(round_) > 1.3 * budget.left + 0.02 and not budget.is_resumable

    def _is_overtaken(self, round_: Round) -> bool:
        last, budget = self._last_round(), self._budget()
        if self._cost(last) < 0.9 * self._cost(round_) or self._would_be_lost(round_, budget):
            return True
        # It is now far more than the work so far, so a cheaper round may be due first, or a theorem.
        return self._cost(round_) > max(1.0, 50 * budget.spent) and self._next_round() is not round_

    def _save(self) -> None:
        if self._checkpoint is not None:
            if self._run is not None:
                needed = self._theorems.steps_to_facts if self._run.round.uses_theorems else {}
                self._effort.round = SavedRound.of(self._run, needed)
            self._checkpoint.save(as_state(self._known, self._effort))
