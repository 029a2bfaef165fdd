# Every target sets up what it needs in .venv, from the versions in constraints.txt.
PYTHON ?= python3
BIN := .venv/bin
INSTALL := $(BIN)/python -m pip install --quiet --constraint constraints.txt --editable
# The tests that start a browser, run or read notebooks, or replay the chapters' panels.
COURSE_TESTS := room browser book exercises panels commands/test_nbgrader.py widgets/test_pictures.py \
  released/test_chapters.py lessons/test_class_activity.py test_chapters.py test_course.py \
  test_docs.py commands/test_teaching_commands.py

.PHONY: lab quick test lint notebooks screenshots book serve bench bench-hub wheels conda

lab: .venv/installed  ## Open the course in JupyterLab
	$(BIN)/umm-teach lab $(DIR)

test: .venv/installed-test .venv/installed-book  ## Run the unit tests, nbval and the browser tests
	$(BIN)/python -m tools.book.runtime
	$(BIN)/python -m pytest -n 2 --dist loadscope --no-loadscope-reorder $(ARGS)

quick: .venv/installed-test  ## Run the tests that need no browser and no notebooks
	$(BIN)/python -m pytest -q -n auto --dist worksteal tests umm_teach $(COURSE_TESTS:%=--ignore=tests/%) $(ARGS)

lint: .venv/installed-test .venv/installed-book  ## Run ruff, mypy and the check of the layers
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports --no-cache --no-logo

notebooks: .venv/installed-test  ## Re-execute the chapters and store clean outputs
	$(BIN)/python -m tools.execute_notebooks $(ONLY)

screenshots: .venv/installed-test  ## Photograph the chapters in Lab, into build/screenshots
	$(BIN)/python -m tools.screenshots $(ONLY)

book: .venv/installed-book  ## Build the static site, into build/book
	$(BIN)/python -m tools.build_book $(ARGS)

serve:  ## Serve the built site
	$(PYTHON) -m tools.serve_book $(ARGS)

bench: .venv/installed-bench .venv/installed-book  ## Measure the library, the panels and the book
	$(BIN)/python -m benchmarks $(ONLY)

bench-hub: .venv/installed-bench .venv/installed-hub  ## Put 20 simulated students on a local hub
	$(BIN)/python -m benchmarks.hub $(STUDENTS)

wheels: .venv/installed-pins  ## Check that the pins have wheels for each Python and system
	$(BIN)/python -m tools.check_wheels $(ONLY)

conda:  ## Build the conda and Binder environments with micromamba, and run a chapter in each
	tools/check_conda.sh

$(BIN)/python:
	@$(PYTHON) -c 'import sys; sys.exit(not (3, 11) <= sys.version_info < (3, 16) and \
	  "umm_teach needs Python 3.11 to 3.15: name one, as in make lab PYTHON=python3.12")'
	$(PYTHON) -m venv .venv

.venv/installed: pyproject.toml constraints.txt | $(BIN)/python
	@echo "Installing into .venv. The first time takes a minute or two."
	$(INSTALL) .
	@touch $@

.venv/installed-%: .venv/installed
	$(INSTALL) ".[$*]"
	@touch $@
