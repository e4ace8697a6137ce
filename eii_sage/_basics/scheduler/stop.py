"""The signal that ends running work."""

from __future__ import annotations

import math
import time


class Stop:
    """Tells a running unit to give up. Compiled loops read ``flag``; another process gets the time limit alone."""

    def __init__(self, seconds: float = math.inf, flag: bytearray | None = None) -> None:
        self.flag = bytearray(1) if flag is None else flag
        self._deadline = time.monotonic() + seconds

    def request(self) -> None:
        self.flag[0] = 1

    def seconds_left(self) -> float:
        return 0.0 if self.flag[0] else max(0.0, self._deadline - time.monotonic())

    def check(self) -> None:
        """Raise ``TimeoutError`` if it is time to stop."""
        if not self.seconds_left():
            raise TimeoutError

    def within(self, seconds: float) -> Stop:
        """Return a signal that comes with this one, or after ``seconds`` if that is sooner."""
        return Stop(min(seconds, self.seconds_left()), self.flag)

    def __reduce__(self) -> tuple[type[Stop], tuple[float]]:
        return Stop, (self.seconds_left(),)
