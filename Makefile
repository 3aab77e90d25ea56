PYTHON ?= python3
BIN := .venv/bin
UV := $(BIN)/uv
PYTEST := $(BIN)/pytest -q -n auto --dist loadfile --no-loadscope-reorder \
  -p tests.support.progress -o console_output_style=classic
STAGE ?= dev
HISTORIES ?= 2000

export SAM_CLI_TELEMETRY := 0
export UV_PYTHON_DOWNLOADS := never

.PHONY: help run test setup browser check quick lint simulate mutants bench build rehearse live deploy lock

help:
	@awk -F ':.*## ' '/^[a-z]+:.*## / {printf "make %-10s%s\n", $$1, $$2}' Makefile

run: setup ## Start the sandbox (PORT=8000, STATE=folder)
	@exec $(BIN)/birthmark sandbox $(if $(PORT),--port $(PORT)) $(if $(STATE),--state "$(STATE)") $(ARGS)

test: setup browser ## Run every test (ARGS go to pytest)
	$(PYTEST) $(ARGS)

setup: .venv/installed ## Build .venv from the locked requirements

check: lint ## Lint, check types, imports and the template, then test
	@$(MAKE) --no-print-directory test

quick: lint ## Lint, check types, and run the fast tests
	$(PYTEST) -m quick $(ARGS)

lint: setup
	$(BIN)/ruff check
	$(BIN)/ruff format --check
	$(BIN)/mypy
	$(BIN)/lint-imports
	$(BIN)/cfn-lint template.yaml

simulate: setup ## Run the long fault simulation (HISTORIES=2000), or replay one (SEED=n)
	$(BIN)/python -m tests.simulation $(if $(SEED),--seed $(SEED),--histories $(HISTORIES)) $(ARGS)

mutants: setup ## Plant known faults, and see that the tests catch each
	$(BIN)/python -m tests.planted $(ARGS)

bench: setup ## Run the benchmarks (AGAINST=commit compares with a release, JSON=path saves the figures)
	$(BIN)/python -m bench $(if $(AGAINST),--against "$(AGAINST)") $(if $(JSON),--json "$(JSON)") $(ARGS)

build: setup .tools/sam/installed ## Build the Lambda artifacts into .aws-sam/build
	.tools/sam/bin/sam build

rehearse: setup .tools/sam/installed .tools/ministack/installed ## Deploy to a local emulator with IAM enforced, and buy from it
	$(BIN)/python -m scripts.rehearse $(ARGS)

live: setup ## Buy, refund and dispute in Stripe's test mode, on your own key (ARGS=--stripe-test)
	@exec $(BIN)/birthmark live $(ARGS)

deploy: build ## Deploy to your AWS account (STAGE=dev or prod)
	$(BIN)/python -m scripts.deploy .tools/sam/bin/sam $(STAGE) $(ARGS)

COMPILE := $(UV) pip compile --quiet --generate-hashes --no-header --no-annotate $(ARGS)

lock: $(UV) ## Lock the requirements again (ARGS=--upgrade takes newer versions)
	$(COMPILE) --universal --python-version 3.11 pyproject.toml --all-extras --group dev -o requirements/dev.txt
	$(COMPILE) --universal --python-version 3.11 requirements/uv.in -c requirements/dev.txt -o requirements/uv.txt
	$(COMPILE) --universal --python-version 3.11 requirements/sam.in -o requirements/sam.txt
	$(COMPILE) --universal --python-version 3.13 requirements/ministack.in -o requirements/ministack.txt
	for layer in layers/*/requirements.in; do \
	  $(COMPILE) --python-version 3.13 --python-platform x86_64-manylinux_2_34 --only-binary :all: \
	    $$layer -c requirements/dev.txt -o $${layer%.in}.txt || exit; \
	done

browser: setup
	@sh scripts/install_browser.sh

$(UV):
	@$(PYTHON) -c 'import sys; sys.exit(sys.version_info < (3, 11) and "Birthmark needs Python 3.11 or later. Name one with PYTHON=.")'
	$(PYTHON) -m venv .venv
	$(BIN)/python -m pip install --quiet --disable-pip-version-check --require-hashes -r requirements/uv.txt

.venv/installed: requirements/dev.txt pyproject.toml hatch_build.py | $(UV)
	$(UV) pip install --quiet -p .venv --compile-bytecode --require-hashes -r requirements/dev.txt
	$(UV) pip install --quiet -p .venv --no-deps --no-build-isolation --reinstall-package birthmark -e .
	@touch $@

# SAM and the emulator pin libraries of their own, so each has its own environment.
.tools/sam/installed: requirements/sam.txt | setup
	$(UV) venv --quiet --clear -p $(BIN)/python $(@D)
	$(UV) pip install --quiet -p $(@D) --require-hashes -r $<
	@touch $@

# Handlers run on this Python, so the emulator's packages are kept out of its sight.
.tools/ministack/installed: requirements/ministack.txt | setup
	python="$$($(BIN)/python layers/runtime.py)" && $(UV) venv --quiet --clear -p "$$python" $(@D)
	$(UV) pip install --quiet -p $(@D) --target $(@D)/packages --compile-bytecode --require-hashes -r $<
	@touch $@
