"""Hold the reading of a matrix against what its file says: a conflict is an error, and a doubt is a warning."""

from __future__ import annotations

import functools
from collections.abc import Callable
from typing import NamedTuple

from .._basics import Matrix, rank
from ..families import extension_basis
from ._claims import Claim
from ._field_names import field_of_order, given_field
from ._parsed import Options, Parsed

_ROLES = {True: "a parity-check matrix", False: "a generator matrix"}
_FLAGS = {True: "--parity-check (parity_check=True)", False: "--generator (parity_check=False)"}
_TRANSPOSE = "--transpose (transpose=True)"
_CLASSICAL = "the matrix is read as that of a classical code, whose distance is not the quantum code's"
_WIDEST_STABILISERS = 1000


class Use(NamedTuple):
    """How a matrix gives a code: ``rows`` generate or check it, and a symbol has ``symbol_size`` columns."""

    rows: Matrix
    is_parity_check: bool
    symbol_size: int


def checked(parsed: Parsed, options: Options, *, wants_code: bool) -> Use:
    """Settle the use of the matrix. Warnings on its role are only for those who want the code."""
    claims, doubts = parsed.claims, parsed.doubts
    for topic, size in zip(("rows", "columns"), parsed.matrix.dimensions(), strict=True):
        for claim in claims.firm(topic) if not options.lift else ():  # type: ignore[arg-type]
            if claim.value != size:
                raise ValueError(f"{claim.source}, but the matrix has {size} {topic}")
    if options.transpose:
        parsed.matrix = parsed.matrix.transpose()
        parsed.notes.append("the matrix was transposed")
    name = given_field(parsed.matrix.base_ring())
    assert name is not None
    doubts += claims.doubts_on_field(name)
    doubts += [f"{claim.source}, which was not understood; check the reading" for claim in claims.on("unclear")[:3]]

    role = bool(parsed.is_parity_check if options.parity_check is None else options.parity_check)
    if parsed.is_parity_check not in (None, role):
        parsed.notes.append("the matrix was given the role that was asked for, not the one that its format has")
    use = _with_symbols(parsed, options, role)
    rank_of_rows = functools.cache(lambda: rank(use.rows))
    role_doubts = doubts if wants_code else []
    if quantum := claims.on("quantum"):
        role_doubts.append(f"{quantum[0].source}, as for a quantum code; {_CLASSICAL}")
    else:
        # A length and a dimension beside stabilisers are the quantum code's.
        if _check_length(parsed, use, options):
            _check_dimension(parsed, use, options, rank_of_rows, role_doubts)
        if wants_code and use.symbol_size == 1 and _commutes(use.rows, is_marked=bool(claims.on("halves"))):
            remark = f"the rows commute like the stabilisers (X | Z) of a quantum code; {_CLASSICAL}"
            (doubts if claims.on("halves") else parsed.notes).append(remark)
    if wants_code:
        _suggest(parsed, use, options, rank_of_rows)
    return use


def _with_symbols(parsed: Parsed, options: Options, role: bool) -> Use:
    rows, claims = parsed.matrix, parsed.claims
    field, sizes = (
        rows.base_ring(),
        {options.symbol_size, *(claim.value for claim in claims.firm("symbol size"))} - {None},
    )
    # Over a larger field, a symbol size in the file counts the bits of an entry.
    if field.degree() > 1:
        sizes = {options.symbol_size} - {None}
    if len(sizes) > 1:
        raise ValueError(f"{claims.firm('symbol size')[0].source}, but the symbol size is also given as another")
    size = sizes.pop() if sizes else 1
    if size < 1 or rows.ncols() % size:
        raise ValueError(f"the rows have {rows.ncols()} entries, which is no multiple of the symbol size {size}")
    stated = claims.on("additive")
    scalars = field_of_order(max((claim.value for claim in stated), default=0) or int(field.characteristic()))
    is_additive = bool(claims.firm("additive")) if options.additive is None else options.additive
    if is_additive and (scalars.characteristic != field.characteristic() or field.degree() % scalars.degree):
        raise ValueError(f"{stated[0].source}, but GF({scalars.order}) is no subfield of GF({field.order()})")
    if not is_additive or field.order() == scalars.order:
        if size == 1 and (options.additive or (stated and options.additive is None)):
            fix = "--additive" if field.degree() > 1 else "the number of columns of a symbol with --symbol-size"
            said = stated[0].source if stated else "an additive code was asked for"
            parsed.doubts.append(
                f"{said}, but the code was read as linear over GF({field.order()}); if not, give {fix}"
            )
        return Use(rows, role, size)
    if role:
        raise ValueError("the checks of an additive code depend on an inner product: give its generator matrix")
    basis = extension_basis(scalars.build(), field)
    parsed.notes.append(f"the code is additive: it holds the combinations of the rows over GF({scalars.order})")
    space = rows.parent().change_ring(basis.field).matrix_space(rows.nrows(), rows.ncols() * basis.degree)
    return Use(space(basis.unpack(rows.list())), role, size * basis.degree)


def _contradicted(claims: list[Claim], fits: Callable[[int], bool]) -> Claim | None:
    """Return a firm claim that does not fit, or any other if none fits."""
    wrong = [claim for claim in claims if not fits(claim.value)]
    return next((claim for claim in wrong if claim.is_firm), wrong[0] if wrong and wrong == claims else None)


def _check_length(parsed: Parsed, use: Use, options: Options) -> bool:
    height, width = use.rows.dimensions()
    factors = {1, use.symbol_size, *(claim.value for claim in parsed.claims.on("m"))}
    claim = _contradicted(parsed.claims.on("n"), lambda n: any(n * factor == width for factor in factors))
    if claim is None:
        return True
    message = f"{claim.source}, but the rows have {parsed.matrix.ncols()} entries"
    if claim.value == height:
        message += f"; there are {height} rows, so {'leave out' if options.transpose else 'give'} {_TRANSPOSE}"
    if claim.is_firm and claim.value != height:
        raise ValueError(message)
    parsed.doubts.append(message)
    return False


def _check_dimension(
    parsed: Parsed, use: Use, options: Options, rank_of_rows: Callable[[], int], role_doubts: list[str]
) -> None:
    claims, role = parsed.claims.on("k"), use.is_parity_check
    if not claims:
        return
    (height, width), found = use.rows.dimensions(), rank_of_rows()
    own, other = (width - found, found) if role else (found, width - found)
    claim = _contradicted(claims, lambda k: own in (k, k * use.symbol_size))
    if claim is None:
        return
    message = f"{claim.source}, but as {_ROLES[role]} the rows give dimension {own}"
    # A matrix that is called what it was read as, and has the wrong dimension, has lost or gained rows.
    is_called_so = any(said.value == role and said.is_firm for said in parsed.claims.on("role"))
    is_certain = options.parity_check is None and (
        is_called_so or (parsed.format == "JSON" and parsed.is_parity_check is not None)
    )
    if claim.value == (width - height if role else height) and claim.value != other:
        parsed.doubts.append(f"{message}, since they are dependent")
    elif claim.value in (other, height if role else width - height) and use.symbol_size == 1:
        message += f"; if it is {_ROLES[not role]}, give {_FLAGS[not role]}"
        if is_certain and claim.is_firm and not role and claim.value > height:
            raise ValueError(message)
        role_doubts.append(message)
    elif claim.is_firm:
        raise ValueError(message)
    else:
        parsed.doubts.append(message)


def _suggest(parsed: Parsed, use: Use, options: Options, rank_of_rows: Callable[[], int]) -> None:
    """Warn where a name or the shape speaks for another use."""
    role, (height, width) = use.is_parity_check, use.rows.dimensions()
    said = [claim for claim in parsed.claims.on("role") if claim.value != role]
    if said and options.parity_check is None and not any(_FLAGS[not role] in doubt for doubt in parsed.doubts):
        parsed.doubts.append(
            f"{said[0].source}, as for {_ROLES[not role]}, but it was read as {_ROLES[role]}; "
            f"for the other reading, give {_FLAGS[not role]}"
        )
    if any("--transpose" in doubt for doubt in parsed.doubts):
        return
    if height > width and rank_of_rows() == width:
        code = "zero code" if role else "whole space"
        parsed.doubts.append(
            f"the matrix has {height} rows and only {width} columns, and gives the {code}; "
            f"if its columns are meant, {'leave out' if options.transpose else 'give'} {_TRANSPOSE}"
        )
    elif (stated := parsed.claims.on("transposed")) and not options.transpose and height >= width:
        parsed.doubts.append(f"{stated[0].source}, but the rows were used; for the columns, give {_TRANSPOSE}")


def _commutes(rows: Matrix, *, is_marked: bool) -> bool:
    """Say whether the rows are orthogonal under the symplectic form, and that is unlikely to be chance."""
    height, width = rows.dimensions()
    if width % 2 or width > _WIDEST_STABILISERS or 2 * height > width or height < (2 if is_marked else 4):
        return False
    if rows.base_ring().degree() > 1:
        return False
    left, right = rows[:, : width // 2], rows[:, width // 2 :]
    pairing = left * right.transpose()
    return bool(left != right and pairing.is_symmetric() and not (pairing.is_one() and not is_marked))
