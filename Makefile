# Shorthands. The build itself is CMake's; `PRESET=strict` makes warnings errors.
.PHONY: all configure deps test-deps demo test test-slurm sanitize fuzz conformance \
  compare-release lint format bench studies package clean
.NOTPARALLEL:

PRESET ?= default
JOBS ?= $(shell nproc)
FUZZ_SECONDS ?= 600
BUILD = cmake --build --preset default --parallel $(JOBS)
NOT_SANITIZED ?= slow|slurm

all: configure
	$(BUILD)

configure:
	cmake --preset $(PRESET) $(CMAKE_FLAGS)

deps:
	.ci/install-packages build

demo: deps configure
	$(BUILD) --target hecaton sysroot_c64
	build/hecaton run programs/examples/sum.c

test-deps:
	.ci/install-packages build package test

test: test-deps all
	ctest --preset default --parallel $(JOBS) --label-exclude slurm

# Apart from the other tests, because installing Slurm and MUNGE starts their services.
test-slurm: test-deps all
	.ci/install-packages slurm
	ctest --preset default --label-regex slurm --no-tests=error

# NOT_SANITIZED has the labels of the tests to leave out; =slurm brings the slow ones back.
sanitize: test-deps all
	cmake --preset sanitize
	cmake --build build-sanitize --parallel $(JOBS)
	ctest --test-dir build-sanitize --parallel $(JOBS) --output-on-failure \
	  --label-exclude '$(NOT_SANITIZED)'

fuzz: test-deps all
	cmake --preset fuzz
	cmake --build build-fuzz --parallel $(JOBS) --target fuzzers
	tests/fuzz/run.sh build/hecaton build-fuzz/tests/fuzz $(FUZZ_SECONDS)

conformance: all
	.ci/install-packages test conformance
	cmake --build --preset default --target conformance

# RUNS picks some of the runs by a regular expression, as in RUNS='^bench/.*/c64/'.
compare-release: deps configure
	.ci/install-packages compare
	$(BUILD) --target hecaton
	tests/release/compare.sh build/hecaton build/release '$(RUNS)'

lint: all
	.ci/install-packages lint
	.ci/lint

format:
	git ls-files -co --exclude-standard '*.cpp' '*.hpp' '*.c' '*.h' | xargs clang-format-19 -i

bench: test-deps all
	cmake --build --preset default --target bench

studies: all
	for study in programs/studies/*.json; do \
	  build/hecaton sweep $$study --out build/studies/$$(basename $$study .json) || exit; \
	done

package: all
	.ci/install-packages package
	cmake --build --preset default --target package

clean:
	rm -rf build build-sanitize build-fuzz
