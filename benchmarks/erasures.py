"""Time the erasure simulations, encoding and decoding. Run as ``python benchmarks/erasures.py``.

All times are CPU seconds on one thread. Encoding and decoding report the median of several runs, after a first run
that does the set-up.
"""

from __future__ import annotations

import functools
import itertools
import random
import statistics
import time
from collections.abc import Callable
from typing import Any

from eii_sage import EIICode, EIIReedSolomonCode, erasures, families, paper
from eii_sage._basics import Table, vector_from_integers

RUNS = 7


def timed(call: Callable[[], Any]) -> tuple[float, Any]:
    start = time.process_time()
    result = call()
    return time.process_time() - start, result


def steady(call: Callable[[], Any], expected: Any) -> tuple[float, float]:
    """Return the time of the first call and the median of the later ones."""
    times, results = zip(*(timed(call) for _ in range(RUNS + 1)), strict=True)
    if any(result != expected for result in results):
        raise AssertionError("the result is wrong")
    return times[0], statistics.median(times[1:])


def coding_times(code: EIICode, count: int, decoders: list[str]) -> dict[str, tuple[float, float]]:
    """Time the encoding of a random message, and the decoding of ``count`` random erasures."""
    rng, field, length = random.Random(0), code.base_field(), int(code.length())
    message = vector_from_integers(field, [rng.randrange(int(field.order())) for _ in range(code.dimension())])
    set_up, word = timed(lambda: code.encode(message))
    times = {"encode": (set_up, steady(lambda: code.encode(message), word)[1])}
    patterns = (set(rng.sample(range(length), count)) for _ in itertools.count())
    verifying, erased = timed(lambda: next(cells for cells in patterns if erasures.is_correctable(code, cells)))
    times["verify the component distances"] = verifying, 0.0
    received = [0 if i in erased else x for i, x in enumerate(word)], [int(i in erased) for i in range(length)]
    for name in decoders:
        times[f"decode, {name}"] = steady(functools.partial(code.decode_to_code, received, name), word)
    return times


def simulations() -> Table:
    code, rows = paper.code("Example 46", "b"), []
    for decoder in "Iterative", "Rank":
        run = functools.partial(erasures.average_correctable, code, decoder, trials=100_000, threads=1, progress=False)
        seconds, average = timed(run)
        rows.append([average, f"{seconds:.2f}"])
    return Table(["Example 46 (b)", "seconds"], rows)


def example_27() -> Table:
    times = coding_times(paper.code("Example 27", "II"), 150, ["Staged", "Rank"])
    rows = [[task, f"{first:.3f}", f"{later:.4f}" if later else None] for task, (first, later) in times.items()]
    return Table(["Example 27 (II), 150 erasures", "first run", "once set up"], rows)


def scaling() -> Table:
    """Keep the parities of the upper levels and the vertical field, and lose 3% of the symbols."""
    horizontal, times = families.reed_solomon_chain(16, 16).codes([3, 6, 13]), []
    for m in 100, 1000:
        vertical = [families.reed_solomon_code(4096, m, m - 2), families.best_vertical(16, 7, m, 4).code()]
        vertical.append(families.reed_solomon_code(4096, m, m - 8))
        code = EIICode((3,) * (m - 8) + (6,) * 4 + (13,) * 2 + (16,) * 2, horizontal, vertical)
        times.append(coding_times(code, m // 2, ["Staged"]))
    rows = []
    for task in "encode", "decode, Staged":
        small, large = (by_task[task][1] for by_task in times)
        rows.append([task, f"{small:.4f}", f"{large:.4f}", f"{large / small:.1f}"])
    return Table(["m x 16 over GF(16), m/2 erasures", "m = 100", "m = 1000", "ratio"], rows)


def orderings() -> Table:
    rows = []
    for m, n in (3, 3), (3, 4), (3, 5), (4, 4):
        vectors = [u for u in itertools.combinations_with_replacement(range(n + 1), m) if u[0] < n and u[-1] > 0]
        start, short = time.process_time(), []
        for u in vectors:
            best = erasures.best_ordering(EIIReedSolomonCode(7, n, u), time_limit=None, progress=False)
            if best.length < sum(u):
                short.append(f"{u}: {best.length} of {sum(u)}")
        rows.append([f"{m} x {n}", len(vectors), "\n".join(short), f"{time.process_time() - start:.2f}"])
    return Table(["best_ordering, every u", "vectors", "best burst below the parities", "seconds"], rows)


if __name__ == "__main__":
    for table in simulations, example_27, scaling, orderings:
        print(table(), end="\n\n", flush=True)
