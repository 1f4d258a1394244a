#!/usr/bin/env bash
# Runs other people's test programs through `hecaton cc` on every machine.
# usage: run.sh HECATON GCC-TARBALL FOLDER [SUITE...]    the suites: torture, csmith, openmp
set -euo pipefail

here=$(dirname "$(realpath "$0")")
hecaton=$(realpath "$1")
tarball=$2
mkdir -p "$3"
cd "$3"
shift 3
(($# > 0)) || set -- torture csmith openmp
machines=(c64 mamba mips64)
export here hecaton

unpack() {
  [[ -d $1 ]] || tar -xf "$tarball" --strip-components=1 --wildcards "*/$1/*"
}

# Prints a verdict, the machine and the test's name. A test passes by exiting with status 0.
judge() {
  local machine=$1 source=$2 name program verdict=passed own
  shift 2
  local honoured='wrapv|no-strict-[a-z]+|gnu89-inline|signed-char|no-builtin[-a-z_]*'
  honoured+='|instrument-functions'
  name=${source#*testsuite/}
  program=$(mktemp -d)
  own=$(grep -h -E 'dg-(additional-)?options' "$source" | grep -v 'target' |
    grep -oE -- "-f($honoured)|-std=[a-z0-9]+" || true)
  # shellcheck disable=SC2086  # $own is a list of flags
  if ! "$hecaton" cc --machine "$machine" -std=gnu17 -O2 -w -Wno-error=implicit-int \
    -Wno-error=implicit-function-declaration -Wno-error=int-conversion -Wno-error=return-mismatch \
    -Wno-error=incompatible-function-pointer-types $own "$@" -c "$source" -o "$program/p.o" \
    2>/dev/null; then
    verdict=not-clang
  elif ! "$hecaton" cc --machine "$machine" "$@" "$program/p.o" -o "$program/p" 2>/dev/null ||
    ! (cd "$program" && "$hecaton" run --quiet --max-cycles 4000000000 --env OMP_NUM_THREADS=8 p) \
      &>/dev/null </dev/null; then
    verdict=failed
    ! grep -q "^$name " "$here/exclusions.txt" || verdict=excluded
  fi
  rm -r "$program"
  echo "$verdict $machine $name"
}

# A Csmith program prints a checksum, which must be the one that GCC's build prints under QEMU.
compare() {
  local seed=$1 expected machine mode verdict
  csmith --seed "$seed" --output "csmith$seed.c"
  mips64el-linux-gnuabi64-gcc -static -w -I/usr/include/csmith "csmith$seed.c" \
    -o "csmith$seed.stock"
  if ! expected=$(timeout 1 qemu-mips64el "./csmith$seed.stock"); then
    echo "endless qemu $seed"
    return
  fi
  for machine in c64 mamba mips64 stock; do
    verdict=passed
    [[ $machine == stock ]] || "$hecaton" cc --machine "$machine" -O2 -w -I/usr/include/csmith \
      "csmith$seed.c" -o "csmith$seed.$machine"
    for mode in --quiet --functional; do
      [[ $("$hecaton" run $mode "csmith$seed.$machine" 2>/dev/null) == "$expected" ]] ||
        verdict=failed
    done
    echo "$verdict $machine $seed"
  done
  rm "csmith$seed".*
}
export -f judge compare

in_parallel() {
  xargs -P "$(nproc)" -L 1 bash -c "$1"' "$@"' "$1"
}

on_every_machine() {
  local source machine
  while read -r source; do
    for machine in "${machines[@]}"; do
      echo "$machine $source${1:+ $1}"
    done
  done | in_parallel judge
}

torture() {
  local folder=gcc/testsuite/gcc.c-torture/execute
  unpack "$folder"
  printf '%s\n' "$folder"/*.c "$folder"/ieee/*.c | on_every_machine
}

# Leaves out what is not for running, and what needs devices, teams, or libgomp's own insides.
openmp() {
  local folders=(libgomp/testsuite/libgomp.c libgomp/testsuite/libgomp.c-c++-common) folder
  local beyond='omp .*(target|teams|distribute)|GOMP_|libgomp_g'
  beyond+='|dg-do (compile|link)|-additional-sources'
  for folder in "${folders[@]}"; do
    unpack "$folder"
  done
  find "${folders[@]}" -name '*.c' -print0 | xargs -0 grep -L -E "$beyond" |
    xargs grep -l 'main *(' | on_every_machine -fopenmp
}

csmith_programs() {
  seq "${CSMITH_PROGRAMS:-100}" | in_parallel compare
}

for suite; do
  "${suite/csmith/csmith_programs}" | sort >"$suite.txt"
  echo "$suite:"
  cut -d' ' -f1,2 "$suite.txt" | uniq -c
done
! (for suite; do cat "$suite.txt"; done | grep '^failed')
