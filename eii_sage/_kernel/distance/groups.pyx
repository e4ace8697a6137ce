# cython: boundscheck=False, wraparound=False
"""Python's view of the search by groups. The types are in groups.pyi, and the method in groups.hpp."""

from cpython.ref cimport PyObject
from cython.operator cimport dereference
from libc.stdint cimport uint8_t
from libcpp.memory cimport shared_ptr
from libcpp.vector cimport vector

from .search cimport CJob, CMatrix, Matrix, Stop, wrap

cdef extern from "Python.h":
    PyObject* PyErr_Occurred()

cdef extern from "groups.hpp" namespace "eii::groups" nogil:
    cdef cppclass CGroupedCode "eii::groups::GroupedCode":
        int count()
        int most_groups(int) except +

    shared_ptr[CGroupedCode] new_grouped_code(shared_ptr[CMatrix], vector[vector[int]]&, Stop) except +
    vector[double] price_sets(CGroupedCode&, int, double, Stop) except +
    shared_ptr[CJob] new_groups_job(shared_ptr[CGroupedCode], int, vector[double]&) except +


cdef int _raise_if_stopped(bint is_stopped) except -1:
    if PyErr_Occurred():
        return -1
    if is_stopped:
        raise TimeoutError
    return 0


cdef class GroupedCode:
    cdef shared_ptr[CGroupedCode] code
    cdef Matrix matrix
    cdef tuple partition
    cdef readonly int count

    def __init__(self, Matrix matrix not None, partition, stop=None):
        self.matrix, self.partition = matrix, tuple([tuple(map(int, group)) for group in partition])
        cdef vector[vector[int]] groups = self.partition
        cdef const uint8_t[::1] flag = b"\0" if stop is None else stop.flag
        cdef double seconds = float("inf") if stop is None else stop.seconds_left()
        with nogil:
            self.code = new_grouped_code(matrix.matrix, groups, Stop(&flag[0], seconds))
        _raise_if_stopped(not self.code)
        self.count = self.code.get().count()

    def __reduce__(self):
        return GroupedCode, (self.matrix, self.partition)

    def most_groups(self, int max_weight):
        return self.code.get().most_groups(max_weight)

    def price_sets(self, int max_weight, double patience, stop):
        cdef const uint8_t[::1] flag = stop.flag
        cdef double seconds = stop.seconds_left()
        cdef vector[double] costs
        with nogil:
            costs = price_sets(dereference(self.code), max_weight, patience * 1e9, Stop(&flag[0], seconds))
        _raise_if_stopped(<int>costs.size() < self.code.get().most_groups(max_weight))
        return tuple([cost * 1e-9 for cost in costs])


def groups_job(GroupedCode code not None, int max_weight, tuple set_seconds):
    cdef vector[double] costs = [seconds * 1e9 for seconds in set_seconds]
    made = new_groups_job(code.code, max_weight, costs)
    return wrap(made, code.matrix, groups_job, (code, max_weight, set_seconds))
