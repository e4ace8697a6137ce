"""Time the distance engine beside GUAVA's minimum-weight program, one thread against one thread.

Both get the same generator matrix and know the number that divides all weights, and must give the same distance.
"""

import argparse
import hashlib
import json
import resource
import statistics
import subprocess
import tempfile
import time
from pathlib import Path

import numpy as np

from eii_sage import distance_search, io
from eii_sage._basics import libgap_with_guava, matrix_from_integers, to_integers
from eii_sage.distance._core.subspace import Subspace
from eii_sage.distance._theorems.divisibility import weight_residues

# By field, modulus and second remainder. GUAVA's "--mod 3" would assume the distance to be 3 modulo 4.
GUAVA_MOD = {(2, 2, 0): "1", (2, 4, 0): "4", (3, 3, 0): "5"}
# A run this short is repeated.
QUICK, QUICK_RUNS = 0.5, 11


def guava_program():
    libgap = libgap_with_guava()
    if libgap is None:
        raise SystemExit("GUAVA is not installed")
    return str(libgap.eval('Filename(DirectoriesPackagePrograms("guava"), "minimum-weight")'))


def time_guava(generator, patience):
    """Return the distance, or None if the program ran out of patience, and its CPU seconds."""
    q, rows = generator.base_ring().order(), to_integers(generator)
    mod = GUAVA_MOD.get((q, *weight_residues(Subspace.of(generator))[:2]))
    with tempfile.TemporaryDirectory() as folder:
        source, result = Path(folder, "in"), Path(folder, "out")
        np.savetxt(source, rows, fmt="%d", header=f"{len(rows)} {rows.shape[1]} {q}", comments="")
        command = [guava_program(), *(["--mod", mod] if mod else []), "--out", result, source]
        before = resource.getrusage(resource.RUSAGE_CHILDREN)
        try:
            subprocess.run(command, stdout=subprocess.DEVNULL, check=True, timeout=patience)
            distance = int(result.read_text().split(":=")[1].strip(" ;\n"))
        except subprocess.TimeoutExpired:
            distance = None
        after = resource.getrusage(resource.RUSAGE_CHILDREN)
    return distance, after.ru_utime + after.ru_stime - before.ru_utime - before.ru_stime


class Guava:
    """Remembers the timings of long runs in a file, if it is given one. They only hold on the same machine."""

    def __init__(self, patience, cache):
        self._patience, self._cache = patience, cache
        self._timings = json.loads(cache.read_text()) if cache and cache.exists() else {}

    def time(self, generator):
        key = hashlib.sha256(repr((generator.dimensions(), to_integers(generator).tobytes())).encode()).hexdigest()
        if key in self._timings and (self._timings[key][0] or self._timings[key][2] >= self._patience):
            return self._timings[key][:2]
        distance, seconds = time_guava(generator, self._patience)
        if distance and seconds < QUICK:
            return distance, statistics.median(time_guava(generator, self._patience)[1] for _ in range(QUICK_RUNS))
        if self._cache:
            self._timings[key] = distance, seconds, self._patience
            self._cache.write_text(json.dumps(self._timings))
        return distance, seconds


def time_ours(generator, seeds):
    """Return the distances and the CPU seconds for these seeds, from the Sage matrix to the result."""
    distances, seconds = set(), []
    for seed in seeds:
        started = time.process_time()
        result = distance_search(generator, threads=1, use_theorems=False, progress=False, seed=seed)
        seconds.append(time.process_time() - started)
        distances |= {result.lower, result.upper}
        if sum(seconds) > QUICK * QUICK_RUNS:
            break
    return distances, seconds


def compare(name, generator, known, guava):
    """Print a row, and return GUAVA's seconds, ours, and whether GUAVA finished."""
    # A shared machine's speed drifts, so our runs come before and after GUAVA's.
    before, runs = time_ours(generator, range(QUICK_RUNS))
    theirs, seconds = guava.time(generator) if generator.base_ring().order() <= 3 else (None, None)
    after, later_runs = time_ours(generator, range(QUICK_RUNS, 2 * QUICK_RUNS))
    (distance,), ours = before | after, statistics.median(runs + later_runs)
    if {known or distance, theirs or distance} != {distance}:
        raise SystemExit(f"{name}: known {known}, GUAVA {theirs}, eii_sage {distance}")
    more = ">" * (theirs is None)
    peer = "| |" if seconds is None else f"| {more}{seconds:.3g} | {more}{seconds / ours:.1f}"
    print(f"| {name} | {distance} | {runs[0]:.2g} | {ours:.2g} {peer} |", flush=True)
    return None if seconds is None else (seconds, ours, theirs is not None)


def summarise(title, timings):
    slow = [(theirs / ours, has_finished) for theirs, ours, has_finished in timings if theirs > 1]
    for which, ratios in (
        ("finishes in over 1 s", [ratio for ratio, has_finished in slow if has_finished]),
        ("was stopped, counted with the time it had", [ratio for ratio, has_finished in slow if not has_finished]),
    ):
        if ratios:
            least, mean = min(ratios), statistics.geometric_mean(ratios)
            print(f"\n{title}, the {len(ratios)} where GUAVA {which}: least {least:.0f}x, geometric mean {mean:.0f}x")
    print()


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("corpus", nargs="?", type=Path, default=Path(__file__).parent / "corpus")
    parser.add_argument("--patience", type=float, default=10, help="seconds after which GUAVA is stopped")
    parser.add_argument("--cache", type=Path, help="a file that keeps the times of GUAVA's long runs")
    parser.add_argument("--fresh", action="store_true", help="also time new random codes of the slow codes' sizes")
    parser.add_argument("--seed", type=int, default=2026, help="for those")
    arguments = parser.parse_args()
    guava = Guava(arguments.patience, arguments.cache)
    # Plans are remembered by the shape of the code, so a first run takes longer.
    header = "| code | d | first run (s) | median (s) | GUAVA (s) | ratio |\n|---|---|---|---|---|---|"
    print(header)
    timings, slow = [], []
    for path in sorted(arguments.corpus.glob("*.json")):
        generator = io.read_matrix(path)
        timing = compare(path.stem, generator, json.loads(path.read_text())["d"], guava)
        if timing and generator.base_ring().order() == 2:
            timings.append(timing)
            slow += [generator] * (timing[0] > 1)
    summarise("Binary corpus codes", timings)
    if arguments.fresh:
        print(header)
        rng, timings = np.random.default_rng(arguments.seed), []
        for like in slow:
            k, n = like.dimensions()
            fresh = matrix_from_integers(like.base_ring(), rng.integers(0, 2, (k, n))).row_space().basis_matrix()
            timings.append(compare(f"random [{n}, {k}]", fresh, None, guava))
        summarise("Fresh random codes", timings)


if __name__ == "__main__":
    main()
