PYTHON ?= python3
BIN := .venv/bin
KERNEL := $(shell find eii_sage/_kernel -name '*.pyx' -o -name '*.pxd' -o -name '*.hpp')
PYTEST := OPENBLAS_NUM_THREADS=1 $(BIN)/pytest -q -n 2 --dist worksteal
# Python keeps the bytecode of the part of Sage that is used, even where the environment says otherwise.
export PYTHONDONTWRITEBYTECODE :=

# Installs the dependencies and some extras without the package, whose kernels pip would compile again each time.
# Most of Sage is never imported, so compiling all of it to bytecode would waste a minute.
define install_extras
	$(BIN)/python -c 'import sys, tomllib; project = tomllib.load(open("pyproject.toml", "rb"))["project"]; \
		extras = [project["optional-dependencies"][name] for name in sys.argv[1:]]; \
		print(*sum(extras, project["dependencies"]), sep="\n")' $(1) > $@.txt
	$(BIN)/pip install -q --no-compile -r $@.txt
	touch $@
endef

.PHONY: demo install lint test test-long docs sanitize notebook benchmark atlas clean

demo: install
	$(BIN)/eii-sage analyze --summary 3 5 7a 7b 14 20 22 23 25EII
	@echo
	$(BIN)/eii-sage analyze "Example 14"

install: $(BIN)/pip
	@$(MAKE) -s -j2 .venv/with-sage .venv/compiled

lint: .venv/with-tests
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/lint-imports
	$(BIN)/mypy

test: $(BIN)/pip
	@$(MAKE) -s -j2 lint .venv/compiled
	$(PYTEST) -m "not long"

test-long: install .venv/with-long-tests
	$(PYTEST) -m long

docs: install .venv/with-docs
	$(BIN)/sphinx-build -q -W docs docs/_build/html

sanitize: install .venv/with-tests
	$(BIN)/pip install -q "Cython>=3.0" "setuptools>=68"
	PATH="$(CURDIR)/$(BIN):$$PATH" bash tests/kernel/sanitize.sh

notebook: install .venv/with-notebook
	PATH="$(CURDIR)/$(BIN):$$PATH" $(BIN)/jupyter lab \
		--KernelSpecManager.allowed_kernelspecs=python3 $(JUPYTER_FLAGS) notebooks

benchmark: install
	for script in benchmarks/*.py; do $(BIN)/python $$script || exit; done

atlas: install
	$(BIN)/python docs/make_atlas.py

clean:
	rm -rf .venv .tox build dist docs/_build *.egg-info
	find eii_sage -name '*.so' -delete

$(BIN)/pip:
	$(PYTHON) -m venv .venv

.venv/compiled: pyproject.toml setup.py $(KERNEL) | $(BIN)/pip
	@echo "Compiling eii_sage; this takes about two minutes."
	$(BIN)/pip install -q --no-deps -e .
	touch $@

.venv/with-sage: pyproject.toml | $(BIN)/pip
	$(call install_extras,passagemath plots)

.venv/with-tests: .venv/with-sage
	$(call install_extras,test lint)

.venv/with-long-tests: .venv/with-tests
	$(call install_extras,dask docs test-long)

.venv/with-docs .venv/with-notebook: .venv/with-%: .venv/with-sage
	$(call install_extras,$*)
