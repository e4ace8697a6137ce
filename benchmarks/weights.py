"""Time the listing of minimum words, and weight distributions, on one thread."""

import argparse
import json
import os
import subprocess
import sys
import time
from pathlib import Path

import numpy as np

from eii_sage import io, minimum_weight_words, weight_distribution

# isort: split
from sage.matrix.constructor import matrix
from sage.rings.finite_rings.finite_field_constructor import GF


def timings():
    """Yield each task's name, a checksum of its answer, and its CPU seconds. Only public names are used."""
    quadratic_residue = io.read_matrix(Path(__file__).parent / "corpus" / "qr_q2_80_40.json")
    wide = matrix(GF(65537), np.random.default_rng(0).integers(0, 65537, (5, 15)).tolist())
    for name, task, code in (
        ("the minimum words of extended QR [80, 40]", minimum_weight_words, quadratic_residue),
        ("the weights of the repetition code of length 600", weight_distribution, matrix(GF(2), [[1] * 600])),
        ("the weights of a random [15, 5] code over GF(65537)", weight_distribution, wide),
    ):
        started = time.process_time()
        answer = task(code, threads=1, progress=False)
        seconds = time.process_time() - started
        yield name, f"{len(answer)} {answer[0]} {answer[-1]}", seconds


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--baseline", type=Path, help="the folder of another compiled release, to time beside this one")
    parser.add_argument("--json", action="store_true")
    arguments = parser.parse_args()
    ours = list(timings())
    if arguments.json:
        print(json.dumps(ours))
        return
    others = [None] * len(ours)
    if arguments.baseline:
        environment = os.environ | {"PYTHONPATH": str(arguments.baseline)}
        others = json.loads(subprocess.check_output([sys.executable, __file__, "--json"], env=environment))
    print("| task | seconds | baseline (s) | ratio |\n|---|---|---|---|")
    for (name, answer, seconds), other in zip(ours, others, strict=True):
        if other and other[1] != answer:
            raise SystemExit(f"the two releases disagree on {name}")
        print(f"| {name} | {seconds:.2g} | " + (f"{other[2]:.2g} | {other[2] / seconds:.1f} |" if other else "| |"))


if __name__ == "__main__":
    main()
