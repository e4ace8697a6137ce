"""Check that hard codes keep their time limits and use them well, alone and beside a busy process.

A call should return within its limit plus 10% or 0.3 s, and its lower bound should be at least what ``target=`` proves
in a tenth of that time. Both run on one core, which the busy process shares. Needs Linux.
"""

import argparse
import contextlib
import os
import subprocess
import sys
import time

import corpus
import numpy as np
from sage.coding.bch_code import BCHCode
from sage.rings.finite_rings.finite_field_constructor import GF

from eii_sage import distance_search, families
from eii_sage._basics import Table, as_field, matrix_from_integers


def random_code(q, n, k):
    return matrix_from_integers(as_field(q), np.random.default_rng(0).integers(0, q, (k, n)))


def thin_cyclic_code():
    x = GF(16, "a")["x"].gen()
    factors = [factor for factor, _ in (x**455 - 1).factor() if factor.degree() == 3]
    return families.cyclic_code((x**455 - 1) // np.prod(factors[:3] + factors[-2:]), 455).generator_matrix()


CODES = {
    "random [200, 100], GF(2)": lambda: random_code(2, 200, 100),
    "random [400, 340], GF(2)": lambda: random_code(2, 400, 340),
    "random [2000, 60], GF(2)": lambda: random_code(2, 2000, 60),
    "random [140, 70], GF(3)": lambda: random_code(3, 140, 70),
    "random [100, 50], GF(9)": lambda: random_code(9, 100, 50),
    "random [4096, 6], GF(256)": lambda: random_code(256, 4096, 6),
    "random [60, 30], GF(65536)": lambda: random_code(65536, 60, 30),
    "BCH [255, 123], GF(2)": lambda: BCHCode(GF(2), 255, 39).generator_matrix().dense_matrix()[1:, :],
    "cyclic [455, 15], GF(16)": thin_cyclic_code,
    "CCSDS [256, 128], GF(2)": lambda: corpus.generator("ccsds_q2_256_128"),
    "WiMAX [1056, 528], GF(2)": lambda: corpus.generator("wimax_q2_1056_528"),
    "Margulis [2640, 1320], GF(2)": lambda: corpus.generator("margulis_q2_2640_1320"),
}


def timed(code, **options):
    started = time.perf_counter()
    result = distance_search(code, threads=1, progress=False, **options)
    return result, time.perf_counter() - started


@contextlib.contextmanager
def busy_process():
    with subprocess.Popen([sys.executable, "-c", "while True: pass"]) as process:
        try:
            yield
        finally:
            process.kill()


def cell(code, limit):
    """Return the interval, the overrun, and whether a tenth of the time could have proved more."""
    result, seconds = timed(code, time_limit=limit)
    rival, rival_seconds = timed(code, time_limit=limit / 10, target=result.lower + 1)
    return result, seconds - limit, rival.lower > result.lower and rival_seconds <= limit / 10


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--limits", type=float, nargs="+", default=[0.5, 3, 10])
    parser.add_argument("--only", default="", help="a part of the codes' names")
    arguments = parser.parse_args()
    os.sched_setaffinity(0, [min(os.sched_getaffinity(0))])
    rows, late, beaten = [], [], 0
    for name in (name for name in CODES if arguments.only in name):
        code, row = CODES[name](), [name]
        for company in contextlib.nullcontext, busy_process:
            with company():
                for limit in arguments.limits:
                    result, overrun, is_beaten = cell(code, limit)
                    is_late = overrun > max(0.3, limit / 10)
                    row.append(f"{result}{f' late {overrun:.2f} s' * is_late}{' beaten' * is_beaten}")
                    late, beaten = [*late, (overrun, is_late)], beaten + is_beaten
        rows.append(row)
    header = [f"{limit:g} s{company}" for company in ("", ", busy") for limit in arguments.limits]
    print(Table(["code", *header], rows).text(width=200))
    print(f"{len(late)} calls: {sum(is_late for _, is_late in late)} late, {beaten} beaten by a tenth of the time")
    print(f"the longest overrun is {max(late)[0]:.2f} s")


if __name__ == "__main__":
    main()
