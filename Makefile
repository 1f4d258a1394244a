# Shorthands. The build itself is CMake's.
.PHONY: all deps test lint format bench clean

all:
	cmake -B build $(if $(wildcard build/CMakeCache.txt),,-G Ninja) $(CMAKE_FLAGS)
	cmake --build build --parallel $(shell nproc)

deps:
	.ci/install-packages

test: all
	ctest --test-dir build --parallel $(shell nproc) --output-on-failure

lint: all
	.ci/lint

format:
	git ls-files -co --exclude-standard '*.cpp' '*.hpp' '*.c' '*.h' | xargs clang-format-19 -i

bench: all
	cmake --build build --target bench

clean:
	rm -rf build
