# Every target sets up what it needs in $(VENV); only Python 3.11+ with venv and pip is assumed.
PYTHON ?= python3
VENV ?= .venv
BIN := $(VENV)/bin

# A strict editable install links each file, so it is renewed when the list of modules changes.
MODULES := $(sort $(filter-out tests/% benchmarks/% examples/% notebooks/% build/%,\
	$(wildcard *.py */*.py */*/*.py */*/*/*.py)))
STAMP := $(VENV)/.installed-$(firstword $(shell echo $(MODULES) | cksum))

.PHONY: verify test test-slow lint bench notebooks install clean
.PRECIOUS: $(STAMP)-%

verify: install
	$(BIN)/effdom verify

test: $(STAMP)-test
	$(BIN)/pytest -q -n auto -m "not slow"

test-slow: $(STAMP)-test
	$(BIN)/pytest -q -n auto -m slow

lint: $(STAMP)-lint
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy -p effdom
	$(BIN)/lint-imports --no-logo

# BENCH=linear_time runs one benchmark.
BENCH ?= linear_time small_jobs small_instances conjectures sweep growth recognition loading hard_instances narrow_instances networks near_ties gadget_pairs
bench: $(STAMP)-bench
	set -e; for name in $(BENCH); do $(BIN)/python benchmarks/$$name.py; done

notebooks: $(STAMP)-notebooks
	$(BIN)/jupyter lab --LabApp.default_url=/lab/tree/notebooks

install: $(STAMP)-core

$(BIN)/python:
	$(PYTHON) -m venv $(VENV)

$(STAMP)-%: pyproject.toml | $(BIN)/python
	@rm -f $(filter-out $(STAMP)-%,$(wildcard $(VENV)/.installed-*))
	$(BIN)/python -m pip install -q -e ".$(if $(filter core,$*),,[$*])" \
		--config-settings editable_mode=strict
	@touch $@

clean:
	rm -rf $(VENV) build *.egg-info
