#!/usr/bin/env bash
# Compiles the release's programs with the release, into the working directory, and prints a line
# for each run to compare: its name, its executable, and the words that follow `hecaton run`.
# usage: list_runs.sh RELEASE-HECATON RELEASE-SOURCES
set -euo pipefail

hecaton=$1
sources=$2
programs=$sources/programs
machines=(c64 mamba mips64)

fail() {
  cat "$1" >&2
  exit 1
}

# usage: compile NAME MACHINE CLANG-ARG...
compile() {
  mkdir -p "programs/$1"
  "$hecaton" cc --machine "$2" -O2 "${@:3}" -o "programs/$1/$2"
}

# The executable is always called `program`, because its name is one of the guest's arguments.
# usage: in_every_mode NAME EXECUTABLE [OPTION...] program [ARG...]
in_every_mode() {
  local name=$1 executable=$2 word functional=()
  shift 2
  for word; do
    [[ $word == --fast-forward=* ]] || functional+=("$word")
  done
  echo "$name/timed $executable $*"
  echo "$name/seed1 $executable --seed 1 $*"
  echo "$name/seed2-histogram $executable --seed 2 --histogram histogram.json $*"
  echo "$name/functional $executable --functional ${functional[*]}"
  echo "$name/functional-seed3-histogram $executable --functional --seed 3" \
    "--histogram histogram.json ${functional[*]}"
}

# usage: compiled NAME MACHINE [OPTION...] program [ARG...]
compiled() {
  in_every_mode "$1/$2" "programs/$1/$2" "${@:3}"
}

examples() {
  local source name machine own limit
  for source in "$programs"/examples/*.c "$programs"/examples/*/*.c; do
    name=example/$(basename "$source" .c)
    case $(grep '^#include' "$source") in
      *'<c64.h>'* | *'<ssb.h>'* | *'<shmem.h>'*) own=(c64) ;;
      *'<mamba.h>'*) own=(mamba) ;;
      *) own=("${machines[@]}") ;;
    esac
    for machine in "${own[@]}"; do
      compile "$name" "$machine" "$source"
      # With floating point in software, this one would take a minute for each run.
      limit=()
      [[ $name != example/heat || $machine == c64 ]] || limit=(--max-cycles 1000000)
      compiled "$name" "$machine" "${limit[@]}" program
    done
  done
}

# Other ways to run the examples.
options() {
  local machine
  in_every_mode chips/2x2x2 programs/example/halo/c64 --set chips=2x2x2 program 4
  in_every_mode chips/2x1x1 programs/example/halo/c64 --set chips=2x1x1 --host-threads 1 program
  for machine in "${machines[@]}"; do
    in_every_mode "fast-forward/$machine" "programs/example/sum/$machine" --fast-forward=sum program
    in_every_mode "limit/$machine" "programs/example/locks/$machine" --max-cycles 50000 program
  done
}

# usage: kernel NAME THREADS-ON-C64 THREADS-ON-A-MESH ROUNDS
kernel() {
  local machine threads
  for machine in "${machines[@]}"; do
    threads=$3
    [[ $machine != c64 ]] || threads=$2
    compile "bench/$1" "$machine" -fno-math-errno "-DBENCH_THREADS=$threads" "-DBENCH_ROUNDS=$4" \
      "$programs"/bench/{on_hecaton,"$1"}.c
    compiled "bench/$1" "$machine" program
  done
}

benchmark() {
  local machine how
  kernel sort 160 64 2
  kernel queens 160 64 4
  kernel distance 160 64 1
  kernel checksum 160 64 20
  kernel bodies 160 8 1
  kernel scatter 160 64 1000
  kernel chase 160 64 1000
  for machine in "${machines[@]}"; do
    compile bench/waiting "$machine" -DBENCH_ROUNDS=50 "$programs"/bench/{waiting,checksum}.c
    for how in asleep spinning; do
      in_every_mode "bench/$how/$machine" "programs/bench/waiting/$machine" program "$how" 24
    done
  done
}

# The release's sweep compiles each point, and leaves its description and its command.
studies() {
  local study name point folder words
  for study in "$programs"/studies/*.json; do
    name=study/$(basename "$study" .json)
    "$hecaton" sweep "$study" --quick --out "$name" 2>sweep.log || fail sweep.log
    jq -r '.points[] | "\(.axes | del(.seed) | map(tostring) | join(",")) \(.folder)"' \
      "$name/results.json" | sort -u -k1,1 | while read -r point folder; do
      read -ra words < <(jq -r '.[index("--seed") + 2:] | join(" ")' "$name/$folder/command.json")
      in_every_mode "$name/$point" "$name/$folder/work/program" \
        --machine "../$name/$folder/machine.json" "${words[@]}"
    done
  done
}

# The studies' programs that compile for machines which their studies leave out.
portable() {
  local machine name
  for machine in "${machines[@]}"; do
    for name in bounded_queues locks queues_and_stacks; do
      compile "portable/$name" "$machine" "$programs/portable/$name.c"
    done
    compile portable/openmp "$machine" -fopenmp "$programs/cyclops/openmp.c"
    compiled portable/bounded_queues "$machine" program queue_two_lock 8 30000 0 0
    compiled portable/locks "$machine" program mcs_sw 24 10 10 64 4096
    compiled portable/queues_and_stacks "$machine" program stack_lock_free 16 20
    compiled portable/openmp "$machine" program 4
  done
  compile portable/handoffs mamba "$programs/portable/handoffs.c"
  compiled portable/handoffs mamba --set mesh=2x1 program clh 4 40
}

linux() {
  local stock=$sources/tests/emulator/host/stock
  mkdir -p programs/linux
  mips64el-linux-gnuabi64-gcc -O2 -static "$stock/threads.c" -o programs/linux/threads
  mips64el-linux-gnuabi64-gcc -O2 -static -fopenmp "$stock/openmp.c" -o programs/linux/openmp \
    2>link.log || fail link.log
  compiled linux threads program
  compiled linux openmp --env OMP_NUM_THREADS=6 program
}

examples
options
benchmark
studies
portable
linux
