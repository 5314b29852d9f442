PYTHON ?= python3
BIN := .venv/bin

.PHONY: demo test test-oldest adapters lint bench

demo: .venv/.installed
	@$(BIN)/python examples/demo.py

test: .venv/.installed-test
	$(BIN)/python -m pytest

# Those of the tests that depend on a library, with the oldest versions that pyproject.toml allows.
test-oldest: | $(BIN)/pip
	$(PYTHON) -m venv .venv/oldest
	$(BIN)/python tests/project/oldest.py > .venv/oldest/pins.txt
	.venv/oldest/bin/python -m pip install --quiet --constraint .venv/oldest/pins.txt --editable '.[test]'
	.venv/oldest/bin/python -m pytest --ignore tests/german --ignore tests/review --ignore tests/released

adapters: .venv/.installed-pipecat .venv/.installed-retico

lint: .venv/.installed-test
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy

bench: .venv/.installed-test .venv/.installed-bench
	$(BIN)/python -m tests.benchmarks.run

$(BIN)/pip:
	$(PYTHON) -m venv .venv

.venv/.installed: pyproject.toml | $(BIN)/pip
	$(BIN)/python -m pip install --quiet --editable .
	@touch $@

.venv/.installed-%: pyproject.toml | $(BIN)/pip
	$(BIN)/python -m pip install --quiet --editable '.[$*]'
	@touch $@
