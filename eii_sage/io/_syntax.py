"""One grammar of expressions for all the languages of scripts. It builds a tree, and runs nothing."""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple

from ._tokens import Token

_POWER_OF = {
    **dict.fromkeys(("->", "and", "or", "&", "if", "else", "for", "where"), 1),
    **dict.fromkeys(("==", "!=", "~=", "<=", ">=", "eq", "ne", "lt", "le", "gt", "ge", "in", "is", "subset", ".."), 2),
    **dict.fromkeys(("+", "-", "cat"), 3),
    **dict.fromkeys(("*", "/", "%", "//", "@", ".*", "mod", "div"), 4),
    **dict.fromkeys(("^", "**", ".^"), 6),
    "!": 7,
}
_COMPARISONS = {"<": 2, ">": 2, "=": 2}
_PREFIXES = ("-", "+", "#", "not", "~", "&", "*")
_ANGLED = ("LinearCode", "AdditiveCode", "sub", "ext")
_END = Token("end", "", 0)


class Node(NamedTuple):
    """An expression.

    ``kind`` is that of a token, or one of these:

    - ``list`` and ``tuple``, of ``parts``; ``stack``, of lists that semicolons or line ends divide as in MATLAB
    - ``operator``, with one or two parts; a transposition is the operator ``'``
    - ``call``, of the function ``text``. For a method, ``text`` starts with a dot and the object is the first part.
    - ``keyword``, an argument with a name; ``attribute``; ``index``
    - ``angle``, Magma's ``text<tuple | tuple>``; ``universe``, Magma's ``[part | list]``
    """

    kind: str
    text: str
    line: int
    parts: tuple[Node, ...] = ()


class SyntaxNotKnown(ValueError):
    """The tokens are outside the grammar."""


def parse(tokens: Sequence[Token], *, is_matlab: bool = False) -> Node:
    """Return the expression that all the tokens form. Commas make a tuple."""
    parser = _Parser(tokens, is_matlab)
    items = parser.items("")
    if not items:
        raise SyntaxNotKnown
    return items[0] if len(items) == 1 else Node("tuple", "", tokens[0].line, items)


class _Parser:
    def __init__(self, tokens: Sequence[Token], is_matlab: bool) -> None:
        self._tokens, self._position, self._is_matlab = tokens, 0, is_matlab
        self._closing = self._stop = ""

    def _peek(self, ahead: int = 0) -> Token:
        while self._at(0).text == "\n" and not (self._is_matlab and self._closing == "]"):
            self._position += 1
        return self._at(ahead)

    def _at(self, ahead: int) -> Token:
        return self._tokens[self._position + ahead] if self._position + ahead < len(self._tokens) else _END

    def _take(self) -> Token:
        token = self._peek()
        if token is _END:
            raise SyntaxNotKnown
        self._position += 1
        return token

    def _accept(self, *marks: str) -> bool:
        is_next = self._peek().text in marks
        self._position += is_next
        return is_next

    def items(self, closing: str, *, stops: tuple[str, ...] = ()) -> tuple[Node, ...]:
        """Read expressions up to the closing mark or one of ``stops``. That mark is taken, and kept in ``_stop``."""
        outer, self._closing = self._closing, closing
        items = []
        while self._peek().text not in (closing, *stops):
            if closing == ")" and self._peek().text == ":":
                items.append(Node("name", self._take().text, 0))  # MATLAB's whole row, or Magma's start of options
            elif closing == ")" and self._peek().kind == "name" and self._peek(1).text in ("=", ":="):
                name, _ = self._take(), self._take()
                items.append(Node("keyword", name.text, name.line, (self._expression(0),)))
            else:
                items.append(self._expression(0))
                is_divided = self._peek().text in (",", ":", closing, *stops)
                if not is_divided and closing != "]" and not (items[-1].kind == self._peek().kind == "row"):
                    raise SyntaxNotKnown
            self._accept(",")
        self._stop, self._closing = self._peek().text, outer
        self._position += 1
        return tuple(items)

    def _expression(self, weakest: int) -> Node:
        left = self._operand()
        while True:
            token = self._peek()
            is_operator = token.kind in ("mark", "name")
            power = _POWER_OF.get(token.text, _COMPARISONS.get(token.text, 0) * (self._closing != ">")) * is_operator
            # Between MATLAB's brackets, "A -B" has two parts and "A - B" has one.
            is_sign = token.text in "+-" and token.follows_space and not self._at(1).follows_space
            if power <= weakest or (is_sign and self._is_matlab and self._closing == "]"):
                return left
            self._take()
            left = Node("operator", token.text, token.line, (left, self._expression(power - (power >= 6))))

    def _operand(self) -> Node:
        token = self._take()
        if token.text in _PREFIXES and token.kind != "string":
            return Node("operator", token.text, token.line, (self._expression(5),))
        if token.text in _ANGLED and self._accept("<"):
            sides = [self.items(">", stops=("|",))]
            if self._stop != "|":
                raise SyntaxNotKnown
            sides.append(self.items(">"))
            return Node("angle", token.text, token.line, tuple(Node("tuple", "", token.line, side) for side in sides))
        if token.text == "(":
            items = self.items(")")
            node = items[0] if len(items) == 1 else Node("tuple", "", token.line, items)
        elif token.text == "[":
            node = self._list(token.line)
        elif token.kind == "mark":
            raise SyntaxNotKnown
        else:
            node = Node(token.kind, token.text, token.line)
        return self._with_suffixes(node)

    def _list(self, line: int) -> Node:
        lists: list[Node] = []
        while True:
            items = self.items("]", stops=("|", ";", "\n"))
            if self._stop == "]":
                break
            if self._stop == "|":
                if len(items) != 1 or lists:
                    raise SyntaxNotKnown
                return Node("universe", "", line, (items[0], self._list(line)))
            lists.append(Node("list", "", line, items))
        last = Node("list", "", line, items)
        lists = [part for part in (*lists, last) if part.parts] if lists else []
        return Node("stack", "", line, tuple(lists)) if lists else last

    def _with_suffixes(self, node: Node) -> Node:
        while True:
            token = self._peek()
            if token.follows_space and self._closing == "]":
                return node
            if token.text in ("'", ".'"):
                node = Node("operator", "'", self._take().line, (node,))
            elif token.text == "(":
                self._take()
                if node.kind in ("name", "attribute"):
                    node = Node("call", "." * len(node.parts) + node.text, node.line, (*node.parts, *self.items(")")))
                else:
                    node = Node("call", ".", node.line, (node, *self.items(")")))
            elif token.text == "." and self._peek(1).kind in ("name", "number"):
                self._take()
                node = Node("attribute", self._take().text, node.line, (node,))
            elif (token.kind == "row" or token.text == "[") and node.kind not in ("row", "list"):
                node = Node("index", "", node.line, (node, self._operand_without_suffixes()))
            elif token.kind == "row" and node.kind == "list":
                raise SyntaxNotKnown
            else:
                return node

    def _operand_without_suffixes(self) -> Node:
        token = self._take()
        return Node("row", token.text, token.line) if token.kind == "row" else self._list(token.line)
