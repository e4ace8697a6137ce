# cython: boundscheck=False, wraparound=False
"""Python's view of the distance loops. The types are in search.pyi, and the methods in the headers."""

import functools

import numpy as np

from cpython.ref cimport PyObject
from cython.operator cimport dereference
from libc.stdint cimport uint8_t, uint64_t
from libc.string cimport memcpy
from libcpp cimport bool as cbool
from libcpp.memory cimport make_shared, shared_ptr
from libcpp.string cimport string
from libcpp.utility cimport pair
from libcpp.vector cimport vector

cdef extern from "Python.h":
    # Declared without `except`, so that an error stays pending while C++ unwinds.
    int PyErr_CheckSignals()
    PyObject* PyErr_Occurred()

cdef extern from "jobs.hpp" namespace "eii" nogil:
    cdef cppclass Pass:
        int counted, weight, key_lanes, key_errors, filter_limit, joint_limit
        vector[int] key_symbols, filter_symbols, second_symbols
        cbool or_fewer

    cdef cppclass TileSizes:
        double list, table, nanoseconds

    cdef cppclass VectorPath:
        const char* name

    cdef cppclass CInformationSet "eii::InformationSet":
        pass

    cbool (*is_interrupted "eii::Stop::is_interrupted")() noexcept nogil
    const vector[VectorPath]& vector_paths()
    int bits_per_digit "eii::Lanes::bits_per_digit" (int)
    shared_ptr[CField] new_field(int, vector[int]) except +
    cbool try_to_eliminate(CMatrix&, vector[int]&, Stop, vector[int]&) except +
    CMatrix parity_checks(CMatrix&, vector[int]&) except +
    shared_ptr[CInformationSet] new_information_set(CMatrix&, vector[int]&, Stop) except +
    shared_ptr[CJob] new_collision_job(shared_ptr[CInformationSet], Pass&, string, TileSizes, Stop) except +
    shared_ptr[CJob] new_enumeration_job(CMatrix&, string, Stop) except +
    shared_ptr[CJob] new_sampling_job(shared_ptr[CMatrix], vector[pair[int, int]], uint64_t, uint64_t, uint64_t, double,
                                      string) except +


cdef cbool _run_signal_handlers() noexcept with gil:
    return PyErr_CheckSignals() != 0


is_interrupted = _run_signal_handlers


cdef int _raise_interruption() except -1:
    return -1 if PyErr_Occurred() else 0


def available_vector_paths():
    return [vector_paths()[i].name.decode() for i in range(vector_paths().size())]


def digit_bits(int characteristic):
    return bits_per_digit(characteristic)


cdef class _Limit:
    """A stop request in the form that C++ reads. It keeps the flag alive."""

    cdef const uint8_t[::1] flag
    cdef double seconds

    def __init__(self, stop):
        self.flag = b"\0" if stop is None else stop.flag
        self.seconds = float("inf") if stop is None else stop.seconds_left()


cdef class _Tables:
    cdef shared_ptr[CField] field

    def __init__(self, int characteristic, modulus):
        self.field = new_field(characteristic, modulus)


_tables = functools.lru_cache(maxsize=64)(_Tables)


cdef _array(vector[uint8_t]& entries, size_t rows, size_t columns):
    array = np.empty(rows * columns, dtype=np.uint8)
    cdef uint8_t[::1] view = array
    if rows * columns:
        memcpy(&view[0], entries.data(), rows * columns)
    return array.reshape(rows, columns)


cdef class Matrix:
    def __init__(self, entries, int characteristic, tuple modulus, int symbol_size):
        cdef _Tables tables = _tables(characteristic, modulus)
        rows, columns = entries.shape
        if symbol_size < 1 or columns % symbol_size:
            raise ValueError("the columns are no whole number of symbols")
        if entries.size and not 0 <= entries.min() <= entries.max() < tables.field.get().order:
            raise ValueError("an entry is outside the field")
        cdef const uint8_t[::1] flat = np.ascontiguousarray(entries, dtype=np.uint8).ravel()
        self.matrix = make_shared[CMatrix]()
        cdef CMatrix* matrix = self.matrix.get()
        matrix.field, matrix.rows, matrix.columns, matrix.symbol_size = tables.field, rows, columns, symbol_size
        if entries.size:
            matrix.entries.assign(&flat[0], &flat[0] + flat.shape[0])
        self.characteristic, self.modulus, self.order = characteristic, modulus, tables.field.get().order
        self.symbol_size, self.rows, self.symbols = symbol_size, rows, columns // symbol_size

    def __reduce__(self):
        return Matrix, (self.entries(), self.characteristic, self.modulus, self.symbol_size)

    def entries(self):
        return _array(self.matrix.get().entries, self.rows, self.matrix.get().columns)

    cdef Matrix _like(self, CMatrix& matrix, int rows):
        entries = _array(matrix.entries, rows, matrix.columns)
        return Matrix(entries, self.characteristic, self.modulus, self.symbol_size)

    cdef vector[int] _eliminate(self, CMatrix& out, vector[int] symbols, stop) except *:
        cdef _Limit limit = _Limit(stop)
        cdef vector[int] pivots
        cdef cbool finished
        with nogil:
            finished = try_to_eliminate(out, symbols, Stop(&limit.flag[0], limit.seconds), pivots)
        _raise_interruption()
        if not finished:
            raise TimeoutError
        return pivots

    def pivots(self, symbols, stop=None):
        cdef CMatrix work = dereference(self.matrix)
        return self._eliminate(work, symbols, stop)

    def echelon_form(self, symbols, stop=None):
        cdef CMatrix work = dereference(self.matrix)
        pivots = self._eliminate(work, symbols, stop)
        return _array(work.entries, work.rows, work.columns), pivots

    def dual(self, stop=None):
        cdef CMatrix work = dereference(self.matrix)
        cdef vector[int] pivots = self._eliminate(work, range(self.symbols), stop)
        cdef CMatrix checks = parity_checks(work, pivots)
        return self._like(checks, checks.rows)


cdef class InformationSet:
    cdef shared_ptr[CInformationSet] set
    cdef readonly Matrix matrix
    cdef tuple order

    def __init__(self, Matrix matrix not None, order, stop=None):
        self.matrix, self.order = matrix, tuple(order)
        cdef vector[int] symbols = self.order
        cdef _Limit limit = _Limit(stop)
        with nogil:
            self.set = new_information_set(dereference(matrix.matrix), symbols, Stop(&limit.flag[0], limit.seconds))
        _raise_interruption()
        if not self.set:
            raise TimeoutError

    def __reduce__(self):
        return InformationSet, (self.matrix, self.order)


cdef class Job:
    def __init__(self):
        raise TypeError("jobs are made by the functions of this module")

    def __reduce__(self):
        return _rebuild, (*self.recipe, self.layout)

    def advance(self, uint64_t first, double seconds):
        return self.job.get().advance(first, seconds * 1e9)

    def seconds_before(self, uint64_t last):
        return self.job.get().cost_before(last) * 1e-9

    def run(self, uint64_t first, uint64_t last, stop, *, int max_weight, int enough=0, size_t capacity=0,
            bint count_weights=False):
        cdef _Limit limit = _Limit(stop)
        cdef Findings findings
        cdef cbool finished
        findings.max_weight, findings.enough, findings.capacity = max_weight, enough, capacity
        if count_weights:
            findings.weight_counts.resize(self.matrix.symbols + 1)
        with nogil:
            finished = self.job.get().run(first, last, findings, Stop(&limit.flag[0], limit.seconds))
        _raise_interruption()
        words = _array(findings.words, findings.count, self.matrix.matrix.get().columns)
        return finished, words, findings.weight_counts, findings.overflowed


cdef Job wrap(shared_ptr[CJob] made, Matrix matrix, maker, tuple arguments):
    _raise_interruption()
    if not made:
        raise TimeoutError
    cdef Job job = Job.__new__(Job)
    job.job, job.matrix, job.recipe = made, matrix, (maker, arguments)
    job.tiles, job.layout = made.get().tiles(), made.get().layout()
    return job


def _rebuild(maker, arguments, layout):
    job = maker(*arguments)
    if job.layout != layout:
        raise RuntimeError("this worker's eii_sage cuts the search differently: install the same release everywhere")
    return job


def collision_job(InformationSet information_set not None, tuple description, str path, sizes=None, stop=None):
    cdef Pass p
    p.counted, p.weight, p.key_symbols, p.key_lanes, p.key_errors, p.filter_symbols, p.filter_limit = description[:7]
    p.second_symbols, p.joint_limit, p.or_fewer = description[7:]
    cdef TileSizes tile_sizes
    if sizes is not None:
        tile_sizes.list, tile_sizes.table, tile_sizes.nanoseconds = sizes
    cdef string name = path.encode()
    cdef _Limit limit = _Limit(stop)
    cdef shared_ptr[CJob] made
    with nogil:
        made = new_collision_job(information_set.set, p, name, tile_sizes, Stop(&limit.flag[0], limit.seconds))
    return wrap(made, information_set.matrix, collision_job, (information_set, description, path, sizes))


def enumeration_job(Matrix matrix not None, str path, stop=None):
    cdef string name = path.encode()
    cdef _Limit limit = _Limit(stop)
    cdef shared_ptr[CJob] made
    with nogil:
        made = new_enumeration_job(dereference(matrix.matrix), name, Stop(&limit.flag[0], limit.seconds))
    return wrap(made, matrix, enumeration_job, (matrix, path))


def sampling_job(Matrix matrix not None, recipe, seed, first_set, sets, double seconds_each, str path):
    made = new_sampling_job(matrix.matrix, recipe, seed, first_set, sets, seconds_each * 1e9, path.encode())
    return wrap(made, matrix, sampling_job, (matrix, recipe, seed, first_set, sets, seconds_each, path))
