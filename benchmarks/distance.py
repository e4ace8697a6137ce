"""Time the distance engine beside GUAVA's minimum-weight program, one thread against one thread.

Both get the same generator matrix and the same knowledge of divisibility, and must give the same distance.
"""

import argparse
import json
import math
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
from eii_sage.distance._theorems.divisibility import weight_divisor

GUAVA_MOD = {(2, 2): "1", (2, 4): "4", (3, 3): "5"}


def guava_program():
    libgap = libgap_with_guava()
    if libgap is None:
        raise SystemExit("GUAVA is not installed")
    return str(libgap.eval('Filename(DirectoriesPackagePrograms("guava"), "minimum-weight")'))


def time_guava(generator, patience):
    """Return the distance, or None if the program ran out of patience, and its CPU seconds."""
    q, rows = generator.base_ring().order(), to_integers(generator)
    mod = GUAVA_MOD.get((q, weight_divisor(Subspace.of(generator))[0]))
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


def time_ours(generator):
    """Return the distance and the median CPU seconds of three seeds, from the Sage matrix to the result."""
    distances, seconds = set(), []
    for seed in range(3):
        started = time.process_time()
        result = distance_search(generator, threads=1, use_theorems=False, progress=False, seed=seed)
        seconds.append(time.process_time() - started)
        distances |= {result.lower, result.upper}
    (distance,) = distances
    return distance, statistics.median(seconds)


def compare(name, generator, known, patience):
    """Print a row, and return GUAVA's seconds and ours. A run that was stopped counts with the time it had."""
    distance, ours = time_ours(generator)
    theirs = seconds = None
    if generator.base_ring().order() <= 3:
        theirs, seconds = time_guava(generator, patience)
    if {known or distance, theirs or distance} != {distance}:
        raise SystemExit(f"{name}: known {known}, GUAVA {theirs}, eii_sage {distance}")
    more = ">" * (theirs is None)
    peer = "| |" if seconds is None else f"| {more}{seconds:.3g} | {more}{seconds / ours:.1f}"
    print(f"| {name} | {distance} | {ours:.2g} {peer} |", flush=True)
    return None if seconds is None else (seconds, ours)


def summarise(title, timings):
    ratios = [theirs / ours for theirs, ours in filter(None, timings) if theirs > 1]
    if ratios:
        mean = math.prod(ratios) ** (1 / len(ratios))
        print(f"\n{title}, where GUAVA needs over 1 s: at least {min(ratios):.0f}x, geometric mean {mean:.0f}x\n")


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("corpus", nargs="?", type=Path, default=Path(__file__).parent / "corpus")
    parser.add_argument("--patience", type=float, default=100, help="seconds after which GUAVA is stopped")
    parser.add_argument("--seed", type=int, default=2026, help="for the fresh random codes")
    arguments = parser.parse_args()
    header = "| code | d | eii_sage (s) | GUAVA (s) | ratio |\n|---|---|---|---|---|"
    print(header)
    timings, slow = [], []
    for path in sorted(arguments.corpus.glob("*.json")):
        generator = io.read_matrix(path)
        timing = compare(path.stem, generator, json.loads(path.read_text())["d"], arguments.patience)
        if timing and generator.base_ring().order() == 2:
            timings.append(timing)
            slow += [generator] * (timing[0] > 1)
    summarise("Binary corpus codes", timings)
    print(header)
    rng, timings = np.random.default_rng(arguments.seed), []
    for like in slow:
        k, n = like.dimensions()
        fresh = matrix_from_integers(like.base_ring(), rng.integers(0, 2, (k, n))).row_space().basis_matrix()
        timings.append(compare(f"random [{n}, {k}]", fresh, None, arguments.patience))
    summarise("Fresh random codes", timings)


if __name__ == "__main__":
    main()
