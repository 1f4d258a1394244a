#!/usr/bin/env bash
# Runs other people's test programs through `hecaton cc` on every machine, and fails unless each
# gets the verdict that expected.txt gives it.
# usage: run.sh HECATON GCC-TARBALL FOLDER [SUITE...]    the suites: torture, csmith, openmp
#
# HECATON_RUN_FLAGS holds further options for every `hecaton run`; unless it is set, even cold code
# is translated. FOLDER/logs keeps the messages of each test that did not pass.
set -euo pipefail

here=$(dirname "$(realpath "$0")")
hecaton=$(realpath "$1")
tarball=$2
mkdir -p "$3"
cd "$3"
shift 3
(($# > 0)) || set -- torture csmith openmp
machines='c64 mamba mips64'
export hecaton machines
rm -rf logs
mkdir logs

unpack() {
  [[ -d $1 ]] || tar -xf "$tarball" --strip-components=1 --wildcards "*/$1/*"
}

run() {
  local options
  read -ra options <<<"${HECATON_RUN_FLAGS---jit-threshold 1}"
  "$hecaton" run "${options[@]}" "$@"
}

# Prints a verdict, the machine and the test's name. A test passes by exiting with status 0.
judge() {
  local machine=$1 source=$2 name folder verdict=passed own
  shift 2
  local honoured='wrapv|no-strict-[a-z]+|gnu89-inline|signed-char|no-builtin[-a-z_]*'
  honoured+='|instrument-functions'
  name=${source#*testsuite/}
  folder=$(mktemp -d)
  mapfile -t own < <(grep -h -E 'dg-(additional-)?options' "$source" | grep -v 'target' |
    grep -oE -- "-f($honoured)|-std=[a-z0-9]+")
  local flags=(-std=gnu17 -O2 -w -Wno-error=implicit-int -Wno-error=implicit-function-declaration
    -Wno-error=int-conversion -Wno-error=return-mismatch
    -Wno-error=incompatible-function-pointer-types "${own[@]}" "$@" "$source")
  if ! "$hecaton" cc --machine "$machine" "${flags[@]}" -c -o "$folder/p.o"; then
    verdict=not-compiled
  elif ! "$hecaton" cc --machine "$machine" "$@" "$folder/p.o" -o "$folder/p"; then
    verdict=not-linked
  elif ! (cd "$folder" && run --max-cycles 40000000000 --env OMP_NUM_THREADS=8 p); then
    verdict=failed
  fi &>"$folder/log" </dev/null
  [[ $verdict == passed ]] || cp "$folder/log" "logs/${name//\//-}.$machine"
  rm -r "$folder"
  echo "$verdict $machine $name"
}

# Prints whether `program` gives the checksum `expected`, both timed and functionally.
checksum_verdict() {
  local program=$1 expected=$2 mode verdict=passed
  for mode in --quiet --functional; do
    [[ $(run "$mode" "$program") == "$expected" ]] || verdict=failed
  done
  echo "$verdict"
}

# A Csmith program prints a checksum, which must be the one that GCC's build prints under QEMU.
# Some never end. A limit in simulated cycles finds those, so the host's load changes no verdict.
compare() {
  local seed=$1 program=csmith$1 status=0 expected machine verdict
  local flags=(-w -I/usr/include/csmith "$program.c")
  csmith --seed "$seed" --output "$program.c"
  mips64el-linux-gnuabi64-gcc -static "${flags[@]}" -o "$program.stock"
  run --functional --max-cycles 2500000000 "$program.stock" &>/dev/null || status=$?
  ((status == 124)) || expected=$(timeout 60 qemu-mips64el "./$program.stock" 2>/dev/null)
  for machine in $machines stock; do
    if ((status == 124)); then
      verdict=too-long
    elif [[ $expected != checksum* ]]; then
      verdict=no-answer
    elif [[ $machine != stock ]] &&
      ! "$hecaton" cc --machine "$machine" -O2 "${flags[@]}" -o "$program.$machine"; then
      verdict=not-compiled
    else
      verdict=$(checksum_verdict "$program.$machine" "$expected")
    fi 2>"$program.log"
    [[ $verdict == passed ]] || cp "$program.log" "logs/csmith-$seed.$machine"
    echo "$verdict $machine csmith/$seed"
  done
  rm "$program".*
}
export -f run judge checksum_verdict compare

in_parallel() {
  xargs -P "$(nproc)" -L 1 bash -c "$1"' "$@"' "$1"
}

on_every_machine() {
  local source machine
  while read -r source; do
    for machine in $machines; do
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
  seq 100 | in_parallel compare
}

status=0
for suite; do
  "${suite/csmith/csmith_programs}" | sort >"$suite.txt"
  echo "$suite:"
  cut -d' ' -f1,2 "$suite.txt" | uniq -c
  tested=$machines
  [[ $suite != csmith ]] || tested+=' stock'
  awk -v suite="$suite" -v machines="$tested" -f "$here/check.awk" "$here/expected.txt" \
    "$suite.txt" || status=1
done
((status == 0))
