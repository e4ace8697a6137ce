# cython: boundscheck=False, wraparound=False
"""Compiled tests of erasure patterns, and the searches for an order that survives long bursts."""

from libc.stdint cimport int32_t, int64_t, uint64_t
from libcpp.vector cimport vector

import numpy as np


cdef extern from "burst_search.hpp" namespace "erasures" nogil:
    cdef cppclass Rule:
        int longest_prefix(const int32_t* cells, int count) except +

    cdef struct Stage:
        int distance
        int capacity

    cdef cppclass PassRule(Rule):
        PassRule(int m, int n, vector[Stage] row_stages, vector[Stage] column_stages) except +

    cdef cppclass RankRule(Rule):
        RankRule(const uint64_t* vectors, int per_cell, int size, uint64_t p) except +

    cdef struct Budget:
        int64_t tests
        const unsigned char* stop

    cdef enum Outcome:
        FOUND
        IMPOSSIBLE
        UNDECIDED

    Outcome anneal(Rule& rule, int32_t* order, int size, int length, uint64_t seed, Budget budget) except +
    Outcome exhaust(Rule& rule, int32_t* order, int m, int n, int length, bint is_symmetric, Budget budget) except +


LARGEST_PRIME = (1 << 16) - 1
MOST_CELLS_TO_EXHAUST = 64


cdef vector[Stage] _stages(pairs) except *:
    cdef vector[Stage] stages
    for distance, capacity in pairs:
        stages.push_back(Stage(distance, capacity))
    return stages


cdef class Tester:
    """A decoder's rule for an m x n array. It has scratch space, so each thread needs its own."""

    cdef Rule* _rule
    cdef const uint64_t[:, :, ::1] _vectors
    cdef int _m, _n
    cdef bint _is_symmetric

    def __cinit__(self, int m, int n, *, row_stages=(), column_stages=(), vectors=None, uint64_t p=2):
        self._m, self._n, self._is_symmetric = m, n, vectors is None
        if vectors is None:
            self._rule = new PassRule(m, n, _stages(row_stages), _stages(column_stages))
            return
        if len(vectors) != m * n or 0 in vectors.shape or not 2 <= p <= LARGEST_PRIME:
            raise ValueError("expected non-empty vectors for each cell, over a prime field below 2^16")
        self._vectors = vectors
        self._rule = new RankRule(&self._vectors[0, 0, 0], self._vectors.shape[1], self._vectors.shape[2], p)

    def __dealloc__(self):
        del self._rule

    def longest_prefixes(self, orders):
        """Return for each row of distinct cells how many of its first ones can be erased together."""
        cdef const int32_t[:, ::1] cells = self._checked(orders)
        lengths = np.zeros(cells.shape[0], dtype=np.int32)
        cdef int32_t[::1] result = lengths
        cdef Py_ssize_t row
        if cells.shape[1]:
            with nogil:
                for row in range(cells.shape[0]):
                    result[row] = self._rule.longest_prefix(&cells[row, 0], cells.shape[1])
        return lengths

    def search(self, order, int length, *, bint exhaustive, int64_t tests, uint64_t seed, const unsigned char[::1] stop):
        """Return (order, False) if one is found, (None, True) if there is none, and (None, False) if undecided."""
        cdef int size = self._m * self._n
        found = self._checked(order).copy()
        if len(found) != size or not 0 < length < size or (exhaustive and size > MOST_CELLS_TO_EXHAUST):
            raise ValueError("expected an order of all cells, few enough to search, and a shorter burst")
        cdef int32_t[::1] cells = found
        cdef Budget budget
        cdef Outcome outcome
        budget.tests, budget.stop = tests, &stop[0]
        with nogil:
            if exhaustive:
                outcome = exhaust(self._rule[0], &cells[0], self._m, self._n, length, self._is_symmetric, budget)
            else:
                outcome = anneal(self._rule[0], &cells[0], size, length, seed, budget)
        return found if outcome == FOUND else None, outcome == IMPOSSIBLE

    cdef _checked(self, cells):
        cells = np.ascontiguousarray(cells, dtype=np.int32)
        if cells.size and not (cells.min() >= 0 and cells.max() < self._m * self._n):
            raise ValueError("a cell lies outside the array")
        return cells
