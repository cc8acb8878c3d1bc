# The everyday commands. CMake does the building; each target first installs what it needs and is missing.
#   make           the optimised commands: build/asolve, asolve-check and fzn-asolve
#   make demo      solves examples/demo.lp through gringo
#   make test      unit tests, end-to-end tests and a short differential fuzz
#   make bench     asolve against its peers; takes options as in BENCH='--quick'
#   make install   into PREFIX
#   make format    rewrites the C++ and Python sources in the project's style
#   make clean     removes the builds, and keeps the virtual environment

BUILD ?= build
VENV ?= .venv
PREFIX ?= /usr/local
JOBS ?= $(shell nproc)
CMAKE_FLAGS ?=
INSTALL_PACKAGES ?= tools/setup/install-packages

export ASOLVE = $(abspath $(BUILD))/asolve
export PEER_PYTHON = $(abspath $(VENV))/bin/python

.PHONY: command configure everything venv demo test bench check-packages install format clean
.NOTPARALLEL:

command: configure
	cmake --build $(BUILD) -j $(JOBS) --target asolve-command asolve-flatzinc asolve-check

configure:
	@$(INSTALL_PACKAGES) build
	cmake -S . -B $(BUILD) $(if $(wildcard $(BUILD)/CMakeCache.txt),,-G Ninja) --log-level=WARNING $(CMAKE_FLAGS)

# The Python extension is built along with the rest, from the same library.
everything: override CMAKE_FLAGS += -DASOLVE_BUILD_PYTHON=ON -DPython_EXECUTABLE=$(PEER_PYTHON)
everything: venv configure
	cmake --build $(BUILD) -j $(JOBS)

venv:
	@$(INSTALL_PACKAGES) test
	@cmp -s tools/setup/requirements.txt $(VENV)/requirements.txt || { \
	  echo "Installing the peers and test tools into $(VENV)" && \
	  python3 -m venv $(VENV) && \
	  $(PEER_PYTHON) -m pip install --quiet --disable-pip-version-check -r tools/setup/requirements.txt && \
	  cp tools/setup/requirements.txt $(VENV)/; }

# Exit code 30 says that the search was completed with an answer.
demo: command
	@$(INSTALL_PACKAGES) demo
	gringo --output=intermediate tools/theory.lp examples/demo.lp | $(BUILD)/asolve --quiet=1; test $$? -eq 30

test: everything
	ctest --test-dir $(BUILD) -j $(JOBS) --output-on-failure --no-tests=error
	$(PEER_PYTHON) -m pytest tests -q -n $(JOBS) --dist loadfile

bench: command venv
	$(PEER_PYTHON) -m bench --work $(BUILD)/bench $(BENCH)

check-packages: venv
	tools/cmake/check-packages

install: command
	cmake --install $(BUILD) --prefix $(PREFIX)

format: venv
	@$(INSTALL_PACKAGES) ci
	git ls-files -z '*.cpp' '*.hpp' | xargs -0 clang-format -i
	$(PEER_PYTHON) -m ruff format

clean:
	rm -rf $(BUILD) build-asan build-tsan build-tidy
