"""The statements of a script, and the matrices and codes that they leave.

A statement may define something that :mod:`._constructors` knows, or only ask and print. Any other is refused,
since it might change the code.
"""

from __future__ import annotations

import itertools
import re
from dataclasses import dataclass, field

from ._expressions import Scope, is_question
from ._remarks import role_of_name
from ._syntax import Node, SyntaxNotKnown, parse
from ._text import quoted
from ._tokens import Token
from ._values import VARIABLE, Answer, Domain, NotUnderstood, Polynomials, Table, Value

_IDLE = {"import", "from", "clc", "clear", "close", "format", "pkg", "more", "warning", "quit", "QUIT", "exit", "pass"}
_ENDS = {"end", "fi", "od", "endif", "endfor", "endwhile", "endfunction", "break", "continue", ":"}
_PRINTS = {"print", "printf", "vprint", "assert", "Print", "Display", "disp", "fprintf"}
_HEADS = {"for", "if", "while", "elif", "else", "elseif"}
_CHANGES = re.compile(
    r"\b(?:eval|exec|Exec|Read|load|Add|Append|Remove|Unbind|Sort\w*|Triangulize\w+|PutStandardForm|\w*(?:Mult|Add)RowVector|"
    r"Swap\w+|swap_\w+|set_(?!verbose|random_seed|immutable)\w+|rescale_\w+|add_multiple_\w+|permute_\w+|echelonize|"
    r"append|extend|insert|pop|remove|reverse|sort|fill|resize|randomize|__\w+item__)\b"
)
_ASKS_FOR_WEIGHTS = re.compile(r"(?i)minimum_?(?:distance|weight)|weight_?distribution|gfweight")


@dataclass
class Defined:
    """A matrix or code of the script, with the names that it has had, and the integers that were defined by then."""

    table: Table
    names: list[str]
    first_line: int
    last_line: int
    settings: dict[str, int]
    fields: list[Domain]
    has_generator: bool


@dataclass
class Script:
    """Follows the statements of one file."""

    scope: Scope
    defined: dict[int, Defined] = field(default_factory=dict)
    doubts: list[str] = field(default_factory=list)
    has_generator: bool = False
    _count: int = 0
    _with_rows: dict[int, list[Defined]] = field(default_factory=dict)
    _may_be_skipped: bool = False  # after a loop or a condition, a statement may run any number of times

    def follow(self, tokens: list[Token]) -> None:
        """Take in one statement."""
        try:
            self._follow(tokens)
        except (NotUnderstood, SyntaxNotKnown) as error:
            shown = "".join(" " * token.follows_space + token.text[:40] for token in tokens[:40])
            reason = str(error) or (
                f"{quoted(' '.join(shown.split()))} is not a matrix, field or code that can be read without running it"
            )
            raise ValueError(f"line {tokens[0].line}: {reason}") from None
        except RecursionError:
            raise ValueError(f"line {tokens[0].line}: the statement is nested past the limit") from None
        except ValueError as error:
            message = str(error)
            raise ValueError(message if message.startswith("line ") else f"line {tokens[0].line}: {message}") from None

    def _follow(self, tokens: list[Token]) -> None:
        words = [token.text for token in tokens[:3]]
        if words[0] in ("time", "return", "sage") and words[1:2] not in ([], ["."], ["="], [":="], ["("]):
            return self._follow(tokens[1:])
        is_assignment = words[1:2] == ["="] or (
            words[0] not in _HEADS | _PRINTS and any(t.text == ":=" for t in tokens)
        )
        if not is_assignment and (words[0] in _IDLE | _ENDS or (words[0] == "function" and not self.scope.names)):
            return None
        spelled = " ".join(
            token.text for token in tokens if token.kind != "string" and (token.kind != "row" or "(" in token.text)
        )
        if ("~" in spelled and self.scope.is_magma) or _CHANGES.search(spelled):
            raise NotUnderstood
        self.scope.asked.clear()
        if words[0] in _HEADS:
            self._may_be_skipped = True
            for name in words[1:2] if words[0] == "for" else ():
                self._bind(name, Answer())
        elif words[0] in _PRINTS and not is_assignment:
            self._print(tokens)
        else:
            self._evaluate(tokens)
        for question, value in self.scope.asked:
            self._asked(question, value, tokens)
        return None

    def _print(self, tokens: list[Token]) -> None:
        try:
            node = parse(tokens[1:], is_matlab=self.scope.is_matlab)
            for part in node.parts if node.kind == "tuple" else [node]:
                self.scope.ask(part, Node("name", tokens[0].text, tokens[0].line))
        except SyntaxNotKnown:
            pass

    def _evaluate(self, tokens: list[Token]) -> None:
        # In GAP, "=" compares. A file with both signs is read kindly.
        is_comparison = [token.text for token in tokens[1:2]] == ["("]
        sign = ":=" if self.scope.is_magma and (is_comparison or any(token.text == ":=" for token in tokens)) else "="
        depths = itertools.accumulate((token.text in ("(", "[")) - (token.text in (")", "]")) for token in tokens)
        at = next((i for i, depth in enumerate(depths) if tokens[i].text == sign and not depth), None)
        target = None if at is None else "".join(token.text for token in tokens[:at]) or "?"
        value = self._value(tokens if at is None else tokens[at + 1 :])
        if target is None:
            self._define(value, [], tokens)
        elif match := re.fullmatch(r"([^\W\d]\w*)(?:\.?<(\w+)>)?", target):
            if match[2] and isinstance(value, Polynomials):
                self._bind(match[2], VARIABLE)
            elif match[2] and isinstance(value, Domain) and value.name.degree > 1:
                self._bind(match[2], value.generator(match[2]))
                self.has_generator = True
            self._check_redefinition(match[1], value)
            self._bind(match[1], self._define(value, [match[1]], tokens))
        elif re.fullmatch(r"[\w~]+(?:,[\w~]+)+|\[[\w~, ]+\]", target):
            names = re.findall(r"[\w~]+", target)
            cells = value.rows[0].cells if isinstance(value, Table) and value.is_flat else []
            if not isinstance(value, Answer) and (len(cells) != len(names) or not all(str(c).isdigit() for c in cells)):
                raise NotUnderstood
            for index, name in enumerate(names):
                self._check_redefinition(name, Answer())
                self._bind(name, int(str(cells[index])) if cells else Answer())
        else:
            raise NotUnderstood

    def _value(self, tokens: list[Token]) -> Value:
        try:
            return self.scope.value(parse(tokens, is_matlab=self.scope.is_matlab))
        except (NotUnderstood, SyntaxNotKnown) as error:
            spelled = " ".join(token.text for token in tokens if token.kind != "string")
            is_beyond_grammar = isinstance(error, SyntaxNotKnown) or re.search(r"\bin\b", spelled)
            if is_beyond_grammar and self._only_asks(spelled):
                return Answer()
            raise

    def _only_asks(self, spelled: str) -> bool:
        """Say whether all calls are questions, and matrices appear only in them, as in a list of the weights."""
        calls = re.findall(r"\b(\w+) ?\(", spelled)
        outside = re.sub(r"\b\w+ ?\( ?\w+ ?\)|\b\w+ ?\. ?\w+ ?\(", " ", spelled)
        has_table = any(isinstance(self.scope.names.get(name), Table | list) for name in re.findall(r"\w+", outside))
        return bool(calls) and all(map(is_question, calls)) and not has_table and not re.search(r"\d\s*,\s*\d", spelled)

    def _check_redefinition(self, name: str, value: Value) -> None:
        """A matrix may get its field or become a code under its old name, or give way to a new one, and no more."""
        old = self.scope.names.get(name)
        if not isinstance(old, Table) or (old.is_flat and role_of_name(name) is None and len(self.defined) > 1):
            return
        if not isinstance(value, Table):
            raise NotUnderstood
        if old.sources & value.sources and (old.is_code or _cells(old) != _cells(value)):
            raise NotUnderstood

    def _bind(self, name: str, value: Value) -> None:
        if self._may_be_skipped and not isinstance(value, Answer):
            if not isinstance(value, int):
                raise NotUnderstood
            value = Answer()
        self.scope.names[name] = value
        if isinstance(value, Domain):
            self.scope.fields[name] = value

    def _define(self, value: Value, names: list[str], tokens: list[Token]) -> Value:
        """Record a matrix or code. It takes the place of the matrices that it was made from."""
        if isinstance(value, list):
            return [
                self._define(item, [f"{name}[{i}]" for name in names], tokens)
                for i, item in enumerate(value, self.scope.is_magma)
            ]
        if not isinstance(value, Table):
            return value
        related = [number for number in sorted(value.sources) if number in self.defined]
        for earlier in self._with_rows.get(id(value.rows), ()):
            if _is_same(earlier.table, value):
                earlier.names += names
                return earlier.table
        if self._may_be_skipped:
            raise NotUnderstood
        self._count += 1
        table = value.but(sources=frozenset([self._count, *related]))
        settings = {
            name: number for name in ("q", "n", "k", "m", "d") if type(number := self.scope.names.get(name)) is int
        }
        fields = list(dict.fromkeys(self.scope.fields.values()))
        entry = Defined(table, list(names), tokens[0].line, tokens[-1].line, settings, fields, self.has_generator)
        for number in related:
            if not self.defined[number].table.is_code:
                old = self.defined.pop(number)
                entry.names += old.names if _cells(old.table) == _cells(table) else []
                entry.first_line = min(entry.first_line, old.first_line)
        self.defined[self._count] = entry
        self._with_rows.setdefault(id(table.rows), []).append(entry)
        return table

    def _asked(self, question: Node, value: Value, tokens: list[Token]) -> None:
        """Record a code that a question writes down, and doubt one that is only derived there."""
        is_about_weights = _ASKS_FOR_WEIGHTS.search(question.text) and is_question(question.text)
        if isinstance(value, Table) and (value.is_code or not value.sources) and not value.is_flat:
            codes = [
                self.defined[n].table for n in value.sources if n in self.defined and self.defined[n].table.is_code
            ]
            if not codes:
                self._define(value, [], tokens)
            if not codes or any(_is_same(code, value) for code in codes):
                return
        elif value is not None:
            return
        if is_about_weights:
            self.doubts.append(
                f"line {question.line} asks about a code that it derives, which is not the one read here"
            )


def _cells(table: Table) -> tuple[int, Value]:
    """Return a mark that stays the same when a matrix only gets a field, a shape or a role."""
    return sum(len(row.cells) for row in table.rows), table.rows[0].place


def _is_same(first: Table, second: Table) -> bool:
    fields = ("domain", "scalars", "is_parity_check", "is_code", "scalar_order", "symbol_size", "lift")
    return first.rows is second.rows and all(getattr(first, name) == getattr(second, name) for name in fields)
