"""Find the claims in titles, comments and names."""

from __future__ import annotations

import itertools
import os
import re
from collections.abc import Iterable, Iterator
from typing import Any

from sage.rings.integer import Integer

from ._claims import Claim, Claims, Topic
from ._field_names import FieldName, field_of_order, parse_field, parse_polynomial
from ._text import Line, quoted

_LONGEST_REMARK = 2000
_IS = r"""["']? ?(?::=|[=:,;]|\bis\b) ?"""
_END = r"(?![\w^*/(]|\.\d| ?[-+*/^] ?[\d(]| x \d)"
_ORDER = r"(\d{1,30}(?: ?(?:\^|\*\*) ?\{?\d{1,9}\}?)?)"
_TERM = r"(?:\d{0,9}\*?(?:[A-Za-zα-ω]|alpha|omega)(?:(?:\^|\*\*)\d{1,3})?|\d{1,9})"
_SUM = rf"{_TERM}(?: ?[-+] ?{_TERM})"

_FIELD = re.compile(
    rf"(?:\b(?:GF|FiniteField|GaloisField) ?\( ?(\d{{1,30}} ?, ?\d{{1,9}})(?= ?\))|"
    rf"(?:\b(?:GF|gf|FiniteField|GaloisField) ?\( ?(?=[\d ^*{{}}]+[,)])|\b(?:GF|gf)[_ ]?|(?:\bF|𝔽|\{{F\}})_\{{?|𝔽|"
    rf"\bover F\(?|\bz = Z\(|\]_\{{?|\bq{_IS}|(?i:\bfield(?: in \w+)? (?:of|with) (?:size |order )?|"
    rf"\b(?:field|alphabet)(?:[ _]?(?:size|order))?{_IS}(?:F_?)?|\bfield[ _](?:size|order) )){_ORDER})"
    rf"(?![\w^]|\.\d|[)}}]? ?\[|\)-[Aa]dditive|\)-linear)"
)
_NAMED_FIELD = re.compile(r"(?i)(?<![-\w])(?<!non )(binary|ternary|quaternary)\b(?=[^.]{0,60}\b(?:code|matrix)\b)")
_RING = re.compile(
    r"(?:(\bover (?:the ring )?|(?i:\bring)\W{1,3})?(?:\bZZ?|ℤ|\{Z\})(?:_\{?|/\(?)?|"
    r"(\b(?:Integers|IntegerRing|IntegerModRing|Zmod|ZmodnZ|GaloisRing|GR) ?\(|(?i:\bintegers mod(?:ulo)? )|"
    r"(?i:\b(?:entries|matrix|code|arithmetic) (?:are |is )?\(?mod(?:ulo)? )))"
    r"(\d{1,9})(?![\d^])Z?\)?(-linear|[- ]code)?"
)
_MODULUS_WORD = (
    r"modul(?:us|o)|\bmod\b|\broot of|\]\s?/|PrimitiveP\(x\)|\bprim\b|\bpoly(?:nomial)?(?= ?[=:])|"
    r"(?:primitive|prim|irreducible|irred|defining|reduction|reducing|field|minimal|conway)[ _.]*poly(?:nomial)?"
)
_MODULUS_NUMBER = re.compile(
    r"(?i)(?:modulus|\bprim\b|(?:\b|_|prim)poly(?:nomial)?)\W{1,4}(?:is )?(0x[0-9a-f]{1,17}|0b[01]{1,65}|\d{1,20})"
    r"(?![\w^*]| ?[-+,]? ?\d| ?[-+])"
)
_POLYNOMIAL = re.compile(rf"(?<![\w^])(?:{_SUM}{{1,64}}(?: ?= ?0\b)?|({_TERM}) ?= ?({_SUM}{{1,64}}))(?![\w^(])")
_OTHER_POLYNOMIAL = re.compile(r"(?i)(?:generat|check|goppa|weight|enumerator)[^,;]*$|\b[gh]\w?(?:\(\w\))? ?= ?$")
_PARAMETERS = re.compile(
    r"(?<![\[\w])\[ ?(\d{1,9}) ?, ?(\d{1,9})(?:([ ./\d]*): ?(\d{1,9}))?(?: ?, ?(?:(\d{1,9})|[d?>=≥.\d ]+))? ?\]"
)
_ROUND_PARAMETERS = re.compile(r"\( ?(\d{1,9}) ?, ?(\d{1,9})(?:, ?\d{1,9})?\)(?=[^.,]{0,30}\b[Cc]ode\b)")
_BEFORE_NUMBER: dict[Topic, str] = {
    "n": rf"[nN] ?(?::?=|:) ?|(?i:(?:block|code)?[ _]?length)(?:{_IS}| )",
    "m": r"m ?(?::?=|:) ?",
    "k": rf"[kK] ?(?::?=|:) ?|(?i:dim(?:ension)?)(?:{_IS}| )",
    "d": rf"d(?:_?min)? ?(?::?=|:) ?|(?i:minimum (?:distance|weight))(?:{_IS}| )",
    "rows": r"(?<=[#%] )rows: ",
    "columns": r"(?<=[#%] )columns: ",
    "symbol size": rf"(?i:symbol[ _]size){_IS}",
    "lift": rf"(?:Zc?|(?i:lift(?:ing)?(?:[ _](?:size|factor))?|circulant[ _]size|expansion[ _]factor)){_IS}",
}
_NUMBERS = {
    topic: re.compile(rf"(?<![\w-])(?<![-+*/] )(?:{words})(\d{{1,9}}){_END}") for topic, words in _BEFORE_NUMBER.items()
}
_WORDS: list[tuple[Topic, Any, re.Pattern[str]]] = [
    ("quantum", True, re.compile(r"\[\[ ?\d+ ?, ?\d+(?: ?, ?[\d?d]+)? ?\]\]|\bCSS\b|\b[Hh]_?[XZxz]\b")),
    ("quantum", True, re.compile(r"(?i)(?<!post-)\bquantum|\bstabili[sz]ers?\b(?! of| sub| group)|\bqu[bd]it|\bqldpc")),
    ("entries", "hex", re.compile(r"(?i)\bhex(?:adecimal)?\b")),
    ("entries", "digits", re.compile(r"VectorInt")),
    (
        "entries",
        "exponents",
        re.compile(r"(?i)\bexponents?\b|\blog(?:arithm)?s\b|\b(?:log|power) (?:form|rep)|PowerInt"),
    ),
    (
        "transposed",
        True,
        re.compile(r"(?i)\btransposed?\b|\bcolumns (?:generate|span|are (?:the )?(?:gen|codew|basis))"),
    ),
]
_ADDITIVE = re.compile(
    r"(?i)(?:(?:GF\(|F_?)(\d{1,9})(?:\^(\d))?\)?-)?(?<!non-)\badditive\b(?! (?:white|noise|group|FFT))"
)
_SEEMS_TO_SAY = re.compile(
    r"(?i)\b(?:field|ring|alphabet|modulus)(?:[ _](?:size|order))? ?[=:] ?\S|\bGF ?\( ?\d|\bover (?:the )?ring|"
    r"(?:primitive|prim|irreducible|defining|field)[ _]?poly"
)
# Words after which numbers may be those of another code, and commands that were commented out.
_RELATED = re.compile(
    r"(?i)\b(?:from|sub(?:code|field)|super|punctur|shorten|extend|extension|dual\b(?<!self-dual)|concatenat|image|"
    r"gray|trace|residu|expan|inner|outer|component|constituent|local\b|each|construction|based|using|via|compar|"
    r"unlike|see\b|cf\b|not\b|than\b|best\b|bound|roots\b|zeros\b|splitting|also\b|any\b|if\b|e\.g|usage|todo)|"
    r"^\s*(?:#|%|//).*(?::=|\);)"
)

_CHECK_WORDS = r"(?i:(?:parity[- _]?)?check[- _]?mat|parity[- _]?(?:checks?|mat)|\bpcm\b|control matrix)"
_GENERATOR_WORDS = r"(?i:generat(?:or|ing)[- _]?(?:mat|rows)|gen[_ ]?mat)"
_LETTER = r"^\W*(?:[Tt]he )?(?:[Mm]atrix )?{0}\W*$|^\W*{0} ?(?::?=|:)|\b[Mm]atrix {0}\b|^\W*\w+\({0}\)\W*$"
_ROLE_IN_TEXT = {
    True: re.compile(rf"{_CHECK_WORDS}|{_LETTER.format('[Hh](?:_?[XZxz0-9]+)?')}"),
    False: re.compile(rf"{_GENERATOR_WORDS}|{_LETTER.format('G(?:_?[0-9]+)?')}|(?i:^\W*generators?\W*$)"),
}
_ROLE_IN_NAME = {
    True: re.compile(r"h[xzt]?|hmat(?:rix)?|pcm|p?chk|(?:parity)?checks?(?:mat(?:rix)?)?|paritymat(?:rix)?"),
    False: re.compile(r"g|gmat(?:rix)?|gen(?:erators?|erating)?(?:mat(?:rix)?|rows)?"),
}
_KIND_OF_CODE = re.compile(r"(?i)(?:single|density)[- _]?parity[- _]?check|parity[- _]?check[- _]?code")
_LABEL = re.compile(r"^[\s#%/*]*(?:(?i:name|matrix|variable) ?[:=] ?([^\W\d]\w*)\W*$|([^\W\d]\w*) ?(?::?=|:) ?$)")


def claims_in(remarks: Iterable[Line]) -> Claims:
    """Return what titles and comments say. Of the role, the last word counts."""
    found = Claims(claim for number, text in remarks for claim in claims_in_text(text, f"line {number}"))
    last_role = found.on("role")[-1:]
    unsure = {topic for topic in ("n", "k", "d") if len({claim.value for claim in found.firm(topic)}) > 1}
    return Claims([*loosened((claim for claim in found if claim.topic != "role"), unsure), *last_role])


def loosened(claims: Iterable[Claim], topics: Iterable[str] = ("n", "k", "d")) -> list[Claim]:
    """Return the claims, with those on the topics no longer firm."""
    return [claim._replace(is_firm=False) if claim.topic in topics else claim for claim in claims]


def claims_in_text(text: str, place: str) -> list[Claim]:
    """Return what one line says."""
    if not re.search(r"[^\W\d]|\[", text):
        return []
    text = " ".join(word for word in text[:_LONGEST_REMARK].split() if not re.search(r"\.[a-z]{2,4}/", word))
    is_record = bool(re.match(r"(?i)\W*field ?:", text))
    is_firm = is_record or not _RELATED.search(text)
    claims = [
        Claim(topic, value, f"{place} says {quoted(shown)}", is_firm and is_plain)
        for topic, value, shown, is_plain in itertools.chain(_fields(text, place), _moduli(text), _others(text))
    ]
    orders = [claim.value.order for claim in claims if claim.topic == "field"]
    if is_record and orders:
        claims = [c._replace(is_firm=False) if c.topic == "field" and c.value.order != orders[0] else c for c in claims]
    elif len(set(orders)) > 1 or re.search(r"(?i)\b(?:BCH|Goppa|alternant)\b(?!.*code over)", text):
        claims = loosened(claims, ["field"])  # such codes are built in a larger field
    if "array code" in text:
        claims = loosened(claims, ["n", "k"])  # the n of an array code is the length of a row
    understood = {claim.topic for claim in claims}
    for hint in _SEEMS_TO_SAY.finditer(text):
        wanted = {"modulus"} if re.search("(?i)poly|modulus", hint[0]) else {"field", "ring"}
        if not wanted & understood:
            return [*claims, Claim("unclear", None, f"{place} says {quoted(text[hint.start() :])}")]
    return claims


_Found = Iterator[tuple[Topic, Any, str, bool]]


def _fields(text: str, place: str) -> _Found:
    for match in _FIELD.finditer(text):
        shown = match[0] + ")" * ("(" in match[0])
        try:
            yield "field", parse_field(re.sub("[{}]", "", match[1] or match[2])), shown, True
        except ValueError as error:
            if re.match(r"(?i)\W*field ?:", text):
                raise ValueError(f"{place}: {error}") from None
            if not match[0].startswith(("F_", "]")):
                yield "unclear", None, shown, True
    for match in _NAMED_FIELD.finditer(text):
        order = 2 + ["binary", "ternary", "quaternary"].index(match[1].lower())
        yield "field", field_of_order(order), match[1], order < 4 and "file" not in text
    if word := re.search(r"\bLee (?:distance|weight)", text):
        yield "ring", 4, word[0], False
    for match in _RING.finditer(text):
        is_plain, size = bool(match[1] or match[2] or match[4]), int(match[3])
        if not Integer(size).is_prime():
            yield "ring", size, match[0], is_plain
        elif is_plain:
            yield "field", FieldName(size, 1), match[0], True


def _moduli(text: str) -> _Found:
    found = False
    for match in _POLYNOMIAL.finditer(text) if "^" in text or "**" in text else ():
        before = text[: match.start()]
        sides = [match[1], match[2]] if match[1] else [match[0].partition("=")[0], "0"]
        try:
            left, right = (parse_polynomial(re.sub(r"[A-Za-zα-ω]+", "x", side)) for side in sides)
        except ValueError:
            continue
        modulus = tuple(a - b for a, b in itertools.zip_longest(left, right, fillvalue=0))
        if len(modulus) > 2 and not _OTHER_POLYNOMIAL.search(re.split(r"(?i)\b(?:GF|field|over|where)\b", before)[-1]):
            found = True
            is_named = "=" in match[0] or bool(re.search(rf"(?i)(?:{_MODULUS_WORD})[^,;]{{0,20}}$", before))
            is_second = "PrimitiveP" in before[-20:] and "Modulus:" in text
            yield "modulus", (modulus,), match[0], is_named and not is_second
    for match in () if found else _MODULUS_NUMBER.finditer(text):
        if not _OTHER_POLYNOMIAL.search(text[max(match.start() - 12, 0) : match.start()]):
            digits = match[1].lower()
            ways = [int(digits, 0)] if digits[:2] in ("0x", "0b") else [int(digits)]
            yield "modulus", tuple(ways), match[0], not re.fullmatch("[01]{3,}", digits)
            if re.fullmatch("[01]{3,}", digits):
                yield "unclear", None, match[0], True


def _others(text: str) -> _Found:
    for match in _PARAMETERS.finditer(text):
        n, k, d = int(match[1]), int(match[4] or match[2]), int(match[5] or 1)
        if match[4] or (0 < k <= n > 1 and 0 < d <= n - k + 1):
            # Two bare numbers may as well be a range or a citation.
            is_plain = bool(match[5] or re.search(r"(?i)code|matrix|hamming|golay|\]_|GF|^\W*\[[\d, ]+\]\W*$", text))
            yield "n", n, match[0], is_plain
            yield "k", k, match[0], is_plain
            if match[5]:
                yield "d", d, match[0], True
    for match in _ROUND_PARAMETERS.finditer(text):
        if int(match[1]) > int(match[2]) > 0:
            yield "n", int(match[1]), match[0], False
            yield "k", int(match[2]), match[0], False
    for topic, pattern in _NUMBERS.items():
        for match in pattern.finditer(text):
            yield topic, int(match[1]), match[0], True
    for topic, value, pattern in _WORDS:
        if word := pattern.search(text):
            yield topic, value, word[0], True
    if word := _ADDITIVE.search(text):
        is_plain = bool(word[1] or re.search(r"(?i)additive\b.{0,40}\bcode|^\W*(?:type\W+)?additive\W*$", text))
        yield "additive", int(word[1] or 0) ** int(word[2] or 1), word[0], is_plain
    plain = _KIND_OF_CODE.sub("", text)
    roles = {role: word[0] for role, pattern in _ROLE_IN_TEXT.items() if (word := pattern.search(plain))}
    if (label := label_of(text)) and (named := role_of_name(label)) is not None:
        roles = {named: label}
    if len(roles) == 1:
        yield "role", *roles.popitem(), True


def label_of(text: str) -> str | None:
    """Return the name in a heading such as ``H =`` or ``# name: H``."""
    match = _LABEL.match(" ".join(text[:_LONGEST_REMARK].split()))
    return match and (match[1] or match[2])


def _words_of(name: str) -> list[str]:
    name = re.sub(r"(?<=[a-z0-9])(?=[A-Z])|(?<=\b[GH])(?=[A-Z][a-z])", " ", _KIND_OF_CODE.sub("", name))
    name = re.sub(r"parity[\W_]+(?=mat)", "parity", name.lower())
    return [re.sub(r"(?<=[a-z])\d+(?:x\d+)?$", "", word) for word in re.split(r"[\W_]+", name) if word]


def role_of_name(name: str) -> bool | None:
    """Say whether a name is that of parity checks, as ``Hx``, or of a generator matrix. ``None`` is for neither."""
    words = _words_of(name)
    roles = [role for role, pattern in _ROLE_IN_NAME.items() if any(map(pattern.fullmatch, words))]
    return roles[0] if len(roles) == 1 else True if words == ["parity"] else None


def claims_of_name(name: str, source: str) -> list[Claim]:
    """Return what the name of a variable or a key suggests."""
    role = role_of_name(name)
    claims = [] if role is None else [Claim("role", role, source)]
    if re.search(r"\b(?:h ?[xz]|stab|stabili[sz]ers?|css|qldpc|quantum)\b", " ".join(_words_of(name))):
        claims.append(Claim("quantum", True, source))
    return claims


def claims_of_file_name(path: str) -> list[Claim]:
    """Return what the name of a file suggests. None of it is firm."""
    name = os.path.basename(path)
    stem, source = re.sub(r"\.(?:g|h)$", "", name), f"the file is called {quoted(name)}"
    claims = claims_of_name(stem, source)
    if match := re.search(r"(?i)(?<![a-z])gf_?(\d{1,9})(?![\d^]|_\d\b|[a-z])", stem):
        claims += [claim for claim in claims_in_text(f"GF({match[1]})", "") if claim.topic == "field"]
    if "z" in _words_of(stem) and re.search(r"(?<![A-Za-z])[Zz]4(?!\d)", stem):
        claims.append(Claim("ring", 4, source))
    if match := re.search(r"(?i)(?<![a-z])n_?(\d{1,9})[-_]?k_?(\d{1,9})", stem):
        claims += [Claim("n", int(match[1]), source), Claim("k", int(match[2]), source)]
    if "additive" in _words_of(stem):
        claims.append(Claim("additive", 0, source))
    return [claim._replace(source=source, is_firm=False) for claim in claims]
