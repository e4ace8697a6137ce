"""Matrices and codes in scripts for Sage, Python, Magma, GAP, MATLAB and Octave. They are parsed and never run."""

from __future__ import annotations

import dataclasses
import functools

from .._basics import Element, modulus_coefficients
from ._claims import Claim
from ._entries import build_matrix, distinct_cells, integer_element, is_generator_name, names_in, symbolic_element
from ._expressions import Scope
from ._field_names import FieldName, agreed_field, conway_coefficients, polynomial_text, root_of
from ._keys import claims_of_keys
from ._parsed import Choice, Contents, Options, Parsed
from ._plain import read_plain
from ._remarks import claims_in, claims_of_name, loosened, role_of_name
from ._source import source_of
from ._statements import Defined, Script
from ._text import quoted
from ._tokens import statements_of
from ._values import Domain, Value, carried, is_from_gap, smallest_field


def read_script(text: str, options: Options) -> Contents:
    """Return the matrices and codes that a script defines."""
    source = source_of(text)
    script = Script(Scope(options.field, len(text), is_magma=source.is_magma, is_matlab=source.is_matlab))
    for statement in statements_of(source.body, needs_semicolons=source.is_magma):
        script.follow(statement)
    defined = list(script.defined.values())
    defined = [entry for entry in defined if _is_matrix(entry)] or defined
    if not defined:
        raise ValueError("the file defines no matrix or code")
    for entry in defined:
        entry.fields = entry.fields or list(dict.fromkeys(script.scope.fields.values()))
    remarks, language = source.remarks, source.language
    head = functools.cache(lambda: claims_in(line for line in remarks if line.number < defined[0].first_line))

    def read(index: int) -> Parsed:
        entry = defined[index]
        start = min(defined[index - 1].last_line, entry.first_line - 1) if index else 0
        end = entry.last_line if index + 1 < len(defined) else float("inf")
        claims = claims_in(line for line in remarks if start < line.number <= entry.first_line)
        later = claims_in(line for line in remarks if entry.first_line < line.number <= end)
        claims += [claim for claim in loosened(later) if claim.topic != "role"]
        parsed = Parsed(language, claims.with_field_of(head()), entry.table.is_parity_check, doubts=list(script.doubts))
        parsed.notes += ["the text above the matrix was skipped as a title"] * source.has_titles
        _add_claims(parsed, entry, is_alone=len(defined) == 1)
        return _filled(parsed, entry, options)

    return Contents(
        [
            Choice(functools.partial(read, index), f"line {entry.first_line}", tuple(dict.fromkeys(entry.names)))
            for index, entry in enumerate(defined)
        ]
    )


def _is_matrix(entry: Defined) -> bool:
    """A single list beside a matrix is a word, unless it has a name such as G or H."""
    return not entry.table.is_flat or any(name[0].isupper() and role_of_name(name) is not None for name in entry.names)


def _add_claims(parsed: Parsed, entry: Defined, *, is_alone: bool) -> None:
    table = entry.table
    if table.is_parity_check:
        parsed.claims[:] = [claim for claim in parsed.claims if claim.topic != "role"]
    for name in entry.names[:9]:
        named = claims_of_name(name, f"the matrix is called {quoted(name)}")
        if any(claim.topic == "role" for claim in named):
            parsed.claims[:] = [claim for claim in parsed.claims if claim.topic != "role" or "called" in claim.source]
        parsed.claims += [claim for claim in named if claim.topic != "role" or not table.is_parity_check]
    # Where the script names the field itself, its q may be any number.
    settings = claims_of_keys(
        {name: value for name, value in entry.settings.items() if name != "q" or not table.domain}
    )
    parsed.claims += settings if is_alone else loosened(settings)
    if table.scalar_order is not None:
        parsed.claims.append(Claim("additive", table.scalar_order, "the code is an AdditiveCode"))
    if table.symbol_size is not None:
        parsed.claims.append(Claim("symbol size", table.symbol_size, "the code is an AdditiveCode"))


def _filled(parsed: Parsed, entry: Defined, options: Options) -> Parsed:
    table = entry.table
    cells = distinct_cells(table.rows)
    elements = (
        [cell for row in table.rows for cell in row.cells if not isinstance(cell, str)]
        if any(not isinstance(cell, str) for cell in cells)
        else []
    )
    fields = list(
        {id(field): field for field in (element.parent() for element in (*elements, *table.scalars))}.values()
    )
    domain = table.domain or (entry.fields[0] if len(entry.fields) == 1 else None)
    if domain is None and (named := [field for field in fields if not is_from_gap(field)]):
        domain = Domain(smallest_field(named[:1]).with_modulus(modulus_coefficients(named[0]) or []))
    if not fields and (domain is None or domain.has_digits or table.lift or options.lift or options.entries):
        options = dataclasses.replace(options, lift=table.lift or options.lift)
        return read_plain(parsed, table.rows, domain.name if domain else None, options)
    if options.lift or options.entries:
        raise ValueError("the script spells out its entries, so --entries and --lift do not apply")

    # A script spells out its generator, so its entries can be carried to the same field with another modulus.
    own = domain.name if domain else None
    name = parsed.claims.field(
        own and FieldName(own.characteristic, own.degree), options.field, own or smallest_field(fields)
    )
    if domain and domain.has_digits:
        name = agreed_field(own, name)
    field = (name if name.modulus or name.field is not None or own is None else own).build()
    names: dict[str, Element] = {}
    words = {word for cell in cells if isinstance(cell, str) for word in names_in(cell)}
    if name.degree > 1 and len(words) == 1 and not entry.has_generator and is_generator_name(word := min(words), name):
        names[word] = root_of(field, (own or name).modulus or conway_coefficients(field))
        parsed.notes.append(f"{word} is not declared, and was read as a root of {names[word].minpoly()}")
    if name.degree > 1 and any(is_from_gap(owner) and owner.degree() > 1 for owner in fields):
        parsed.notes.append(f"Z({name.order}) was read as {root_of(field, conway_coefficients(field))}")
    if own and own.degree > 1 and not all(map(is_from_gap, fields)) and (said := parsed.claims.firm("modulus")):
        used = own.modulus or conway_coefficients(field)
        if used != name.modulus:
            parsed.doubts.append(f"{said[0].source}, but the script's generator is a root of {polynomial_text(used)}")

    def read(cell: Value) -> Element:
        if isinstance(cell, str) and domain and domain.has_digits:
            return integer_element(field, cell, as_digits=True)
        return symbolic_element(field, cell, names) if isinstance(cell, str) else carried(cell, field)

    parsed.matrix = build_matrix(field, table.rows, read)
    for scalar in table.scalars:
        parsed.matrix *= carried(scalar, field)
    return parsed
