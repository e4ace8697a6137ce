"""Typeset docstrings. They are written to read well in a terminal, as in ``V_(t-1)`` over ``GF(q^s)``."""

import re

_LETTER = r"[A-Za-zαβδμŝ]"
_SCRIPT = r"[_^](?:\((?:[^()]|\([^()]*\))*\)|-?\d+|opt|-?" + _LETTER + r"|offset)"
_TERM = rf"(?:GF\([^()]*\)(?:{_SCRIPT})?|{_LETTER}(?:{_SCRIPT})+|[dhijkmnqrstuwy](?!\.\w))"
_VERBATIM = r"``.*?``|`.*?`|\S*://\S*"
_FORMULA = re.compile(rf"({_VERBATIM})|(?<![\w.'’*-])({_TERM}(?: [-+=<>≤≥x] (?:{_TERM}|\d+))*)(?![\w*])")
_LATEX = {"α": r"\alpha ", "β": r"\beta ", "δ": r"\delta ", "μ": r"\mu ", "ŝ": r"\hat{s}", "GF": r"\mathrm{GF}"}
_LATEX |= {" x ": r" \times ", "≤": r"\le", "≥": r"\ge"}
_HEADING = re.compile(r"(INPUT|OUTPUT|EXAMPLES):(:?)")


def typeset(line):
    r"""Return a line of prose with its indexed letters and its fields as mathematics.

    >>> print(typeset("V_(t-1) over GF(q^s), not ``u_t`` or row_code"))
    \ :math:`V_{t-1}`\  over \ :math:`\mathrm{GF}(q^{s})`\ , not ``u_t`` or row_code
    """
    return _FORMULA.sub(lambda found: found[1] or rf"\ :math:`{_latex(found[2])}`\ ", line)


def _latex(formula):
    def script(found):
        mark, body = found[0][0], found[0][1:]
        body = body[1:-1] if body.startswith("(") else body
        return (
            mark
            + "{"
            + re.sub(r"[a-z]{3,}", lambda word: rf"\mathrm{{{word[0]}}}", re.sub(_SCRIPT, script, body))
            + "}"
        )

    return re.sub("|".join(_LATEX), lambda found: _LATEX[found[0]], re.sub(_SCRIPT, script, formula)).strip()


def style(app, what, name, value, options, lines):
    literal_depth = None  # the indentation of the line that opened a block of code
    for index, line in enumerate(lines):
        depth = len(line) - len(line.lstrip())
        if not line.strip() or (literal_depth is not None and depth > literal_depth):
            continue
        opens_block = line.endswith("::") or line.lstrip().startswith(".. ")
        literal_depth = depth if opens_block else None
        if heading := _HEADING.match(line):
            lines[index] = f"**{heading[1].capitalize()}**:{heading[2]}{typeset(line[heading.end() :])}"
        elif not line.lstrip().startswith((".. ", ">>>", "|", "=")):
            lines[index] = typeset(line)


def setup(app):
    app.connect("autodoc-process-docstring", style)
