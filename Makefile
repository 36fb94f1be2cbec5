PYTHON ?= python3
BIN := .venv/$(if $(filter Windows_NT,$(OS)),Scripts,bin)
HAS_PIP = $(BIN)/python -m pip --version >/dev/null 2>&1
# Debian's Python cannot give a new environment its pip without python3-venv, but a system pip can.
BORROW_PIP = { $(PYTHON) -m venv --without-pip .venv && $(PYTHON) -m pip --python $(BIN)/python install pip; }
NO_VENV = $(PYTHON) could not make an environment with pip in .venv. On Debian or Ubuntu, run: sudo apt install python3-venv

.PHONY: pdf variants test lint bench clean

pdf: .venv/.run
	$(BIN)/solgen build problem_sets -o output
	$(BIN)/solgen table -o output

variants: .venv/.run
	$(BIN)/solgen variants problem_sets/class.yaml -n 30 -o output

test: .venv/.test
	$(BIN)/python -m pytest -q -rs -n auto

lint: .venv/.lint .venv/.test
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy --strict solgen
	$(BIN)/lint-imports

bench: .venv/.bench
	$(BIN)/python benchmarks/one_beam.py
	$(BIN)/python benchmarks/whole_class.py

clean:
	rm -rf output/*

.venv/.run: pyproject.toml
	@$(PYTHON) -c 'import sys; sys.exit(sys.version_info < (3, 11) and "solgen needs Python 3.11 or later: try make PYTHON=python3.12")'
	@$(HAS_PIP) || $(PYTHON) -m venv .venv >/dev/null 2>&1 || $(BORROW_PIP) >/dev/null 2>&1 || { echo "$(NO_VENV)" >&2; exit 1; }
	@echo "Installing solgen and its libraries into .venv, which takes a minute or two."
	$(BIN)/python -m pip install -q --disable-pip-version-check -e .
	touch $@

.venv/.test .venv/.lint .venv/.bench: .venv/.%: .venv/.run
	$(BIN)/python -m pip install -q --disable-pip-version-check -e '.[$*]'
	touch $@
