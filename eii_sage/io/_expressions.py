"""The value of an expression of a script, as far as it follows from the text alone."""

from __future__ import annotations

import re
from collections.abc import Sequence

from ._constructors import CONSTRUCTORS, Call, coerced, construct
from ._entries import Row, distinct_cells, is_generator_name, is_symbolic, names_in, split_on_spaces, whole_number
from ._field_names import FieldName
from ._syntax import Node, SyntaxNotKnown, parse
from ._text import MAX_ENTRIES, MAX_ENTRY_LENGTH, quoted
from ._tokens import CONTINUED, count_lines, tokens_of
from ._values import (
    VARIABLE,
    Answer,
    Domain,
    NotUnderstood,
    Polynomials,
    Space,
    Table,
    Value,
    calculated,
    is_element,
    joined,
    plain,
)

# Functions that only ask or print, by their names in lower case without underscores.
QUESTIONS = re.compile(
    r"\w*(?:distances?|weights?|distribution|enumerator|radius|dimension|length|rank|time|bound)|"
    r"(?:minimum|number)words?\w*|words|f?printf?\w*|sprintf?|disp(?:lay)?|view(?:obj)?|show|prettyprint|format|str|"
    r"string|(?:num|mat)2str|int|len|sum|min|max|all|any|nnz|round|size|numel|dim|n(?:rows|cols)|numberof\w+|shape|"
    r"dimensionsmat|rankmat|spectrum|redundancy|rate|cardinality|order|characteristic|degree|parent|type|alphabet|"
    r"is(?!omorphism)\w+|has\w+|gfweight|gfrank|tic|toc|clock|perfcounter|set(?:verbose|nthreads|seed|columns|echoinput|"
    r"logfile|outputfile|printlevel|infolevel|memorylimit|randomseed)|loadpackage|sizescreen|logto|addpath|rng|quit|exit|"
    r"(?:generator|paritycheck|check|gen|systematicgenerator)mat(?:rix)?|gen2par|automorphismgroup|informationset|"
    r"permutation(?:automorphism)?group|basis|basering|basefield|field|parameters|syndrome|encode|random(?:element)?|"
    r"codeword|support|zerovector|list|assert|"
    r"enumerate|range|sorted|modulus|definingpolynomial|distrand\w+|distancesearch|compare"
)
_TRANSPOSITIONS = ("Transpose", "transpose", "TransposedMat", "T")
_MODULES = ("np", "numpy", "codes", "sage", "time", "sympy", "sp", "math", "sys", "eii_sage", "bounds", "galois")
_JOINS = ("HorizontalJoin", "VerticalJoin", "augment", "stack", "horzcat", "vertcat")
_BUILT_ENTRIES = MAX_ENTRIES >> 2


def is_question(name: str) -> bool:
    """Say whether a function only asks or prints."""
    return bool(QUESTIONS.fullmatch(re.sub(r"[_.]", "", name).lower()))


class Scope:
    """The names that a script has defined so far."""

    def __init__(self, given: FieldName | None, size: int, *, is_magma: bool, is_matlab: bool) -> None:
        self.names: dict[str, Value] = {}
        self.fields: dict[str, Domain] = {}
        self.asked: list[tuple[Node, Value]] = []  # the arguments of questions
        self.is_magma, self.is_matlab = is_magma, is_matlab
        self._given = given
        self._entries_left = _BUILT_ENTRIES + 2 * size

    def value(self, node: Node, *, is_block: bool = False) -> Value:
        """Return the value. Only a block of a larger matrix may be transposed; the whole has ``--transpose``."""
        if node.text in ("'", *_TRANSPOSITIONS, *(f".{name}" for name in _TRANSPOSITIONS)) and len(node.parts) == 1:
            inner = self.value(node.parts[0])
            if isinstance(inner, Answer):
                return inner
            if not is_block:
                raise NotUnderstood
            return self._charged(plain(inner).transposed())
        return getattr(self, f"_{node.kind}", self._unknown)(node)

    def _unknown(self, node: Node) -> Value:
        raise NotUnderstood

    def _charged(self, value: Value) -> Value:
        if isinstance(value, Table):
            self._entries_left -= len(value.rows) * len(value.rows[0].cells)
            if self._entries_left < 0:
                raise ValueError(f"the matrices that the script builds are past the limit of {_BUILT_ENTRIES} entries")
        return value

    def _number(self, node: Node) -> Value:
        number = whole_number(node.text)
        return Answer() if number is None else number

    def _string(self, node: Node) -> str:
        return node.text[1:-1]

    def _name(self, node: Node) -> Value:
        name = node.text
        if name in self.names:
            return self.names[name]
        if name == "x":
            return VARIABLE
        if self._given and re.fullmatch(r"[FK]\w*", name) and name != "False":
            return Domain(self._given)
        if name in ("True", "False", "true", "false", "None", ":", "int", "bool", "float") or is_question(name):
            return Answer()
        if name in ("GF2", "galois.GF2"):
            return Domain(FieldName(2, 1), has_digits=True)
        latest = next(reversed(self.fields.values()), self._given and Domain(self._given))
        if latest and is_generator_name(name, latest.name):
            return latest.generator()
        raise NotUnderstood(f"{quoted(name)} is an unknown field" if re.fullmatch(r"[FK]\w*", name) else "")

    def _attribute(self, node: Node) -> Value:
        if module := self._module(node):
            return self._name(Node("name", module, node.line)) if module == "galois.GF2" else Answer()
        owner = self.value(node.parts[0])
        if node.text == ("1" if self.is_magma else "0") and isinstance(owner, Domain | Polynomials):
            return owner.generator() if isinstance(owner, Domain) else VARIABLE
        if isinstance(owner, Answer) or is_question(node.text):
            return Answer()
        raise NotUnderstood

    def _module(self, node: Node) -> str | None:
        """Return the dotted name of something in a known module."""
        if node.kind == "name":
            return node.text if node.text in _MODULES and node.text not in self.names else None
        owner = self._module(node.parts[0]) if node.kind == "attribute" else None
        return owner and f"{owner}.{node.text}"

    def _index(self, node: Node) -> Value:
        owner, inside = self.value(node.parts[0]), re.fullmatch(r'\[\s*(?:"(\w+)")?\s*\]', node.parts[1].text)
        if isinstance(owner, Domain) and inside:
            self.names |= {inside[1]: VARIABLE} if inside[1] else {}
            return Polynomials()
        is_one_index = not re.search(r"[:,\[]", node.parts[1].text[1:]) and node.parts[1].kind == "row"
        if isinstance(owner, Answer) or (isinstance(owner, Table) and is_one_index):
            return Answer()
        raise NotUnderstood

    def _operator(self, node: Node) -> Value:
        sign = {"**": "^", "@": "*"}.get(node.text, node.text)
        values = [
            self.value(part, is_block=sign == "*" and len(node.parts) == 2 and self._is_check(node))
            for part in node.parts
        ]
        if sign in ("#", "not") or sign in ("==", "!=", "~=", "=", "eq", "ne", "in", "subset"):
            return Answer()
        if any(isinstance(value, Answer) for value in values) and not any(isinstance(v, Table) for v in values):
            return Answer()
        if len(values) == 1:
            if sign not in "+-":
                raise NotUnderstood
            return calculated("*", values[0], int(f"{sign}1"))
        left, right = values
        if sign == "!":
            return coerced(left, right)
        if sign == "^" and isinstance(left, Domain) and isinstance(right, int):
            return Space(left, right)
        if sign in ("%", "mod") and isinstance(left, Table):
            return self._reduced(left, right)
        if sign == "*" and isinstance(left, Table) and isinstance(right, Table):
            # A message times a matrix is a word, and a matrix times a transposed one is a check.
            if left.is_flat or right.is_flat or self._is_check(node):
                return Answer()
        elif sign == "*" and (isinstance(left, Table) or isinstance(right, Table)):
            table, scalar = (left, right) if isinstance(left, Table) else (right, left)
            if is_element(scalar) and len(table.scalars) < 8:
                return plain(table).but(scalars=(*table.scalars, scalar))
        return calculated(sign, left, right)

    def _is_check(self, node: Node) -> bool:
        return node.parts[1].text.lstrip(".") in ("'", *_TRANSPOSITIONS) and bool(node.parts[1].parts)

    def _reduced(self, table: Table, modulus: Value) -> Table:
        """Read ``mod(G, p)``, which both reduces the entries and names the field."""
        numbers = {cell: whole_number(cell) if isinstance(cell, str) else None for cell in distinct_cells(table.rows)}
        if not isinstance(modulus, int) or None in numbers.values() or table.scalars:
            raise NotUnderstood
        domain = construct(CONSTRUCTORS["Zmod"], Call([modulus], {}, "", False, self.names.__setitem__))
        rows = [Row(place, [str((numbers[cell] or 0) % modulus) for cell in cells]) for place, cells in table.rows]
        return self._charged(plain(table).but(rows=rows).over(domain))  # type: ignore[no-any-return]

    def _angle(self, node: Node) -> Value:
        return self._call(Node("call", node.text, node.line, (*node.parts[0].parts, *node.parts[1].parts)))

    def _call(self, node: Node) -> Value:
        name, parts = node.text.lstrip("."), node.parts
        is_method = node.text.startswith(".")
        if is_method and (module := self._module(parts[0])):
            name, parts = f"{module}.{name}" if module.startswith("galois") else name, parts[1:]
        elif not name or (not is_method and name in self.names and not (name == "GF" and len(parts) != 1)):
            owner, *arguments = map(self.value, parts if is_method else (Node("name", name, node.line), *parts))
            if isinstance(owner, Answer) or (
                isinstance(owner, Table)
                and sum(p.text == ":" for p in parts) < len(parts) < 3
                and all(isinstance(a, int | Answer) for a in arguments)
            ):
                return Answer()
            return coerced(owner, arguments[0] if len(arguments) == 1 else None)
        if name == "mod" and len(parts) == 2:
            return self._operator(Node("operator", "%", node.line, parts))
        if name in ("matrix", "Matrix", "vector") and parts and parts[0].text == "ZZ":
            parts = parts[1:]
        if name == "astype":
            return self.value(parts[0])
        if name not in CONSTRUCTORS:
            if not is_question(name):
                raise NotUnderstood
            for part in parts:
                self.ask(part, node)
            return Answer()
        positional = [self.value(part, is_block=name in _JOINS) for part in parts if part.kind != "keyword"]
        keywords = {part.text: self._setting(part) for part in parts if part.kind == "keyword"}
        given_rows = {id(argument.rows): argument for argument in positional if isinstance(argument, Table)}
        call = Call(positional, keywords, f"line {node.line}", self.is_magma, self.names.__setitem__)
        result = construct(CONSTRUCTORS[name], call)
        return result if isinstance(result, Table) and id(result.rows) in given_rows else self._charged(result)

    def _setting(self, keyword: Node) -> Value:
        return Answer() if keyword.text == "dtype" else self.value(keyword.parts[0])

    def ask(self, node: Node, question: Node) -> None:
        """Look at the argument of a question, which may write down a code, or speak of one that was not read."""
        try:
            value = self.value(node)
        except NotUnderstood:
            value = None if node.parts and node.kind != "keyword" else Answer()
        is_subject = question.parts[:1] == (node,) and node.text in self.names
        self.asked.append((question, None if is_subject and isinstance(value, Answer) else value))

    def _universe(self, node: Node) -> Value:
        return self._within(self.value(node.parts[0]), self.value(node.parts[1]))

    def _within(self, universe: Value, value: Value) -> Table:
        if not isinstance(universe, Domain | Space):
            raise NotUnderstood
        return plain(value).over(universe if isinstance(universe, Domain) else universe.domain)

    def _stack(self, node: Node) -> Table:
        return joined([self._side_by_side(part.parts, part.line) for part in node.parts], side_by_side=False)

    def _side_by_side(self, nodes: Sequence[Node], line: int) -> Table:
        values = [self.value(part, is_block=len(nodes) > 1) for part in nodes]
        tables = [value if isinstance(value, Table) else self._flat([value], line) for value in values]
        return self._charged(joined(tables, side_by_side=True))  # type: ignore[no-any-return]

    def _list(self, node: Node) -> Value:
        # In MATLAB a list of lists is one long row, but NumPy prints a matrix like that.
        if self.is_matlab and node.kind == "list" and node.parts and any(part.kind != "row" for part in node.parts):
            return self._side_by_side(node.parts, node.line)
        values = [self.value(part) for part in node.parts]
        if values and all(isinstance(value, Table) for value in values):
            if all(value.is_flat for value in values):
                return self._charged(joined(values, side_by_side=False))
            if self.is_matlab:
                return self._side_by_side(node.parts, node.line)
            if not any(value.is_flat for value in values):
                return values
        if values and all(isinstance(value, int) or is_element(value) for value in values):
            return self._flat(values, node.line)
        if any(isinstance(value, Table | list) for value in values) and node.kind == "list":
            raise NotUnderstood
        return Answer()

    _tuple = _list

    def _flat(self, values: Sequence[Value], line: int) -> Table:
        if not all(isinstance(value, int) or is_element(value) for value in values):
            raise NotUnderstood
        return Table([Row(f"line {line}", [str(value) if type(value) is int else value for value in values])], True)

    def _row(self, node: Node) -> Value:
        """Read a list with no list inside. Its entries are many and alike, so each different one is read once."""
        content = node.text.lstrip("\\")[1:-1]
        universe, bar, content = (content if self.is_magma else content.replace("|", " ")).rpartition("|")
        is_divided = ";" in content or (self.is_matlab and "\n" in content)
        pieces = re.split(r"(?<=[;\n])", content) if is_divided else [content]
        rows, line = [], node.line + count_lines(universe)
        for piece in pieces:
            if cells := _cells(piece.rstrip(";\n") if is_divided else piece):
                rows.append(Row(f"line {line}", cells))
            line += count_lines(piece)
        try:
            known = {cell: self._cell(cell, node.line) for cell in distinct_cells(rows)}
        except NotUnderstood:
            known = {}
        if not known:
            tokens = list(tokens_of(content, node.line))
            bracket = next(tokens_of("[", node.line))
            value = self.value(parse([bracket, *tokens, bracket._replace(text="]")], is_matlab=self.is_matlab))
        else:
            if any(cell is not value for cell, value in known.items()):
                rows = [Row(place, [known[cell] for cell in cells]) for place, cells in rows]
            value = Table(rows, is_flat=len(rows) == 1)
        return self._within(self.value(parse(list(tokens_of(universe, node.line)))), value) if bar else value

    def _cell(self, cell: str, line: int) -> Value:
        """Return an entry as text if it needs no definition, and otherwise its value."""
        if whole_number(cell) is not None or cell in ("", "...", "."):
            return cell
        words = set(re.findall(r"(?<![\w.])(?:\$|[^\W\d]\w*)", cell))
        if is_symbolic(cell) and "Z(" not in cell and not words & self.names.keys() and names_in(cell):
            return cell
        if len(cell) > MAX_ENTRY_LENGTH:
            raise NotUnderstood
        try:
            value = self.value(parse(list(tokens_of(cell, line))))
        except (SyntaxNotKnown, NotUnderstood):
            if words & self.names.keys() or "(" in cell or not cell[0].isdigit() or " " in cell:
                raise NotUnderstood from None
            return cell  # the reader of entries names the fault, with its place
        if isinstance(value, Answer) and not words:
            return cell
        if not (isinstance(value, int) or is_element(value)):
            raise NotUnderstood
        return str(value) if isinstance(value, int) else value


def _cells(entries: str) -> list[str]:
    """Split the inside of a list at its commas, or at spaces as NumPy and MATLAB have it."""
    entries = entries.replace(CONTINUED, "")
    if "(" in entries:
        entries = re.sub(r"Z\(\s*(\d+)\s*,\s*(\d+)\s*\)", r"Z(\1^\2)", entries)
    if "," not in entries:
        return [cell.strip('"') for cell in split_on_spaces(entries)]
    return [cell.strip(' \t\n"') for cell in entries.rstrip().removesuffix(",").split(",")]
