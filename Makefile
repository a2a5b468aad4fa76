PYTHON ?= python3
BIN := .venv/bin
INSTALL := $(BIN)/python -m pip install --quiet --disable-pip-version-check -c requirements.lock
# The product alone, and the product with the development tools.
RUNNABLE := .venv/.runnable
READY := .venv/.ready
LOWEST := .venv-lowest
TEST_TOOLS := hatchling|httpx|hypothesis|odfpy|openpyxl|playwright|pytest|python-docx|schemathesis|xlwt

.PHONY: demo test test-lowest lint bench setup browser lock

demo: $(RUNNABLE)
	$(BIN)/gearcode select examples/conveyor.toml

test: $(READY) browser
	$(BIN)/pytest -q -n auto --maxprocesses 4

# Each dependency at its lower bound, and the test tools as locked. Needs uv.
test-lowest:
	uv venv --quiet --clear --seed --python $(PYTHON) $(LOWEST)
	grep -E '^($(TEST_TOOLS))==' requirements.lock > $(LOWEST)/tools.txt
	uv pip install --quiet --compile-bytecode --python $(LOWEST) --resolution lowest-direct -e . -r $(LOWEST)/tools.txt
	$(LOWEST)/bin/pytest -q --ignore-glob='tests/web/test_browser*' \
		--ignore=tests/sizing/test_against_oracle.py --ignore=tests/sizing/test_simulation.py $(TESTS)

lint: $(READY)
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports

# PROBLEMS=DIR adds the public problems of docs/benchmarks.md; ONLY="cold listing" picks benchmarks.
bench: $(READY)
	$(BIN)/python -m pip install --quiet --disable-pip-version-check -c requirements.lock clingo pytoulbar2
	$(BIN)/python -m compileall -q configurator
	$(BIN)/python -m benchmarks $(ONLY) $(if $(RENAULT),--renault "$(RENAULT)") \
		$(if $(PROBLEMS),--problems "$(PROBLEMS)") $(if $(BEFORE),--before "$(BEFORE)")

# The browser tests need Chromium. Without it they skip, except where CI is set.
browser:
	@tests/web/install-chromium.sh

setup: $(READY)

# Compiling is most of pip's time, so it is done on all cores, and not for pandas, which OR-Tools
# requires and gearcode never calls. Like pip, it passes over a library's unused Python 2 files.
$(RUNNABLE): pyproject.toml requirements.lock
	$(PYTHON) -m venv .venv
	$(INSTALL) --no-compile -e .
	$(BIN)/python -m compileall -qq -j 0 -x '/(pandas|pip|tests)/' configurator .venv/lib || true
	touch $@

$(READY): $(RUNNABLE)
	$(INSTALL) -e ".[dev]"
	touch $@

# Needs uv.
lock:
	uv pip compile --quiet --universal --python-version 3.11 --all-extras --no-header --no-annotate pyproject.toml -o requirements.lock
