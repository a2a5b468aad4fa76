PYTHON ?= python3
BIN := .venv/bin
READY := .venv/.ready

.PHONY: demo test lint bench setup browser lock

demo: $(READY)
	$(BIN)/gearcode select examples/conveyor.toml

test: $(READY) browser
	$(BIN)/pytest -q -n auto --maxprocesses 4

lint: $(READY)
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports

# RENAULT=DIR adds the Renault problem; ONLY="cold listing" picks benchmarks.
bench: $(READY)
	$(BIN)/python -m pip install --quiet --disable-pip-version-check -c requirements.lock clingo
	$(BIN)/python -m compileall -q configurator
	$(BIN)/python -m benchmarks $(ONLY) $(if $(RENAULT),--renault "$(RENAULT)")

# The browser tests need Chromium. Without it they skip, except where CI is set.
browser:
	@tests/web/install-chromium.sh

setup: $(READY)

$(READY): pyproject.toml requirements.lock
	$(PYTHON) -m venv .venv
	$(BIN)/python -m pip install --quiet --disable-pip-version-check -c requirements.lock -e ".[dev]"
	$(BIN)/python -m compileall -q configurator
	touch $@

# Needs uv.
lock:
	uv pip compile --quiet --universal --python-version 3.11 --all-extras --no-header --no-annotate pyproject.toml -o requirements.lock
