# Shorthands. The build itself is CMake's; `PRESET=strict` makes warnings errors.
.PHONY: all deps test-deps demo test lint format bench clean
.NOTPARALLEL:

PRESET ?= default
JOBS ?= $(shell nproc)

all:
	cmake --preset $(PRESET) $(CMAKE_FLAGS)
	cmake --build --preset default --parallel $(JOBS)

deps:
	.ci/install-packages build

demo: deps all
	build/hecaton run programs/examples/sum.c

test-deps:
	.ci/install-packages build test

test: test-deps all
	ctest --preset default --parallel $(JOBS)

lint: all
	.ci/install-packages lint
	.ci/lint

format:
	git ls-files -co --exclude-standard '*.cpp' '*.hpp' '*.c' '*.h' | xargs clang-format-19 -i

bench: test-deps all
	cmake --build --preset default --target bench

clean:
	rm -rf build
