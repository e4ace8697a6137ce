"""The computations that many claims share."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Sequence

from .. import bounds, verify
from .._basics import Code, Matrix, Vector, modulus_coefficients, to_integers
from ..bounds import Interval
from ..distance import DistanceResult, distance_search
from ..verify import Check
from . import _codes
from ._claim import Claim, Computation, Correction, Outcome
from ._run import Run
from ._values import Always, AtLeast, Parameters, Value, all_of

Predicate = Callable[[Code], Check | bool | None]

_LARGEST_CERTIFIED_MATRIX = 20_000


def measured(compute: Callable[[], Value], evidence: str) -> Computation:
    """Return a computation whose evidence does not depend on its value."""
    return lambda run: Outcome(compute(), evidence)


def of_code(name: str, compute: Callable[[Code], Value], evidence: str) -> Computation:
    """Return a computation on one of the paper's codes."""
    return lambda run: Outcome(compute(_codes.code(name)), evidence)


def certificate(code: Code, **words: Vector | Matrix) -> dict[str, Value]:
    """Return a code, unless its matrix is too large to read, and some of its words, as integers."""
    field = code.base_ring()
    data = {"q": int(field.order()), "modulus": modulus_coefficients(field)}
    if hasattr(code, "array_shape"):
        data |= {"shape": list(code.array_shape()), "u": list(code.u_vector())}
    if code.length() * code.dimension() <= _LARGEST_CERTIFIED_MATRIX:
        words["generator"] = code.generator_matrix()
    return data | {name: to_integers(word).tolist() for name, word in words.items()}


def interval(result: DistanceResult) -> Interval:
    """Return the two ends of a distance result."""
    return Interval(int(result.lower), int(result.upper))


def code_parameters(run: Run, code: Code) -> Outcome:
    """Return [N, k, d] with the proof of d and a codeword of that weight."""
    found = run.distance(code)
    evidence = " ".join(found.proof) + ("" if found.is_exact else f" The search stopped after {run.effort.seconds} s.")
    value = Parameters(int(code.length()), int(code.dimension()), interval(found))
    return Outcome(value, evidence, certificate(code, codeword=found.witness))


def parameters_claim(name: str, n: int, k: int, d: int | AtLeast, **free: int) -> Claim:
    """Return the claim that one of the paper's codes is an [n, k, d] code."""
    statement, code = _named(name, free)

    def compute(run: Run) -> Outcome:
        outcome = code_parameters(run, _codes.code(name, None, **free))
        return Outcome(outcome.value, f"{outcome.evidence} {_codes.choices(name)}".strip(), outcome.certificate)

    return Claim(statement, f"The parameters of {code}.", Parameters(n, k, d), compute)


def components_claim(
    name: str, horizontal: Sequence[tuple[int, ...]], vertical: Sequence[tuple[int, ...]], **free: int
) -> Claim:
    """Return the claim that the components of one of the paper's codes exist with the given parameters."""
    statement, code = _named(name, free)
    printed = _by_name([Parameters(*part) for part in horizontal], [Parameters(*part) for part in vertical])
    text = f"The components of {code}."
    return Claim(statement, text, printed, lambda run: component_parameters(run, _codes.code(name, None, **free)))


def component_parameters(run: Run, code: Code) -> Outcome:
    """Return the parameters of all components, in symbols."""

    def parameters(part: Code, width: int) -> Parameters:
        found = distance_search(part, time_limit=run.effort.seconds, progress=False)
        return Parameters(int(part.length() // width), int(part.dimension() // width), interval(found))

    levels = code.level_structure()
    horizontal = [parameters(level.row_code, 1) for level in levels]
    vertical = [parameters(level.vertical_code, len(level.columns)) for level in reversed(levels)]
    evidence = "Nesting and dimensions are checked by rank, and each distance is computed from the component's matrix."
    return Outcome(_by_name(horizontal, vertical), evidence)


def meets_bound_2(codes: Callable[[Run], dict[str, Code]], *, real_dimension: bool = False) -> Computation:
    """Return the computation of whether all of some labelled codes meet bound (2)."""

    def compute(run: Run) -> Outcome:
        rows = {}
        for label, code in codes(run).items():
            comparison = bounds.compare(code, distance=run.distance(code))
            rows[label] = code, comparison["Bound (2), real dimension" if real_dimension else "Bound (2)"]
        value = all_of(row.is_met for _, row in rows.values())
        label, (code, row) = next(item for item in rows.items() if item[1][1].is_met is value)
        found = run.distance(code)
        tried = f"Tried from {next(iter(rows))} to {next(reversed(rows))}. For {label}, " if label else ""
        evidence = f"{tried}d = {found}, and the bound is {row.bound} ({row.bound.reason})."
        return Outcome(value, evidence, certificate(code, codeword=found.witness))

    return compute


def on_family(
    predicate: Predicate,
    kind: str,
    *,
    where: Callable[[Code], bool] | None = None,
    also: Callable[[Run], Iterable[Code]] | None = None,
) -> Computation:
    """Return the survey of a predicate on the run's family of a kind and on further codes, where a condition holds."""

    def compute(run: Run) -> Outcome:
        codes = [*run.family(kind), *(also(run) if also else ())]
        extent = run.describe_family(kind) + (", and some larger codes" if also else "")
        return surveyed(predicate, filter(where, codes) if where else codes, extent)

    return lambda run: run.once((predicate, kind, where, also), lambda: compute(run))


def surveyed(predicate: Predicate, codes: Iterable[Code], extent: str) -> Outcome:
    """Return a survey, with its counterexample written out."""
    codes = list(codes)
    result = verify.survey(predicate, codes, progress=False)
    if result.counterexample is None:
        return Outcome(result, f"Tried on {extent}, wherever the hypotheses hold.")
    # A reader could dismiss a degenerate counterexample, so a larger one is shown where there is one.
    telling = verify.survey(lambda code: _is_degenerate(code) or predicate(code), codes, progress=False)
    result = result if telling.counterexample is None else telling
    code = result.counterexample
    answer = predicate(code)
    detail = f": {answer.evidence}" if isinstance(answer, Check) else ""
    words = {"word": answer.witness} if isinstance(answer, Check) and answer.witness is not None else {}
    return Outcome(result, f"It is the {code}{detail}.", certificate(code, **words))


def general_claim(statement: str, text: str, compute: Computation, correction: Correction | None = None) -> Claim:
    """Return a claim about all codes of some kind."""
    return Claim(statement, text, Always(), compute, correction)


def needs_full_rows(
    statement: str,
    text: str,
    predicate: Predicate,
    kind: str = "EII-PC",
    *,
    also: Callable[[Run], Iterable[Code]] | None = None,
) -> Claim:
    """Return a general claim that is tried again with u_t = n if it fails."""
    mended = on_family(predicate, kind, where=has_full_rows, also=also)
    correction = Correction("It needs u_t = n.", compute=mended)
    return general_claim(statement, text, on_family(predicate, kind, also=also), correction)


def has_full_rows(code: Code) -> bool:
    """Return whether u_t = n."""
    return bool(code.u_vector().values()[-1] == code.array_shape()[1])


def identity_claim(statement: str, text: str, index: int = 0) -> Claim:
    """Return the claim behind one of a statement's polynomial identities."""

    def compute(run: Run) -> Outcome:
        checks = run.once("identities", lambda: verify.check_identities(max_levels=24 if run.is_thorough else 8))
        check = [check for check in checks if check.statement == statement][index]
        return Outcome(check, "Both sides were expanded as polynomials over the integers.")

    return general_claim(statement, text, compute)


def pattern(picture: str, mark: str = "E") -> list[tuple[int, int]]:
    """Return the positions of a mark in a picture whose rows are separated by spaces."""
    return [(i, j) for i, row in enumerate(picture.split()) for j, cell in enumerate(row) if cell == mark]


def _is_degenerate(code: Code) -> bool:
    """Return whether the code has one row or column, no checks, or a component with distance 1 or a zero column."""
    parts = [part for level in code.level_structure() for part in (level.row_code, level.vertical_code)]
    proper = [part for part in parts if part.dimension() < part.length()]
    is_weak = any(part.minimum_distance() == 1 or not all(part.generator_matrix().columns()) for part in proper)
    return min(code.array_shape()) == 1 or not proper or is_weak


def _named(name: str, free: dict[str, int]) -> tuple[str, str]:
    statement, variant = _codes.split_name(name)
    at = "".join(f" at {key} = {value}" for key, value in free.items())
    return statement, ("the code" if variant is None else f"code ({variant})") + at


def _by_name(horizontal: list[Parameters], vertical: list[Parameters]) -> dict[str, Parameters]:
    return {
        f"{letter}_{i}": part for letter, parts in (("C", horizontal), ("V", vertical)) for i, part in enumerate(parts)
    }
