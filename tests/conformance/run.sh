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

# Whether the test also fails on the host, with clang and LLVM's own OpenMP runtime.
fails_with_libomp() {
  local program=$1/host
  shift
  [[ " $* " == *' -fopenmp '* ]] && clang-19 "$@" -lm -latomic -o "$program" &&
    ! OMP_NUM_THREADS=8 timeout 300 "$program"
}

# Prints a verdict, the machine and the test's name. A test passes by exiting with status 0.
judge() {
  local machine=$1 source=$2 name folder verdict=passed own
  shift 2
  local honoured='wrapv|no-strict-[a-z]+|gnu89-inline|signed-char|no-builtin[-a-z_]*'
  honoured+='|instrument-functions'
  local absent='undefined symbol: (__kmpc_(task_?red|doacross|alloc)|omp_[a-z_]*(place|affinity))'
  name=${source#*testsuite/}
  folder=$(mktemp -d)
  mapfile -t own < <(grep -h -E 'dg-(additional-)?options' "$source" | grep -v 'target' |
    grep -oE -- "-f($honoured)|-std=[a-z0-9]+")
  local flags=(-std=gnu17 -O2 -w -Wno-error=implicit-int -Wno-error=implicit-function-declaration
    -Wno-error=int-conversion -Wno-error=return-mismatch
    -Wno-error=incompatible-function-pointer-types "${own[@]}" "$@" "$source")
  if ! "$hecaton" cc --machine "$machine" "${flags[@]}" -c -o "$folder/p.o"; then
    verdict=not-clang
  elif ! "$hecaton" cc --machine "$machine" "$@" "$folder/p.o" -o "$folder/p" 2>"$folder/log" ||
    ! (cd "$folder" && "$hecaton" run --max-cycles 40000000000 --env OMP_NUM_THREADS=8 p); then
    if grep -q "^$name " "$here/exclusions.txt"; then
      verdict=excluded
    elif grep -qE "$absent" "$folder/log"; then
      verdict=unsupported
    elif fails_with_libomp "$folder" "${flags[@]}"; then
      verdict=not-clang
    else
      verdict=failed
    fi
  fi &>/dev/null </dev/null
  rm -r "$folder"
  echo "$verdict $machine $name"
}

# A Csmith program prints a checksum, which must be the one that GCC's build prints under QEMU.
compare() {
  local seed=$1 expected machine mode verdict
  csmith --seed "$seed" --output "csmith$seed.c"
  mips64el-linux-gnuabi64-gcc -static -w -I/usr/include/csmith "csmith$seed.c" \
    -o "csmith$seed.stock"
  if ! expected=$(timeout 1 qemu-mips64el "./csmith$seed.stock"); then
    echo "no-answer qemu $seed"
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
export -f fails_with_libomp judge compare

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

# Leaves out what is not for running, and what needs devices, teams, cancellation, places, or
# libgomp's own insides.
openmp() {
  local folders=(libgomp/testsuite/libgomp.c libgomp/testsuite/libgomp.c-c++-common) folder
  local beyond='omp .*(target|teams|distribute)|GOMP_|libgomp_g'
  beyond+='|dg-do (compile|link)|-additional-sources|OMP_(CANCELLATION|PLACES)'
  for folder in "${folders[@]}"; do
    unpack "$folder"
  done
  find "${folders[@]}" -type f -name '*.c' -print0 | xargs -0 grep -L -E "$beyond" |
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
