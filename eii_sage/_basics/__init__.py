"""What every part needs: starting Sage, types, arguments, fields, linear algebra, files, tables and the scheduler."""

# This comes first, since Sage must be started before any of its modules is imported.
from .sage_start import libgap_with_guava, require_gap

# isort: split
from .arguments import as_entries, as_field, as_int, field_name, is_iterable
from .cyclic_lengths import cyclic_shapes, primitive_length, splitting_degree
from .fields import (
    element_from_integer,
    element_to_integer,
    elements_from_integers,
    matrix_from_integers,
    modulus_coefficients,
    to_integers,
    vector_from_integers,
    vector_of,
    vectors_from_integers,
)
from .files import write_atomically
from .foreign_arrays import as_code_like, as_word, is_foreign_array
from .linear_algebra import (
    complement,
    echelon,
    fill_in,
    frozen,
    independent_rows,
    join_columns,
    kernel,
    kronecker,
    product,
    rank,
    reduce_on,
    stack,
)
from .proved_range import ProvedRange
from .scheduler import Checkpoint, Packer, ProgressBar, Scheduler, Stop, collector, dask_client, progress_bar
from .tables import Table, escape_latex, escape_markdown
from .types import (
    Code,
    CodeLike,
    Element,
    ExecutorLike,
    Field,
    FieldLike,
    FileName,
    IntLike,
    Matrix,
    Polynomial,
    Seconds,
    Vector,
)
