"""Settle distances from bare generator matrices, on one thread. Times are CPU seconds.

By default: the codes of the paper that no plain search settles, as they are and permuted, other structured codes,
Theorem 15 checked without the theorem, and what looking for structure costs on random codes. `--all` takes all 59 codes
of the paper, and so also the three of length 4096.
"""

import argparse
import time

import corpus
import numpy as np
from sage.matrix.constructor import matrix

from eii_sage import distance_search, paper, verify
from eii_sage._basics import as_field, matrix_from_integers
from eii_sage.distance._methods.groups import Groups
from eii_sage.distance._running import engine

LONG = ["Table I row 4", "Table I row 20", "Example 25 (II)", "Example 25 (EII)", "Example 26 (II)"]
HARD = [*LONG, "Table I row 5", "Table I row 7", "Example 33", "Example 46 (a)", "Example 46 (b)"]
RANDOM = [(2, 100, 50), (2, 128, 64), (2, 120, 50), (3, 60, 30), (4, 48, 24), (32, 28, 10)]
OURS = {"peeling", "extension_field", "reed_solomon_subcode"}


def permuted(generator, seed):
    return generator.matrix_from_columns(np.random.default_rng(seed).permutation(generator.ncols()).tolist())


def timed(function, *arguments, **options):
    started = time.process_time()
    return function(*arguments, **options), time.process_time() - started


def search(generator, limit=None):
    return timed(distance_search, generator, threads=1, time_limit=limit, progress=False)


def paper_codes(names, limit, seed):
    print("| code | d | seconds | d, permuted | seconds |\n|---|---|---|---|---|")
    exact = np.zeros(2, dtype=int)
    for name in names:
        generator = paper.code(name).generator_matrix()
        runs = [search(each, limit) for each in (generator, permuted(generator, seed))]
        exact += [result.is_exact for result, _ in runs]
        print(f"| {name} | " + " | ".join(f"{result} | {seconds:.2f}" for result, seconds in runs) + " |", flush=True)
    print(f"| exact, of {len(names)} | {exact[0]} | | {exact[1]} | |\n")


def reed_muller(order, variables):
    points = np.arange(2**variables)
    monomials = [points & each == each for each in range(2**variables) if each.bit_count() <= order]
    return matrix_from_integers(as_field(2), np.array(monomials, dtype=np.uint8))


def other_codes(seed):
    row = [1, 0, 1, 0, 1, 1, 1, 0, 0, 0, 1, 1]
    golay, field = np.array([[0] * shift + row + [0] * (11 - shift) + [1] for shift in range(12)]), as_field(64)
    tamo_barg = matrix(field, [[x**i * (x**8 + x) ** j for x in field] for i in range(4) for j in range(3)])
    codes = {
        **{f"RM({order}, {variables})": reed_muller(order, variables) for order, variables in [(3, 8), (4, 8), (2, 9)]},
        "Golay × Golay, permuted": permuted(matrix_from_integers(as_field(2), np.kron(golay, golay)), seed),
        "concatenated [496, 55], permuted": corpus.generator("concat_q2_496_55"),
        "Tamo–Barg [64, 12], permuted": permuted(tamo_barg, seed),
    }
    print("| code | d | seconds |\n|---|---|---|")
    for name, generator in codes.items():
        print("| {} | {} | {:.2f} |".format(name, *search(generator, 10)), flush=True)
    print()


def theorem_15():
    print("| code | Theorem 15's distance | seconds for check_all |\n|---|---|---|")
    for name in LONG:
        report, seconds = timed(verify.check_all, paper.code(name), time_limit=60)
        print(f"| {name} | {report[2].status} | {seconds:.2f} |", flush=True)
    print()


def random_codes(repeats=3):
    print("| random code | seconds without looking | with | ratio |\n|---|---|---|---|")
    looking = engine.THEOREMS, engine.METHODS
    blind = (
        tuple(each for each in engine.THEOREMS if each.__name__ not in OURS),
        tuple(each for each in engine.METHODS if each is not Groups),
    )
    for q, n, k in RANDOM:
        generator = matrix_from_integers(as_field(q), np.random.default_rng(n).integers(0, q, (k, n)))
        times = []
        for engine.THEOREMS, engine.METHODS in [blind, looking] * repeats:
            times.append(search(generator)[1])
        before, after = min(times[::2]), min(times[1::2])
        print(f"| [{n}, {k}] over GF({q}) | {before:.3f} | {after:.3f} | {after / before:.2f} |", flush=True)


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--all", action="store_true", help="take every code of the paper")
    parser.add_argument("--time-limit", type=float, default=30, help="seconds for each code of the paper")
    parser.add_argument("--seed", type=int, default=0, help="for the permutations")
    options = parser.parse_args()
    paper_codes(paper.code_names() if options.all else HARD, options.time_limit, options.seed)
    other_codes(options.seed)
    theorem_15()
    random_codes()
