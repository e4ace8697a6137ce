# cython: boundscheck=False, wraparound=False
"""Python's view of the tree search on sparse checks. The types are in tree.pyi, and the method in tree.hpp."""

from cpython.ref cimport PyObject
from cython.operator cimport dereference
from libc.stdint cimport uint8_t, uint64_t
from libcpp cimport bool as cbool
from libcpp.memory cimport shared_ptr
from libcpp.vector cimport vector

from .search cimport CJob, CMatrix, Matrix, Stop, wrap

cdef extern from "Python.h":
    # Declared without `except`, so that an error stays pending while C++ unwinds.
    int PyErr_CheckSignals()
    PyObject* PyErr_Occurred()

cdef extern from "tree.hpp" namespace "eii" nogil:
    cdef cppclass CForest "eii::Forest":
        pass

    cbool (*is_interrupted "eii::Stop::is_interrupted")() noexcept nogil
    shared_ptr[CForest] new_forest(shared_ptr[CMatrix], int, vector[vector[int]]) except +
    vector[double] estimate_trees(CForest&, int, uint64_t, double, Stop) except +
    shared_ptr[CJob] new_tree_job(shared_ptr[CForest], int, vector[double]&) except +

cdef extern from "sparse_checks.hpp" namespace "eii" nogil:
    int find_sparse_checks(CMatrix&, int, Stop, CMatrix&) except +


cdef cbool _run_signal_handlers() noexcept with gil:
    return PyErr_CheckSignals() != 0


# A compiled module may have its own copy of this pointer.
is_interrupted = _run_signal_handlers


cdef int _raise_interruption() except -1:
    return -1 if PyErr_Occurred() else 0


def sparse_checks(Matrix code not None, int heaviest, stop):
    cdef const uint8_t[::1] flag = stop.flag
    cdef double seconds_left = stop.seconds_left()
    cdef CMatrix checks
    cdef int sparse
    with nogil:
        sparse = find_sparse_checks(dereference(code.matrix), heaviest, Stop(&flag[0], seconds_left), checks)
    _raise_interruption()
    if sparse < 0:
        raise TimeoutError
    return (code._like(checks, checks.rows), sparse) if sparse else None


cdef class Forest:
    cdef shared_ptr[CForest] forest
    cdef Matrix checks
    cdef int sparse
    cdef list orbits

    def __init__(self, Matrix checks not None, int sparse, orbits):
        self.checks, self.sparse, self.orbits = checks, sparse, [[int(i) for i in orbit] for orbit in orbits]
        self.forest = new_forest(checks.matrix, sparse, self.orbits)

    def __reduce__(self):
        return Forest, (self.checks, self.sparse, self.orbits)

    def estimate(self, int max_weight, uint64_t seed, double seconds, stop):
        cdef const uint8_t[::1] flag = stop.flag
        cdef double seconds_left = stop.seconds_left()
        cdef vector[double] costs
        with nogil:
            costs = estimate_trees(dereference(self.forest), max_weight, seed, seconds * 1e9,
                                   Stop(&flag[0], seconds_left))
        _raise_interruption()
        if not stop.seconds_left():
            raise TimeoutError
        return tuple(costs)


def tree_job(Forest forest not None, int max_weight, tuple costs):
    cdef vector[double] nanoseconds = costs
    made = new_tree_job(forest.forest, max_weight, nanoseconds)
    return wrap(made, forest.checks, tree_job, (forest, max_weight, costs))
