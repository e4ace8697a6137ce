"""Describe what a release promises: its names, its flags, its subspaces and its pickles.

The files in tests/released/ are this script's output for commit 989aa12, and are never regenerated from a later one:

    PYTHONPATH=<that commit, compiled> python tests/released_promises.py tests/released

So it may use only what that commit has.
"""

import argparse
import base64
import dataclasses
import functools
import hashlib
import importlib
import inspect
import json
import pickle
import random
import sys
import zlib
from pathlib import Path

import eii_sage

# isort: split
from sage.coding import codes_catalog
from sage.coding.decoder import Decoder
from sage.coding.encoder import Encoder
from sage.coding.linear_code import AbstractLinearCode, LinearCode
from sage.matrix.constructor import matrix
from sage.rings.finite_rings.finite_field_constructor import GF

FOLDER = Path(__file__).parent / "released"
_PARTS = "bounds cli codecs codes distance erasures families io paper plots search verify"
_NAMES = {name: getattr(eii_sage, name) for name in eii_sage.__all__}
_NAMES |= {"GF": GF, "LinearCode": LinearCode, "codes": codes_catalog, "matrix": matrix}


def frozen(name):
    return json.loads((FOLDER / f"{name}.json").read_text(encoding="utf-8"))


def evaluate(call):
    return eval(call, dict(_NAMES))


def lookup(path):
    _, *steps = path.split(".")
    if steps[0] in _PARTS.split():
        importlib.import_module(f"eii_sage.{steps[0]}")
    return functools.reduce(getattr, steps, eii_sage)


def parameters(function):
    """Return a (name, kind, default) for each parameter, with no default for one that is required."""
    return [
        [p.name, p.kind.name] + ([] if p.default is p.empty else [repr(p.default)])
        for p in inspect.signature(function).parameters.values()
    ]


def members(cls):
    """Return the public names that the package gives a class and its instances."""
    own = [base for base in cls.__mro__ if base.__module__.startswith("eii_sage")]
    names = {name for base in own for name in vars(base)}
    names |= {field.name for field in dataclasses.fields(cls)} if dataclasses.is_dataclass(cls) else set()
    return sorted(name for name in names if not name.startswith("_"))


def function_of(value):
    """Return the Python function behind a method, a cached one or a constructor, or ``None``."""
    if inspect.isclass(value):
        value = value.__new__ if issubclass(value, tuple) else value.__init__
    value = getattr(value, "f", value) if type(value).__name__.startswith("Cached") else value
    value = inspect.unwrap(getattr(value, "__func__", value))
    return value if inspect.isfunction(value) else None


def flags():
    """Return for each command its arguments by name, with how they are read."""
    parser = importlib.import_module("eii_sage.cli")._parser()
    (commands,) = (action for action in parser._actions if isinstance(action, argparse._SubParsersAction))
    return {
        command: {
            name: {
                "values": action.nargs,
                "required": action.required,
                "default": repr(action.default),
                "choices": action.choices and list(action.choices),
            }
            for action in each._actions
            for name in action.option_strings or [f"positional {each._get_positional_actions().index(action)}"]
        }
        for command, each in {"": parser, **commands.choices}.items()
    }


def fingerprint(code):
    """Return what identifies the subspace and the places of its data, whatever the matrices that describe it."""
    field = code.base_ring()
    checks = code.parity_check_matrix()
    entries = checks.echelon_form().list() if checks.nrows() else []
    polynomials = {x: [int(c) for c in x.polynomial().list()] if field.degree() > 1 else int(x) for x in set(entries)}
    facts = str(field.modulus()), [polynomials[x] for x in entries], [int(i) for i in code.information_set()]
    digest = hashlib.sha256(json.dumps(facts).encode()).hexdigest()[:16]
    return f"[{code.length()}, {code.dimension()}] over GF({field.order()}) {digest}"


def behaviour(value):
    """Return what a code, an encoder, a decoder or a result must still be after it is unpickled."""
    if isinstance(value, AbstractLinearCode):
        return [repr(value), fingerprint(value), str(value.generator_matrix().list())]
    if isinstance(value, Encoder):
        return [repr(value), fingerprint(value.code()), str(value.generator_matrix().list())]
    if isinstance(value, Decoder):
        code = value.code()
        return [repr(value), fingerprint(code), str(value.decode_to_code(sum(code.generator_matrix().rows())))]
    return [repr(value), *(str(getattr(value, name, None)) for name in ("witness", "proof", "reason"))]


def pack(value):
    return base64.b64encode(zlib.compress(pickle.dumps(value))).decode()


def unpack(text):
    return pickle.loads(zlib.decompress(base64.b64decode(text)))


def _interface():
    described = {}
    for module in ["eii_sage", *(f"eii_sage.{part}" for part in _PARTS.split())]:
        for name in importlib.import_module(module).__all__:
            value = lookup(path := f"{module}.{name}")
            inner = members(value) if inspect.isclass(value) else []
            for key, each in [(path, value), *((f"{path}.{m}", getattr(value, m, None)) for m in inner)]:
                function = function_of(each)
                described[key] = function and parameters(function)
    return described


def _subspace_calls():
    rng = random.Random(0)
    for name in eii_sage.paper.code_names():
        yield f"paper.code({name!r})"
    for row in range(1, 23):
        yield f"paper.code('Table I row {row}', m=6)"
    for q in (2, 2, 2, 2, 3, 3, 4, 4, 5, 7, 8, 9, 16):
        for _ in range(24):
            m = rng.choice([2, 3, 4, 5, 6, 7, 8, 9, 11, 12, 17, 21])
            n = rng.choice([n for n in (*range(3, 19), 20, 21, 23, 24, 26, 27, 31, 32) if m * n <= 200])
            values = sorted(rng.sample(range(n), rng.randint(1, 3))) + [n] * rng.randint(0, 1)
            yield f"eii_code({q}, {n}, {tuple(sorted([values[0], *rng.choices(values, k=m - 1)]))})"
    for q in (4, 5, 8, 9):
        for n in (q - 1, q, q + 1):
            yield f"EIIReedSolomonCode({q}, {n}, (0, 2, 2, {n}))"
            yield f"families.reed_solomon_code({q}, {n}, 2)"
    yield from (f"families.hamming_code({q}, 3)" for q in (2, 3, 4))
    yield from ("families.bch_code(2, 31, 16)", "families.bch_code(2, 16, 7, extended=True)")
    yield from ("families.mds_code(4, 6, 3)", "families.mds_additive_code(2, 5, 9, 4)")
    yield from (f"families.sporadic_code{entry}" for entry in ((2, 24, 12), (3, 11, 6), (4, 17, 13), (4, 41, 36)))


def _pickle_calls():
    eii, product, hamming = "eii_code(2, 8, (1, 1, 4, 8))", "paper.code('Example 14')", "families.hamming_code(3, 2)"
    linear = "AdditiveCode.from_linear_code(families.mds_code(16, 5, 3), GF(4), copies=2)"
    codes = [eii, product, hamming, linear, "EIIReedSolomonCode(4, 4, (1, 1, 2, 4))", "paper.code('Example 3')"]
    codes += ["EIICode((1, 2), [codes.ParityCheckCode(GF(3), 3)], [families.parity_code(3, 2)])"]
    codes += ["families.reed_solomon_code(GF(8, 'b', modulus=[1, 0, 1, 1]), 7, 3)", "families.whole_space(2, 3)"]
    codes += ["AdditiveCode(matrix(GF(3), [[1, 2, 0, 1], [0, 0, 1, 1]]), 2)", "families.mds_additive_code(2, 5, 4, 2)"]
    yield from codes
    for code in (eii, hamming):
        methods = "punctured([0])", "punctured([0]).punctured([1])", "shortened([1])", "dual_code()", "extended_code()"
        yield from (f"{code}.{method}" for method in (*methods, f"direct_sum({code})", "encoder()", "decoder()"))
    yield from (f"{product}.{method}" for method in ("transpose()", "summands()[1]", "encoder('DirectSum')"))
    yield from (f"{product}.decoder({name!r})" for name in ("Staged", "Iterative", "Rank"))
    yield from (f"{hamming}.decoder('NearestNeighbor')", f"{hamming}.punctured([0]).encoder()", f"{linear}.encoder()")
    yield from (f"{eii}.punctured([0]).decoder()", f"{eii}.u_vector()", f"{eii}.lrc_parameters()")
    yield "eii_code(2, 4, (1, 3)).encoder('Systematic', systematic_positions=(7, 6, 5, 0))"
    yield from (f"distance_search({code}, threads=1)" for code in (eii, hamming, linear))
    yield "distance_search(codes.GolayCode(GF(2)), target=2, use_theorems=False, threads=1)"
    yield from ("bounds.d_opt(n=24, k=8, q=2, tables=False)", "families.best_vertical(2, 5, 9, 4)")


def _freeze(folder):
    subspaces, pickles = {}, {}
    for call in _subspace_calls():
        try:
            subspaces[call] = fingerprint(evaluate(call))
        except ValueError as error:
            print(f"left out {call}: {error}")
    for call in _pickle_calls():
        value = evaluate(call)
        pickles[call] = {"is": behaviour(value), "pickle": pack(value)}  # in this order, to fill the caches first
    for name, content in {
        "interface": _interface(),
        "flags": flags(),
        "subspaces": subspaces,
        "pickles": pickles,
    }.items():
        lines = (f"{json.dumps(key)}: {json.dumps(value)}" for key, value in content.items())
        (folder / f"{name}.json").write_text("{\n" + ",\n".join(lines) + "\n}\n", encoding="utf-8")


if __name__ == "__main__":
    _freeze(Path(sys.argv[1]))
