"""Measure the distance engine's threads, vector paths, cost on small codes, time limit and memory. Needs Linux."""

import multiprocessing
import os
import statistics
import time
from pathlib import Path

import numpy as np

from eii_sage import distance_search
from eii_sage._basics import as_field, matrix_from_integers
from eii_sage._kernel.distance.search import available_vector_paths


def random_code(q, n, k, seed=0):
    return matrix_from_integers(as_field(q), np.random.default_rng(seed).integers(0, q, (k, n)))


def timed(code, **options):
    started = time.perf_counter()
    result = distance_search(code, use_theorems=False, progress=False, **options)
    return time.perf_counter() - started, result


def memory_mb(name):
    status = dict(line.split(":") for line in Path("/proc/self/status").read_text().splitlines())
    return int(status[name].split()[0]) / 1024


def threads():
    """The ratio moves with the machine's other load. The cores kept busy show the scheduler's part alone."""
    code, ones, ratios, busy = random_code(2, 164, 82), [], [], []
    for _ in range(15):
        ones.append(timed(code, threads=1)[0])
        started = time.process_time()
        two = timed(code, threads=2)[0]
        ratios.append(ones[-1] / two)
        busy.append((time.process_time() - started) / two)
    one, ratio, cores = map(statistics.median, (ones, ratios, busy))
    print(f"[164, 82] binary: {one:.1f} s on one thread; two keep {cores:.2f} cores busy")
    print(f"two threads are {ratio:.2f} times as fast (from {min(ratios):.2f} to {max(ratios):.2f})")


def vector_paths():
    code = random_code(2, 140, 70)
    for path in available_vector_paths():
        os.environ["EII_SAGE_VECTOR_PATH"] = path
        print(f"[140, 70] binary on the {path} path: {timed(code, threads=1)[0]:.2f} s")
    del os.environ["EII_SAGE_VECTOR_PATH"]


def small_codes():
    for q, n, k in [(2, 24, 12), (2, 64, 32), (3, 40, 20), (4, 30, 15), (9, 20, 10), (16, 16, 8)]:
        seconds = [timed(random_code(q, n, k, seed))[0] for seed in range(21)]
        print(f"[{n}, {k}] over GF({q}): median {1e3 * statistics.median(seconds):.1f} ms")


def limited_run(q, n, k, seconds):
    code = random_code(q, n, k)
    Path("/proc/self/clear_refs").write_text("5")  # resets the peak
    before = memory_mb("VmRSS")
    elapsed, result = timed(code, time_limit=seconds)
    growth = memory_mb("VmHWM") - before
    return f"[{n}, {k}] over GF({q}), limit {seconds} s: {result} after {elapsed:.2f} s, peak memory +{growth:.0f} MB"


def limits():
    # Each in a new process, since memory that an earlier search freed would hide the growth.
    for case in (2, 300, 150, 20), (2, 400, 340, 20), (256, 200, 100, 5), (2, 4096, 2048, 10):
        with multiprocessing.get_context("spawn").Pool(1) as pool:
            print(pool.apply(limited_run, case))


if __name__ == "__main__":
    for measurement in (small_codes, vector_paths, threads, limits):
        measurement()
