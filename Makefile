PYTHON ?= python3
BIN := .venv/bin
PYTEST := -m pytest --numprocesses auto
# All but the long runs of sentences, which depend on no library and on no version of Python.
QUICK := --ignore tests/german --ignore tests/review --ignore tests/released

.PHONY: demo test test-oldest test-newest adapters lint docs bench

demo: .venv/.installed
	@$(BIN)/python examples/demo.py

test: .venv/.installed-test
	$(BIN)/python $(PYTEST)

# The quick tests, with the oldest versions that pyproject.toml allows.
test-oldest: | $(BIN)/pip
	$(PYTHON) -m venv .venv/oldest
	$(BIN)/python tests/project/oldest.py > .venv/oldest/pins.txt
	.venv/oldest/bin/python -m pip install --quiet --constraint .venv/oldest/pins.txt --editable '.[test]'
	.venv/oldest/bin/python $(PYTEST) $(QUICK)

# The quick tests, under the newest Python that this machine has.
test-newest: | $(BIN)/pip
	"$$($(BIN)/python tests/project/newest.py)" -m venv --clear .venv/newest
	.venv/newest/bin/python -m pip install --quiet --editable '.[test]'
	.venv/newest/bin/python $(PYTEST) $(QUICK)

# The tests of Pipecat, retico and LiveKit. Here a skipped one is a failure.
adapters: .venv/.installed-test .venv/.installed-pipecat .venv/.installed-retico .venv/.installed-livekit
	$(BIN)/python -m pytest -p tests.support.frameworks tests/adapters tests/examples

lint: .venv/.installed-test
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy

docs: .venv/.installed-docs
	PATH="$(CURDIR)/$(BIN):$$PATH" mkdocs build --strict
	@echo "The manual is in build/site. To read it with its search: python3 -m http.server --directory build/site"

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
