# What another compiled module needs to offer a job of its own: it derives from eii::Job and passes that to `wrap`.

from libc.stdint cimport uint8_t, uint64_t
from libcpp cimport bool as cbool
from libcpp.memory cimport shared_ptr
from libcpp.vector cimport vector

cdef extern from "matrix.hpp" namespace "eii" nogil:
    cdef cppclass CField "eii::Field":
        int order

    cdef cppclass CMatrix "eii::Matrix":
        shared_ptr[CField] field
        int rows, columns, symbol_size
        vector[uint8_t] entries

    cdef cppclass Stop:
        Stop(const uint8_t*, double)

    cdef cppclass Findings:
        int max_weight, enough
        size_t capacity, count
        cbool overflowed
        vector[uint8_t] words
        vector[uint64_t] weight_counts

    cdef cppclass CJob "eii::Job":
        uint64_t tiles()
        uint64_t advance(uint64_t, double)
        double cost_before(uint64_t)
        uint64_t layout()
        cbool run(uint64_t, uint64_t, Findings&, Stop) except +


cdef class Matrix:
    cdef shared_ptr[CMatrix] matrix
    cdef readonly int characteristic, order, symbol_size, rows, symbols
    cdef readonly tuple modulus

    cdef Matrix _like(self, CMatrix& matrix, int rows)
    cdef vector[int] _eliminate(self, CMatrix& out, vector[int] symbols, stop) except *


cdef class Job:
    cdef shared_ptr[CJob] job
    cdef Matrix matrix
    cdef tuple recipe
    cdef readonly uint64_t tiles, layout


# `maker(*arguments)` must make the same job again: that is how it reaches a worker, and how a checkpoint knows it.
cdef Job wrap(shared_ptr[CJob] made, Matrix matrix, maker, tuple arguments)
