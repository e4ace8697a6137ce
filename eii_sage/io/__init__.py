"""Read the matrices that users bring, write input for GAP and Magma, and keep codes in files."""

from ._read import read_code, read_codes, read_matrix
from ._reading import Reading
from ._saved import load, save
from ._write import write_matrix

# isort: split
# For the other parts of the package only.
from ._field_names import parse_field
from ._parsed import NOTATIONS
from ._read import MatrixFile

__all__ = ["Reading", "load", "read_code", "read_codes", "read_matrix", "save", "write_matrix"]
