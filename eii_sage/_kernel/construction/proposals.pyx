"""Compiled searches that propose good codes. A step is about a nanosecond of work."""

from libc.stdint cimport int64_t, uint8_t, uint64_t
from libcpp.vector cimport vector

import numpy as np


cdef extern from "invariant.hpp" namespace "construction" nogil:
    ctypedef vector[vector[uint8_t]] Rows

    cdef cppclass Tables:
        Tables(int q, const uint8_t* sums, const uint8_t* products) except +

    cdef struct Random:
        uint64_t state

    cdef cppclass Budget:
        Budget(double steps, const uint8_t* flag, double seconds)

    cdef cppclass Request:
        Rows ambient, start, factors
        vector[int] images
        vector[uint8_t] scalars
        int order, distance, least, most, attempts
        bint is_divisible

    int longest_word(int q)
    Rows grow(const Tables& field, const Request& request, Random random, Budget& budget) except +


cdef extern from "greedy.hpp" namespace "construction" nogil:
    cdef cppclass Greedy:
        Greedy(const Tables& field, vector[int64_t] local, int64_t size, int m, int distance, Random random) except +
        vector[int64_t] run(int64_t most, int64_t fewest, Budget& budget) except +


LARGEST_TABLE = 1 << 24
LARGEST_GREEDY_DISTANCE = 255


def longest_invariant_code(int q):
    return longest_word(q)


cdef class _Run:
    """What both searches need: the field, and when to stop."""

    cdef Tables* field
    cdef Budget* budget
    cdef const uint8_t[:, ::1] sums, products
    cdef const uint8_t[::1] flag
    cdef int q

    def __cinit__(self, arithmetic, double steps, stop):
        self.sums, self.products = arithmetic
        self.q, self.flag = len(self.sums), stop.flag
        if self.q < 2 or any(table.shape != (self.q, self.q) or table.max() >= self.q for table in arithmetic):
            raise ValueError("expected a field's tables of sums and products")
        self.field = new Tables(self.q, &self.sums[0, 0], &self.products[0, 0])
        self.budget = new Budget(steps, &self.flag[0], stop.seconds_left())

    def __dealloc__(self):
        del self.field
        del self.budget

    cdef entries(self, rows, int length):
        rows = np.asarray(rows)
        if rows.ndim != 2 or rows.shape[1] != length or (rows.size and not 0 <= rows.min() <= rows.max() < self.q):
            raise ValueError(f"expected rows of {length} elements of GF({self.q})")
        return rows.tolist()


def invariant_code(
    arithmetic, ambient, start, symmetry, stop, *,
    int distance, int least, int most, bint is_divisible, int attempts, double steps, uint64_t seed,
):
    """Return an invariant code between ``start`` and ``ambient`` in which no light word was seen, or no rows."""
    cdef _Run run = _Run(arithmetic, steps, stop)
    cdef Request request
    cdef Rows rows
    cdef int length = len(symmetry.images)
    if not 0 < length <= longest_word(run.q) or sorted(symmetry.images) != list(range(length)):
        raise ValueError(f"expected a permutation of at most {longest_word(run.q)} positions")
    if symmetry.order < 1 or any(len(factor) < 2 or factor[-1] != 1 for factor in symmetry.factors):
        raise ValueError("expected a positive order, and monic factors of positive degree")
    request.ambient, request.start = run.entries(ambient, length), run.entries(start, length)
    request.factors = [run.entries([factor], len(factor))[0] for factor in symmetry.factors]
    request.images, request.scalars = symmetry.images, run.entries([symmetry.scalars], length)[0]
    request.order, request.distance, request.least, request.most = symmetry.order, distance, least, most
    request.attempts, request.is_divisible = attempts, is_divisible
    cdef Random random = Random(seed)
    with nogil:
        rows = grow(run.field[0], request, random, run.budget[0])
    return np.array(rows, dtype=np.uint8).reshape(rows.size(), length)


def greedy_checks(arithmetic, local_checks, stop, *, int m, int distance, int fewest, int most, double steps, uint64_t seed):
    """Return at most ``most`` global checks that give m rows the distance, or ``None``. It stops at ``fewest``."""
    cdef _Run run = _Run(arithmetic, steps, stop)
    height, n = np.shape(local_checks)
    q = int(run.q)
    if min(m, n) < 1 or not 0 <= fewest <= most or q ** (height + most) > LARGEST_TABLE:
        raise ValueError(f"expected a non-empty array, and at most {LARGEST_TABLE} syndromes")
    if not 2 <= distance <= LARGEST_GREEDY_DISTANCE:
        raise ValueError(f"expected a distance from 2 to {LARGEST_GREEDY_DISTANCE}")
    checks = np.array(run.entries(local_checks, n), dtype=np.int64).reshape(height, n)
    cdef vector[int64_t] local = (q ** np.arange(height) @ checks).tolist(), columns
    cdef int64_t size = q**height, largest = q ** int(most), smallest = q ** int(fewest)
    cdef Greedy* greedy = new Greedy(run.field[0], local, size, m, distance, Random(seed))
    try:
        with nogil:
            columns = greedy.run(largest, smallest, run.budget[0])
    finally:
        del greedy
    if columns.empty():
        return None
    digits = np.array(columns, dtype=np.int64) // q ** np.arange(most)[:, np.newaxis] % q
    return digits[digits.any(axis=1)].astype(np.uint8)
