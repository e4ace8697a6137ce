PYTHON ?= python3
BIN := .venv/bin
KERNEL := $(shell find eii_sage/_kernel -name '*.pyx' -o -name '*.pxd' -o -name '*.hpp')

.PHONY: demo install test docs sanitize notebook benchmark atlas clean

demo: install
	$(BIN)/eii-sage analyze --summary 3 5 7a 7b 14 20 22 23 25EII
	@echo
	$(BIN)/eii-sage analyze "Example 14"

install: .venv/installed

test: $(BIN)/tox
	$(BIN)/tox

docs sanitize: $(BIN)/tox
	$(BIN)/tox -e $@

notebook: .venv/notebook
	PATH="$(CURDIR)/$(BIN):$$PATH" $(BIN)/jupyter lab \
		--KernelSpecManager.allowed_kernelspecs=python3 $(JUPYTER_FLAGS) notebooks

benchmark: install
	for script in distance scaling paper_codes erasures bounds search; do $(BIN)/python benchmarks/$$script.py || exit; done

atlas: install
	$(BIN)/python docs/make_atlas.py

clean:
	rm -rf .venv .tox build dist docs/_build *.egg-info
	find eii_sage -name '*.so' -delete

$(BIN)/pip:
	$(PYTHON) -m venv .venv

$(BIN)/tox: | $(BIN)/pip
	$(BIN)/pip install -q "tox>=4.20"

.venv/installed: pyproject.toml setup.py $(KERNEL) | $(BIN)/pip
	@echo "Installing Sage and compiling eii_sage; this takes about two minutes."
	$(BIN)/pip install -q -e ".[passagemath,plots]"
	touch $@

.venv/notebook: .venv/installed
	$(BIN)/pip install -q -e ".[passagemath,notebook]"
	touch $@
