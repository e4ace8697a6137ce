"""Seeded random EII codes, and slow but plain computations to compare the package with."""

import itertools
import random

from sage.coding.linear_code import LinearCode
from sage.matrix.constructor import matrix
from sage.modules.free_module_element import vector
from sage.rings.finite_rings.finite_field_constructor import GF

from eii_sage import AdditiveCode, EIICode, EIIProductCode, families
from eii_sage._basics import element_from_integer
from eii_sage.codes import UVector

# The last two moduli are not Sage's defaults, and x^2 + 1 is not primitive.
FIELDS = [GF(2), GF(3), GF(4, "a"), GF(5), GF(8, "a", modulus=[1, 0, 1, 1]), GF(9, "a", modulus=[1, 0, 1])]


def random_entries(rng, field, count):
    return [element_from_integer(field, rng.randrange(int(field.order()))) for _ in range(count)]


def random_codeword(rng, code):
    return code.encode(vector(random_entries(rng, code.base_ring(), code.dimension())))


def full_rank_matrix(rng, field, height, width):
    while True:
        rows = matrix(field, height, width, random_entries(rng, field, height * width))
        if rows.rank() == height:
            return rows


def random_u(rng, m, n, *, full_rows=False):
    while True:
        u = sorted(rng.randint(0, n) for _ in range(m))
        if u[0] < n:
            short = not full_rows and u[0] < u[-1] < n and rng.random() < 0.4
            return UVector(u, n, levels=len(set(u)) - 1) if short else UVector(u, n)


def random_chain(rng, field, length, redundancies):
    rows = full_rank_matrix(rng, field, length - redundancies[0], length)
    return [LinearCode(rows[: length - r]) for r in redundancies]


def random_vertical(rng, field, width, m, size):
    """Return a plain additive code, a linear code over an extension, or the best code that the families have."""
    kind = rng.randrange(3)
    if kind == 0:
        return AdditiveCode(full_rank_matrix(rng, field, size * width, m * width), width)
    if kind == 1:
        degree = rng.choice([s for s in (1, 2, 3) if width % s == 0])
        return LinearCode(full_rank_matrix(rng, GF(field.order() ** degree, "b") if degree > 1 else field, size, m))
    return families.best_vertical(field, width, m, m - size).code()


def random_eii_code(seed, *, product=False, full_rows=False, rows=(2, 5), columns=(3, 6)):
    """Return a code with random components, or for every other seed with good horizontal ones."""
    rng = random.Random(seed)
    field, m, n = FIELDS[seed // 2 % len(FIELDS)], rng.randint(*rows), rng.randint(*columns)
    u = random_u(rng, m, n, full_rows=full_rows)

    def chain(length, redundancies):
        if seed % 2:
            return random_chain(rng, field, length, redundancies)
        return rng.choice(families.horizontal_chains(field, length)).codes(redundancies)

    horizontal, tails = chain(n, u.values()[:-1]), u.tail_sums()[:0:-1]
    if product:
        return EIIProductCode(u, horizontal, chain(m, tails))
    vertical = [random_vertical(rng, field, w, m, m - r) for w, r in zip(u.widths()[::-1], tails, strict=True)]
    return EIICode(u, horizontal, vertical)


def distance_by_ranks(code, symbol_size=1):
    """Return the least number of symbols whose parity-check columns are dependent."""
    checks = code.generator_matrix().right_kernel_matrix()
    symbols = range(code.length() // symbol_size)
    for count in range(1, len(symbols) + 1):
        for chosen in itertools.combinations(symbols, count):
            columns = [symbol * symbol_size + i for symbol in chosen for i in range(symbol_size)]
            if len(columns) > checks.nrows() or checks.matrix_from_columns(columns).rank() < len(columns):
                return count
    return 0


def erase(rng, code, word, positions):
    """Return the pair that Sage's erasure channel gives, but with junk in the erased positions."""
    received, flags = vector(code.base_ring(), word.list()), vector(GF(2), code.length())
    for row, column in positions:
        index = row * code.array_shape()[1] + column
        received[index], flags[index] = random_entries(rng, code.base_ring(), 1)[0], 1
    return received, flags


def positions_of(picture, mark="E"):
    """Return the (row, column) pairs at which rows of characters show the mark."""
    return [(i, j) for i, row in enumerate(picture.split()) for j, character in enumerate(row) if character == mark]
