# cython: boundscheck=False, wraparound=False
"""Which sets of a matrix's columns are independent, over any field. The types are in column_sets.pyi."""

import functools
import math

import numpy as np

from libc.stdint cimport uint64_t
from libcpp cimport bool as cbool
from libcpp.vector cimport vector


cdef extern from "column_sets.hpp" namespace "erasures" nogil:
    cdef struct Pulse:
        cbool (*goes_on)(void*, double) noexcept nogil
        void* caller
        double spent, reported

    cdef struct Columns:
        const uint64_t* entries
        int height, length

    cdef cppclass AnyField:
        AnyField(uint64_t, vector[uint64_t]) except +
        double cost()
        cbool count_by_walk(Columns, int, int, Pulse, vector[uint64_t]&) except +
        cbool count_by_trellis(Columns, int, int, size_t, Pulse, vector[uint64_t]&) except +
        cbool circuits(Columns, int, int, cbool, size_t, Pulse, vector[vector[int]]&) except +
        cbool lightest_words(Columns, Pulse, vector[vector[int]]&) except +
        cbool failing_pattern(Columns, int, vector[int]&, Pulse, vector[int]&) except +


LARGEST_ORDER = (1 << 64) - 1


cdef class _Field:
    cdef AnyField* field

    def __cinit__(self, characteristic, modulus):
        self.field = new AnyField(characteristic, modulus)

    def __dealloc__(self):
        del self.field


_field = functools.lru_cache(maxsize=8)(_Field)


cdef class _Caller:
    """Holds what the caller's function raises, such as Ctrl-C, while C++ unwinds."""

    cdef object goes_on, error

    def __init__(self, goes_on):
        self.goes_on = goes_on

    cdef Pulse pulse(self):
        cdef Pulse pulse
        pulse.goes_on, pulse.caller, pulse.spent, pulse.reported = _ask, <void*>self, 0, 0
        return pulse

    cdef answer(self, value):
        if self.error is not None:
            raise self.error
        return value


cdef cbool _ask(void* pointer, double seconds) noexcept with gil:
    cdef _Caller caller = <_Caller>pointer
    try:
        return bool(caller.goes_on(seconds))
    except BaseException as error:
        caller.error = error
        return False


cdef class ColumnSets:
    cdef _Field field
    cdef const uint64_t[::1] entries
    cdef Columns columns
    cdef readonly double entry_seconds

    def __init__(self, rows, characteristic, tuple modulus):
        order = characteristic ** (len(modulus) - 1)
        if not 2 <= order <= LARGEST_ORDER:
            raise ValueError(f"this needs a field of fewer than 2^64 elements, not {order}")
        if not rows.size or not 0 <= int(rows.min()) <= int(rows.max()) < order:
            raise ValueError("expected a matrix with entries, all in the field")
        self.field = _field(characteristic, modulus)
        self.entries = np.ascontiguousarray(rows.T, dtype=np.uint64).ravel()
        self.columns.entries, self.columns.height, self.columns.length = &self.entries[0], len(rows), rows.shape[1]
        self.entry_seconds = 1e-9 * self.field.field.cost()

    def count_by_walk(self, int least, int most, goes_on):
        if not 0 <= least <= most <= self.columns.height:
            raise ValueError("the sizes must lie between 0 and the number of rows")
        cdef _Caller caller = _Caller(goes_on)
        cdef Pulse pulse = caller.pulse()
        cdef vector[uint64_t] counts
        cdef cbool finished
        with nogil:
            finished = self.field.field.count_by_walk(self.columns, least, most, pulse, counts)
        return caller.answer(list(counts)[least:] if finished else None)

    def count_by_trellis(self, int most, size_t memory, goes_on):
        cdef int limbs = math.comb(self.columns.length, min(most, self.columns.length // 2)).bit_length() // 64 + 1
        cdef _Caller caller = _Caller(goes_on)
        cdef Pulse pulse = caller.pulse()
        cdef vector[uint64_t] counts
        cdef cbool finished
        with nogil:
            finished = self.field.field.count_by_trellis(self.columns, most, limbs, memory // 2, pulse, counts)
        if not finished:
            return caller.answer(None)
        return [int.from_bytes(row.tobytes(), "little") for row in np.array(counts, dtype="<u8").reshape(-1, limbs)]

    def circuits(self, int size, int leading, goes_on, *, bint covers, size_t capacity):
        if not (2 <= size <= self.columns.height + 1 and 0 <= leading <= self.columns.length):
            raise ValueError("no circuit has this size, or there are not so many columns")
        cdef _Caller caller = _Caller(goes_on)
        cdef Pulse pulse = caller.pulse()
        cdef vector[vector[int]] kept
        cdef cbool finished
        with nogil:
            finished = self.field.field.circuits(self.columns, size, leading, covers, capacity, pulse, kept)
        return caller.answer((finished, kept))

    def lightest_words(self, goes_on):
        if self.columns.height < 2:
            raise ValueError("expected at least two rows")
        cdef _Caller caller = _Caller(goes_on)
        cdef Pulse pulse = caller.pulse()
        cdef vector[vector[int]] supports
        cdef cbool finished
        with nogil:
            finished = self.field.field.lightest_words(self.columns, pulse, supports)
        return caller.answer((finished, supports))

    def failing_pattern(self, int local_rows, sizes, goes_on):
        if not 0 <= local_rows <= self.columns.height or sum(sizes) != self.columns.length or min(sizes) < 1:
            raise ValueError("the groups do not fit the matrix")
        cdef vector[int] ends = np.repeat(np.cumsum(sizes), sizes).tolist()
        cdef _Caller caller = _Caller(goes_on)
        cdef Pulse pulse = caller.pulse()
        cdef vector[int] pattern
        cdef cbool finished
        with nogil:
            finished = self.field.field.failing_pattern(self.columns, local_rows, ends, pulse, pattern)
        return caller.answer((finished, pattern))
