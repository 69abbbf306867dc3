PYTHON ?= python3
VENV ?= .venv
BIN := $(VENV)/bin
EXAMPLES := $(patsubst %/project.toml,%,$(wildcard data/*/project.toml))

.PHONY: bench docs demo test lint mutate schemas

demo: $(VENV)/.installed
	$(BIN)/loadspan build $(EXAMPLES) --out reports

test: $(VENV)/.installed-test
	$(BIN)/pytest

docs: $(VENV)/.installed
	$(BIN)/python docs/validation/generate.py

bench: $(VENV)/.installed-test
	$(BIN)/python benchmarks/targets.py

mutate: $(VENV)/.installed-test
	$(BIN)/python tests/mutation/run.py $(ARGS)

lint: $(VENV)/.installed-lint
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports

schemas: $(VENV)/.installed
	$(BIN)/python schemas/generate.py

$(BIN)/pip:
	$(PYTHON) -m venv $(VENV)

$(VENV)/.installed: pyproject.toml | $(BIN)/pip
	$(BIN)/pip install --quiet --editable .
	touch $@

$(VENV)/.installed-%: pyproject.toml | $(BIN)/pip
	$(BIN)/pip install --quiet --editable ".[$*]"
	touch $@
