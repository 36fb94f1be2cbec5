PYTHON ?= python3
BIN := .venv/$(if $(filter Windows_NT,$(OS)),Scripts,bin)
SETS := $(sort $(wildcard problem_sets/*.yaml))

.PHONY: pdf test lint bench clean

pdf: .venv/.run
	$(BIN)/solgen build $(SETS) -o output
	$(BIN)/solgen table -o output

test: .venv/.test
	$(BIN)/python -m pytest -q -rs -n auto

lint: .venv/.lint .venv/.test
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy --strict solgen
	$(BIN)/lint-imports

bench: .venv/.bench
	$(BIN)/python benchmarks/one_beam.py

clean:
	rm -rf output/*

.venv/.run: pyproject.toml
	@$(PYTHON) -c 'import sys; sys.exit(sys.version_info < (3, 11) and "solgen needs Python 3.11 or later: try make PYTHON=python3.12")'
	test -x $(BIN)/pip || $(PYTHON) -m venv .venv
	$(BIN)/python -m pip install -q --disable-pip-version-check -e .
	touch $@

.venv/.test .venv/.lint .venv/.bench: .venv/.%: .venv/.run
	$(BIN)/python -m pip install -q --disable-pip-version-check -e '.[$*]'
	touch $@
