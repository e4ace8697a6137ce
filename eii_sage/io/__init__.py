"""Read the matrices that users bring, write input for GAP and Magma, and keep codes in files."""

from ._read import Reading, read_code, read_matrix
from ._saved import load, save
from ._write import write_matrix

# isort: split
# For the other parts of the package only.
from ._field_names import parse_field

__all__ = ["Reading", "load", "read_code", "read_matrix", "save", "write_matrix"]
