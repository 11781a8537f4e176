PYTHON ?= python3
VENV ?= .venv
PORT ?= 5006
BIN := $(VENV)/bin
NODE_BIN := .lint/node_modules/.bin

.PHONY: serve test test-long lint lint-scripts format needs-node bench pictures

serve: $(VENV)/.installed
	$(BIN)/panel serve explorer --address 127.0.0.1 --port $(PORT) \
		--allow-websocket-origin localhost:$(PORT) --allow-websocket-origin 127.0.0.1:$(PORT)

test: $(VENV)/.installed-for-tests
	$(BIN)/pytest -n 2 --dist worksteal -m 'not long'

test-long: $(VENV)/.installed-for-tests
	$(BIN)/pytest -n 2 --dist worksteal -m long

lint: $(VENV)/.installed-for-tests lint-scripts
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy

lint-scripts: .lint/node_modules/.installed
	$(NODE_BIN)/biome check --config-path=.lint --error-on-warnings static/scripts
	$(NODE_BIN)/tsc --project .lint

format: $(VENV)/.installed-for-tests .lint/node_modules/.installed
	$(BIN)/ruff format .
	$(NODE_BIN)/biome check --config-path=.lint --write static/scripts

bench: $(VENV)/.installed-for-tests
	$(BIN)/python -m tests.benchmarks $(ONLY)

pictures: $(VENV)/.installed-for-tests
	$(BIN)/python -m tests.pictures

$(BIN)/python:
	@$(PYTHON) -c 'import sys; sys.exit(sys.version_info < (3, 11) and "Python 3.11 or later is needed: try make PYTHON=python3.12")'
	$(PYTHON) -m venv $(VENV)

# The decoders do not build everywhere, and the explorer runs without them.
# The second line compiles the search kernels, so that the first lecture does not wait for them.
$(VENV)/.installed: pyproject.toml | $(BIN)/python
	$(BIN)/pip install --quiet -e '.[sat,decoders]' || $(BIN)/pip install --quiet -e '.[sat]'
	$(BIN)/python -m explorer.analysis.warming
	touch $@

$(VENV)/.installed-for-tests: $(VENV)/.installed
	$(BIN)/pip install --quiet -e '.[sat,decoders,test]'
	touch $@

needs-node:
	@command -v npm >/dev/null && node -e 'process.exit(parseInt(process.versions.node) < 18 ? 1 : 0)' || \
		{ echo "Checking the scripts needs Node 18 or later, with npm. Serving and testing do not." >&2; exit 1; }

.lint/node_modules/.installed: .lint/package.json | needs-node
	cd .lint && npm install --no-package-lock --no-audit --no-fund
	touch $@
