"""Try a statement on a family of codes."""

from __future__ import annotations

import html
from collections.abc import Callable, Iterable
from dataclasses import dataclass

from .._basics import Code, progress_bar
from ._report import NOT_APPLICABLE, UNDECIDED, Check

Predicate = Callable[[Code], object]


@dataclass(frozen=True, repr=False)
class Survey:
    """How a statement fared on a family.

    - ``instances`` -- the number of codes on which it held
    - ``skipped`` -- the number of codes to which it did not apply, or on which it was undecided
    - ``counterexample`` -- a smallest code on which it failed, where the survey stopped, or ``None``
    """

    instances: int
    skipped: int
    counterexample: Code | None = None

    def __repr__(self) -> str:
        if self.counterexample is None:
            return f"holds on {self.instances} instance{'s' * (self.instances != 1)}"
        code = self.counterexample
        shape = f"C({code.array_shape()[1]}, {code.u_vector()}), a " if hasattr(code, "u_vector") else "a "
        return f"fails on {shape}{code}"

    def _repr_html_(self) -> str:
        return html.escape(repr(self))


def survey(predicate: Predicate, family: Iterable[Code], *, progress: bool | None = None) -> Survey:
    """Try a statement on each code of a finite family, from the smallest up, until it fails.

    INPUT:

    - ``predicate`` -- takes a code and returns ``True``, ``False``, ``None`` where the statement does not apply,
      or a :class:`Check`
    - ``family`` -- Sage linear codes, such as those of :func:`every_u`. They are ordered by length, then field size,
      then dimension.
    - ``progress`` -- whether to show a bar; by default it appears in long runs

    EXAMPLES::

        >>> from eii_sage import verify
        >>> family = verify.every_u(GF(2), max_m=2, max_n=3)
        >>> verify.survey(lambda C: C.minimum_distance() >= C.designed_distance(), family)
        holds on 26 instances
    """
    if not callable(predicate):
        raise TypeError(f"predicate must be a function of a code, not {predicate!r}")
    codes = sorted(family, key=_size)
    instances = skipped = 0
    with progress_bar(progress, total=len(codes), description="codes") as bar:
        for code in codes:
            answer = predicate(code)
            if answer is None or (isinstance(answer, Check) and answer.status in (NOT_APPLICABLE, UNDECIDED)):
                skipped += 1
            elif isinstance(answer, Iterable):
                raise TypeError(f"predicate must return True, False, None or a Check, not a {type(answer).__name__}")
            elif answer:
                instances += 1
            else:
                return Survey(instances, skipped, code)
            bar.update()
    if not instances:
        raise ValueError(f"nothing was tested: the predicate decided none of the family's {len(codes)} codes")
    return Survey(instances, skipped)


def find_counterexample(predicate: Predicate, family: Iterable[Code], *, progress: bool | None = None) -> Code | None:
    """Return a smallest code of the family on which the predicate fails, or ``None``. See :func:`survey`.

    EXAMPLES:

    The distance of an EII-PC code can exceed its designed distance, if u_t < n::

        >>> from eii_sage import verify
        >>> family = verify.every_u(GF(2), max_m=2, max_n=5, kind="EII-PC")
        >>> C = verify.find_counterexample(lambda C: C.minimum_distance() == C.designed_distance(), family)
        >>> C.u_vector().values()[-1] < C.array_shape()[1]
        True
    """
    return survey(predicate, family, progress=progress).counterexample


def _size(code: Code) -> tuple[int, int, int]:
    if not hasattr(code, "generator_matrix"):
        raise TypeError(f"family must hold linear codes, not {type(code).__name__}")
    return code.length(), code.base_ring().order(), code.dimension()
