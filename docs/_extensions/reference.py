"""Write the API reference from each part's ``__all__``: a page for each part, which opens with a summary."""

import dataclasses
import importlib
import inspect
import pkgutil
from pathlib import Path

import eii_sage
from eii_sage.families import ExactLinearCode

# isort: split
from sage.misc.cachefunc import CachedMethod

# What a reader looks for first. Parts and names that are not listed follow by themselves.
MAIN = {
    "codes": "EIICode EIIProductCode EIIReedSolomonCode eii_code AdditiveCode",
    "families": "ComponentCode Chain",
    "lrc": "locality local_groups tamo_barg_code pyramid_code ArrayCode",
    "distance": "distance_search minimum_distance DistanceResult",
    "bounds": "compare d_opt cadambe_mazumdar",
    "codecs": "StagedDecoder IterativeDecoder RankDecoder BoundedDistanceDecoder SystematicEncoder DirectSumEncoder",
    "erasures": "is_correctable average_correctable",
    "verify": "check_all",
    "search": "best_codes",
    "paper": "code check",
    "io": "read_code save load",
    "plots": "layout word",
}

INDEX = """
These are the public names. A program that uses them keeps working in later releases.

.. autosummary::

{parts}

.. rubric:: Types in the signatures

=============================================  ======================================================
``Field``, ``Element``, ``Polynomial``         a Sage finite field, its element, a polynomial over it
``Vector``, ``Matrix``, ``Code``               a Sage vector, matrix and linear code
``FieldLike``                                  a field or its order
``CodeLike``                                   a code or a generator matrix
``IntLike``, ``Seconds``                       an integer and a number, from Python, Sage or NumPy
``Received``                                   a word, or a pair of a word and an erasure vector
``FileName``                                   a string or a path
``ExecutorLike``                               a ``concurrent.futures.Executor`` or a Dask ``Client``
=============================================  ======================================================

.. toctree::
   :hidden:

{pages}
"""


def parts():
    found = [each.name for each in pkgutil.iter_modules(eii_sage.__path__) if each.ispkg]
    return [*MAIN, *(name for name in found if name not in (*MAIN, "cli") and not name.startswith("_"))]


def sections(part):
    """Return the part's public names under their headings."""
    module = importlib.import_module(f"eii_sage.{part}")
    main = MAIN.get(part, "").split()
    others = {name: getattr(module, name) for name in module.__all__ if name not in main}
    classes = [name for name, value in others.items() if inspect.isclass(value)]
    functions = [name for name in others if name not in classes]
    return {"Start here": main, "Functions": functions, "Results and other classes": classes}


def shared_methods():
    own = [base for base in ExactLinearCode.__mro__ if base.__module__.startswith("eii_sage.families")]
    names = {name for base in own if "modules" not in base.__module__ for name in vars(base)}
    return sorted(name for name in names - {"spectrum"} if not name.startswith("_"))


def indented(lines):
    return "\n".join(f"   {line}" for line in lines)


def heading(text, mark):
    return f"{text}\n{mark * len(text)}"


def page(part):
    module, listed = importlib.import_module(f"eii_sage.{part}"), sections(part)
    blocks = [heading(module.__name__, "="), f".. automodule:: {module.__name__}"]
    for title, names in listed.items():
        blocks += [f".. rubric:: {title}", ".. autosummary::\n   :nosignatures:", indented(names)] * bool(names)
    for name in (name for names in listed.values() for name in names):
        value = getattr(module, name)
        kind = "class" if inspect.isclass(value) else "function" if callable(value) else "data"
        blocks.append(f".. auto{kind}:: {name}" + "\n   :members:" * (kind == "class"))
    if part == "codes":
        blocks += [heading("Methods of every code", "-"), "Every code of the package has these, and Sage's others."]
        blocks += [f".. automethod:: EIICode.{name}" for name in shared_methods()]
    return "\n\n".join(blocks) + "\n"


def write_pages(app):
    folder, names = Path(app.srcdir) / "api", parts()
    index = INDEX.format(parts=indented(f"eii_sage.{part}" for part in names), pages=indented(names))
    pages = {"index": f"{heading('API reference', '=')}\n{index}"} | {part: page(part) for part in names}
    for path in folder.glob("*.rst"):
        if path.stem not in pages:
            path.unlink()
    for name, text in pages.items():
        path = folder / f"{name}.rst"
        if not path.exists() or path.read_text(encoding="utf-8") != text:
            path.write_text(text, encoding="utf-8")


def unwrap_cached_methods(app):
    """Autodoc takes Sage's cached methods for attributes, and prints their source path in place of a signature."""
    modules = (importlib.import_module(f"eii_sage.{part}") for part in parts())
    publics = (getattr(module, name) for module in modules for name in module.__all__)
    for cls in {base for public in publics if inspect.isclass(public) for base in public.__mro__}:
        for name, member in list(vars(cls).items()):
            if isinstance(member, CachedMethod) and cls.__module__.startswith("eii_sage"):
                setattr(cls, name, getattr(cls, name).f)


class _AsWritten(str):
    __repr__ = str.__str__


def signature_as_written(app, what, name, value, options, signature, returned):
    """Show annotations by their names in the source, and no constructor for what only the package makes."""
    if what not in ("class", "function", "method") or not signature:
        return None
    found = inspect.signature(value.__init__ if what == "class" and inspect.isfunction(value.__init__) else value)
    parameters = [p for p in found.parameters.values() if p.name not in ("self", "cls")]
    if what == "class" and (dataclasses.is_dataclass(value) or any(p.annotation == "Parsed" for p in parameters)):
        return "", None

    def text(annotation):
        annotation = getattr(annotation, "__forward_arg__", annotation)
        return _AsWritten(annotation) if isinstance(annotation, str) else annotation

    shown = inspect.Signature([p.replace(annotation=text(p.annotation)) for p in parameters])
    return str(shown), found.return_annotation if what != "class" and isinstance(found.return_annotation, str) else None


def setup(app):
    app.connect("builder-inited", unwrap_cached_methods)
    app.connect("builder-inited", write_pages)
    app.connect("autodoc-process-signature", signature_as_written)
