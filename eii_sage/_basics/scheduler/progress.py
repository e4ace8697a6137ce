"""A progress bar that costs nothing until the work turns out to be long."""

from __future__ import annotations

import math
import sys
import time
from typing import TYPE_CHECKING, Self

from .collector import collector

if TYPE_CHECKING:
    from tqdm import tqdm

_QUIET_SECONDS = 2.0
_YEAR = 365.25 * 86400


class ProgressBar:
    """A tqdm bar on standard error. Use it in a ``with`` block."""

    def __init__(self, delay: float, total: float | None, description: str) -> None:
        self._appears_at = time.monotonic() + delay
        self._bar: tqdm | None = None
        self.restart(total, description)

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *exception: object) -> None:
        if self._bar is not None:
            self._bar.close()

    def restart(self, total: float | None, description: str) -> None:
        """Begin a new stage, with ``total`` work to do if that is known."""
        self._total, self._description, self._done = total, description, 0.0
        self._started = time.monotonic()

    def update(self, amount: float = 1, *, description: str | None = None) -> None:
        """Count ``amount`` more work as done."""
        self._done += amount
        self._description = description or self._description
        collector.collect_if_due()  # every long loop comes by here
        now = time.monotonic()
        if now < self._appears_at:
            return
        if self._bar is None:
            self._bar = _new_bar(self._description)
        share = min(1.0, self._done / self._total) if self._total else 0.0
        time_left = f"{_duration((now - self._started) * (1 - share) / share)} left" if share else ""
        self._bar.set_description_str(self._description, refresh=False)
        self._bar.set_postfix_str(time_left, refresh=False)
        # tqdm stays silent while a bar is behind where it was last drawn, as a new stage is.
        self._bar.n, self._bar.last_print_n = share, 0
        self._bar.update(0)


def progress_bar(progress: bool | None, *, total: float | None = None, description: str = "") -> ProgressBar:
    """Return a bar that shows at once (``progress=True``), never (``False``), or after two seconds (``None``)."""
    if progress not in (None, True, False):
        raise TypeError(f"progress must be True, False or None, not {progress!r}")
    return ProgressBar(_QUIET_SECONDS if progress is None else 0 if progress else math.inf, total, description)


def _new_bar(description: str) -> tqdm:
    from tqdm import tqdm

    class Bar(tqdm):
        monitor_interval = 0  # tqdm would start a thread that outlives the work

    is_watched = "ipykernel" in sys.modules or sys.stderr.isatty()
    return Bar(
        desc=description,
        total=1,
        leave=False,
        miniters=0,
        # A log file should not fill with bars.
        mininterval=0.2 if is_watched else 5,
        bar_format="{desc} {percentage:3.0f}%|{bar}| {elapsed}{postfix}",
    )


def _duration(seconds: float) -> str:
    for size, name in ((_YEAR, "years"), (86400, "days"), (3600, "h"), (60, "min")):
        if seconds >= 2 * size:
            return f"{seconds / size:.3g} {name}"
    return f"{seconds:.0f} s"
