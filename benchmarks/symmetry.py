"""Time the searches that use automorphisms and sparse checks, on one thread and from a generator matrix alone."""

import argparse
import os
import sys
import time
from pathlib import Path

import corpus
import numpy as np
from sage.coding import codes_catalog as codes

from eii_sage import distance_search
from eii_sage._basics import as_field, matrix_from_integers

sys.path.append(str(Path(__file__).parents[1] / "tests"))
from symmetric_codes import extended, quadratic_residue, quasi_twisted

SPARSE_CODES = "margulis_q2_2640_1320", "wimax_q2_1056_528", "wimax_q2_576_288", "tanner_q2_305_124"
LONG_RUNS = {"ternary": (97, 3), "binary": (191, 2)}


def processor_seconds():
    """Count the process that runs the graph library too."""
    return time.process_time() + os.times().children_user + os.times().children_system


def timed(generator, **options):
    started = processor_seconds()
    result = distance_search(generator, threads=1, progress=False, **options)
    return result, processor_seconds() - started


def random_generator(q, n, k):
    return matrix_from_integers(as_field(q), np.random.default_rng(0).integers(0, q, (k, n)))


def quasi_cyclic(q, period, blocks):
    return quasi_twisted(as_field(q), np.random.default_rng(0).integers(0, q, (1, blocks * period)), period)


def with_and_without_theorems():
    families = [
        ("extended QR", extended(quadratic_residue(137, 2))),
        ("extended QR", extended(quadratic_residue(167, 2))),
        ("quasi-cyclic", quasi_cyclic(2, 47, 3)),
        ("ternary double circulant", quasi_cyclic(3, 43, 2)),
        ("random", random_generator(2, 140, 70)),
        ("random ternary", random_generator(3, 84, 42)),
    ]
    for name, generator in families:
        (result, seconds), (bare, bare_seconds) = (timed(generator, use_theorems=each) for each in (True, False))
        if result != bare.upper:
            raise SystemExit(f"{name}: {result} with theorems, and {bare} without")
        shape = f"[{generator.ncols()},{generator.nrows()}]"
        yield f"{name} {shape}", result, f"{seconds:.2f}", f"{bare_seconds:.2f}", f"{bare_seconds / seconds:.1f}"


def within(seconds):
    bch = (codes.BCHCode(as_field(2), 511, designed).generator_matrix() for designed in (29, 63))
    named = [(f"BCH [511,{generator.nrows()}]", generator) for generator in bch]
    for name, generator in named + [(name, corpus.generator(name)) for name in SPARSE_CODES]:
        result, spent = timed(generator, time_limit=seconds)
        yield name, result, f"{spent:.2f}"


def long_run(name, folder, threads):
    generator = quadratic_residue(*LONG_RUNS[name])
    checkpoint = folder / f"{name}_qr.json"
    is_resumed, started, spent = checkpoint.exists(), time.monotonic(), processor_seconds()
    result = distance_search(generator, threads=threads, checkpoint=checkpoint)
    times = f"{time.monotonic() - started:.0f} s, {processor_seconds() - spent:.0f} CPU s"
    shape, note = f"[{generator.ncols()},{generator.nrows()}]", " after resuming" * is_resumed
    print(f"{name} QR {shape}: d = {result} in {times}{note}")


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--time-limit", type=float, default=10, help="seconds for each BCH and sparse code")
    parser.add_argument("--long", nargs="+", choices=LONG_RUNS, help="run QR [97,49] or QR [191,96] to its end instead")
    parser.add_argument("--threads", type=int, help="for the long runs; all cores by default")
    parser.add_argument("--checkpoints", type=Path, default=Path("build"), help="where the long runs are resumed from")
    options = parser.parse_args()
    if options.long:
        options.checkpoints.mkdir(parents=True, exist_ok=True)
        for name in options.long:
            long_run(name, options.checkpoints, options.threads)
        return
    show(("code", "d", "CPU s", "CPU s without theorems", "ratio"), with_and_without_theorems())
    show(("code", f"d within {options.time_limit:g} s", "CPU s"), within(options.time_limit))


def show(header, rows):
    print(f"\n| {' | '.join(header)} |\n{'|---' * len(header)}|")
    for row in rows:
        print(f"| {' | '.join(map(str, row))} |", flush=True)


if __name__ == "__main__":
    main()
