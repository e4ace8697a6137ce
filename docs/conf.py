"""Sphinx settings. The build runs the notebooks, and fails if one of their cells does.

For a quick look without running them, add ``-D nb_execution_mode=off``.
"""

import sys
from pathlib import Path

import eii_sage

sys.path.insert(0, str(Path(__file__).parent / "_extensions"))

project = "eii_sage"
release = eii_sage.__version__

extensions = [
    "myst_nb",
    "sphinx.ext.autodoc",
    "sphinx.ext.autosummary",
    "sphinx.ext.viewcode",
    "sphinx-mathjax-offline",
    "reference",
    "docstring_style",
]
exclude_patterns = ["_build", "**/.ipynb_checkpoints"]

myst_enable_extensions = ["dollarmath"]
myst_heading_anchors = 3

nb_execution_mode = "force"
nb_execution_raise_on_error = True
nb_execution_timeout = 300
nb_output_stderr = "remove"  # progress bars

autodoc_member_order = "bysource"
autodoc_inherit_docstrings = False
autosummary_generate = False
add_module_names = False
maximum_signature_line_length = 110
python_use_unqualified_type_names = True
toc_object_entries_show_parents = "hide"

html_theme = "furo"
html_title = f"eii_sage {release}"
html_show_copyright = False
html_static_path = ["_static"]
html_css_files = ["manual.css"]
