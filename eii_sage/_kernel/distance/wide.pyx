# cython: boundscheck=False, wraparound=False
"""Python's view of the searches by linear algebra, whose cost hardly grows with the field. The types are in wide.pyi."""

import functools
import os

import numpy as np

from cython.operator cimport dereference
from libc.stdint cimport uint8_t, uint32_t, uint64_t
from libcpp cimport bool as cbool
from libcpp.memory cimport make_shared, shared_ptr
from libcpp.vector cimport vector

from .search cimport CJob, Job, Matrix as ByteMatrix, Stop, wrap

cdef extern from "Python.h":
    # Declared without `except`, so that an error stays pending while C++ unwinds.
    int PyErr_CheckSignals()
    void* PyErr_Occurred()

cdef extern from "wide_jobs.hpp" namespace "eii" nogil:
    cdef cppclass WideField:
        int order

    cdef cppclass WideMatrix:
        int rows, columns
        vector[int] pivots
        void read(const uint32_t*)
        void write(uint32_t*)
        void normalise_rows()

    cdef cppclass WalkShape:
        int rows, columns, depth, spared
        double nanoseconds(int)

    cbool (*is_interrupted "eii::Stop::is_interrupted")() noexcept nogil
    WalkShape dependent_columns_shape(int, int, int, int)
    shared_ptr[WideField] new_wide_field(int, vector[int], cbool) except +
    shared_ptr[WideMatrix] new_wide_matrix(shared_ptr[WideField], int, int, int) except +
    shared_ptr[WideMatrix] basis_on(WideMatrix&, vector[int]&, Stop) except +
    shared_ptr[WideMatrix] dual_of(WideMatrix&, Stop) except +
    shared_ptr[CJob] new_dependent_columns_job(WideMatrix&, vector[int]&, int, Stop) except +
    shared_ptr[CJob] new_dependent_symbols_job(shared_ptr[WideMatrix], int, double, Stop) except +
    shared_ptr[CJob] new_hyperplanes_job(shared_ptr[WideMatrix], Stop) except +
    shared_ptr[CJob] new_rank_counts_job(WideMatrix&, double) except +
    shared_ptr[CJob] new_wide_sampling_job(shared_ptr[WideMatrix], uint64_t, uint64_t, uint64_t, double) except +
    shared_ptr[CJob] new_wide_enumeration_job(shared_ptr[WideMatrix], double) except +


cdef cbool _run_signal_handlers() noexcept with gil:
    return PyErr_CheckSignals() != 0


is_interrupted = _run_signal_handlers


def is_supported(characteristic, degree):
    return characteristic < 1 << 31 if degree == 1 else characteristic**degree <= 1 << 16


cdef class _Field:
    cdef shared_ptr[WideField] field

    def __init__(self, int characteristic, modulus, bint vectorised):
        self.field = new_wide_field(characteristic, modulus, vectorised)


_field = functools.lru_cache(maxsize=64)(_Field)


cdef const uint8_t[::1] _flag(stop):
    return b"\0" if stop is None else stop.flag


cdef double _seconds(stop) except? -1:
    return float("inf") if stop is None else stop.seconds_left()


cdef int _raise_interruption() except -1:
    return -1 if PyErr_Occurred() else 0


cdef class Basis:
    cdef shared_ptr[WideMatrix] matrix
    cdef readonly int characteristic, order, symbol_size, symbols
    cdef readonly tuple modulus

    def __init__(self, entries, int characteristic, tuple modulus, int symbol_size, stop=None):
        self._read(entries, characteristic, modulus, symbol_size)
        self.matrix = self._reduced(range(self.symbols), stop)

    cdef _read(self, entries, int characteristic, tuple modulus, int symbol_size):
        cdef _Field field = _field(characteristic, modulus, os.environ.get("EII_SAGE_VECTOR_PATH") != "portable")
        rows, columns = entries.shape
        if symbol_size < 1 or columns % symbol_size:
            raise ValueError("the columns are no whole number of symbols")
        self.characteristic, self.modulus, self.order = characteristic, modulus, field.field.get().order
        self.symbol_size, self.symbols = symbol_size, columns // symbol_size
        if entries.size and not 0 <= entries.min() <= entries.max() < self.order:
            raise ValueError("an entry is outside the field")
        cdef const uint32_t[::1] flat = np.ascontiguousarray(entries, dtype=np.uint32).ravel()
        self.matrix = new_wide_matrix(field.field, rows, columns, symbol_size)
        if entries.size:
            self.matrix.get().read(&flat[0])

    cdef shared_ptr[WideMatrix] _reduced(self, vector[int] symbols, stop) except *:
        cdef const uint8_t[::1] flag = _flag(stop)
        cdef double seconds = _seconds(stop)
        cdef shared_ptr[WideMatrix] reduced
        with nogil:
            reduced = basis_on(dereference(self.matrix), symbols, Stop(&flag[0], seconds))
        _raise_interruption()
        if not reduced:
            raise TimeoutError
        return reduced

    cdef _numbers(self, WideMatrix* matrix):
        numbers = np.empty(<size_t>matrix.rows * matrix.columns, dtype=np.uint32)
        cdef uint32_t[::1] view = numbers
        if numbers.size:
            matrix.write(&view[0])
        return numbers.reshape(matrix.rows, matrix.columns).astype(np.min_scalar_type(self.order - 1), copy=False)

    def __reduce__(self):
        return Basis, (self.entries(), self.characteristic, self.modulus, self.symbol_size)

    def entries(self):
        return self._numbers(self.matrix.get())

    def pivots(self, symbols=None, stop=None):
        return self.matrix.get().pivots if symbols is None else self._reduced(symbols, stop).get().pivots

    def parity_checks(self, stop=None):
        cdef const uint8_t[::1] flag = _flag(stop)
        cdef shared_ptr[WideMatrix] checks = dual_of(dereference(self.matrix), Stop(&flag[0], _seconds(stop)))
        _raise_interruption()
        if not checks:
            raise TimeoutError
        return self._numbers(checks.get())

    def normalised(self, words):
        cdef Basis rows = Basis.__new__(Basis)
        rows._read(words, self.characteristic, self.modulus, 1)
        rows.matrix.get().normalise_rows()
        return rows.entries()


cdef class _Job(Job):
    """Its words come as bytes, several to an entry."""

    cdef object entry_type

    def run(self, first, last, stop, **options):
        finished, words, counts, overflowed = Job.run(self, first, last, stop, **options)
        return finished, words.view(self.entry_type), counts, overflowed


cdef Job _wrap(shared_ptr[CJob] made, maker, tuple arguments):
    cdef Basis code = arguments[0]
    entry_type = np.min_scalar_type(code.order - 1)
    symbol_bytes = code.symbol_size * entry_type.itemsize
    shape = ByteMatrix(np.empty((0, code.symbols * symbol_bytes), dtype=np.uint8), 2, (0, 1), symbol_bytes)
    cdef Job plain = wrap(made, shape, maker, arguments)
    cdef _Job job = _Job.__new__(_Job)
    job.job, job.matrix, job.recipe, job.tiles, job.layout = made, shape, plain.recipe, plain.tiles, plain.layout
    job.entry_type = entry_type
    return job


def dependent_columns_seconds(int order, int checks, int columns, int size):
    return dependent_columns_shape(order, checks, columns, max(size, 2)).nanoseconds(order) * 1e-9


def hyperplanes_seconds(int order, int rows, int columns):
    cdef WalkShape shape
    shape.rows, shape.columns, shape.depth, shape.spared = rows, columns, rows - 2, 1
    return shape.nanoseconds(order) * 1e-9


def dependent_columns_job(Basis code not None, tuple window, int size, stop=None):
    cdef const uint8_t[::1] flag = _flag(stop)
    cdef double seconds = _seconds(stop)
    cdef vector[int] columns = window
    cdef shared_ptr[CJob] made
    with nogil:
        made = new_dependent_columns_job(dereference(code.matrix), columns, size, Stop(&flag[0], seconds))
    return _wrap(made, dependent_columns_job, (code, window, size))


def dependent_symbols_job(Basis code not None, int size, double seconds_each, stop=None):
    cdef const uint8_t[::1] flag = _flag(stop)
    made = new_dependent_symbols_job(code.matrix, size, seconds_each * 1e9, Stop(&flag[0], _seconds(stop)))
    return _wrap(made, dependent_symbols_job, (code, size, seconds_each))


def hyperplanes_job(Basis code not None, stop=None):
    cdef const uint8_t[::1] flag = _flag(stop)
    return _wrap(new_hyperplanes_job(code.matrix, Stop(&flag[0], _seconds(stop))), hyperplanes_job, (code,))


def rank_counts_job(Basis code not None, double seconds_each):
    made = new_rank_counts_job(dereference(code.matrix), seconds_each * 1e9)
    return _wrap(made, rank_counts_job, (code, seconds_each))


def sampling_job(Basis code not None, seed, first_set, sets, double seconds_each):
    made = new_wide_sampling_job(code.matrix, seed, first_set, sets, seconds_each * 1e9)
    return _wrap(made, sampling_job, (code, seed, first_set, sets, seconds_each))


def enumeration_job(Basis code not None, double seconds_each):
    return _wrap(new_wide_enumeration_job(code.matrix, seconds_each * 1e9), enumeration_job, (code, seconds_each))
