#!/usr/bin/env bash
# Times the same guest work under Hecaton and under qemu-mips64el, each on one host core.
# usage: run.sh HECATON [PATTERN]    PATTERN is a regular expression that picks rows
# With BASELINE set to another build of Hecaton, each row also says how many times as fast this is.
set -euo pipefail

hecaton=$(realpath "$1")
pattern=${2:-.}
sources=$(dirname "$(realpath "$0")")
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
all_cores=$(taskset -cp $$ | grep -oE '[-,0-9]+$')
core=${all_cores##*[-,]}
repeats=3

# Prints the shortest of several wall times in microseconds, and leaves the output in $work/$1.
best_time() {
  local output=$work/$1 best=0 start elapsed
  shift
  for ((run = 0; run < repeats; run++)); do
    start=${EPOCHREALTIME/[.,]/}
    taskset -c "$core" "$@" >"$output"
    elapsed=$((${EPOCHREALTIME/[.,]/} - start))
    best=$((best == 0 || elapsed < best ? elapsed : best))
  done
  echo "$best"
}

quotient() {
  awk -v a="$1" -v b="$2" 'BEGIN { printf "%.2f", a / b }'
}

instructions_counted() {
  grep -m1 '"instructions"' "$work/stats.json" | tr -dc 0-9
}

# Times $work/ours under Hecaton and $work/theirs under QEMU, and prints their row.
# usage: compare MACHINE MODE NAME THREADS [ARG...]
compare() {
  local name command ours theirs baseline=0
  name=$(printf '%-7s %-11s %-12s %7d' "${@:1:4}")
  command=(run --quiet --stats "$work/stats.json")
  [[ $2 != functional ]] || command+=(--functional)
  [[ $2 != big-caches ]] ||
    command+=(--set cache.data_size=256KiB --set cache.instruction_size=64KiB)
  shift 4
  command+=("$work/ours" "$@")
  [[ -z ${BASELINE:-} ]] || baseline=$(repeats=1 best_time ours.txt "$BASELINE" "${command[@]}")
  ours=$(best_time ours.txt "$hecaton" "${command[@]}")
  theirs=$(best_time theirs.txt qemu-mips64el "$work/theirs" "$@")
  if ! cmp -s "$work/ours.txt" "$work/theirs.txt"; then
    echo "$name: Hecaton and QEMU printed different results" >&2
    exit 1
  fi
  awk -v name="$name" -v n="$(instructions_counted)" -v ours="$ours" -v theirs="$theirs" \
    -v baseline="$baseline" 'BEGIN {
      printf "%s %8.0f %9.3f %7.3f %9.0f %6.2f",
        name, n / 1e6, ours / 1e6, theirs / 1e6, n / ours, ours / theirs
      printf baseline ? " %8.1f\n" : "\n", baseline / ours }'
}

# One object file of a kernel is linked for both.
row() {
  local machine=$1 mode=$2 kernel=$3 threads=$4 rounds=$5 options=()
  [[ "$machine $mode $kernel" =~ $pattern ]] || return 0
  [[ $mode != functional ]] || options=(--functional)
  local flags=(--machine "$machine" -O2 -fno-math-errno)
  flags+=("-DBENCH_THREADS=$threads" "-DBENCH_ROUNDS=$rounds")
  "$hecaton" cc "${flags[@]}" -c "$sources/$kernel.c" -o "$work/kernel.o"
  "$hecaton" cc "${flags[@]}" "$sources/on_hecaton.c" "$work/kernel.o" -o "$work/ours"
  "$hecaton" cc "${flags[@]}" -nostdlib "$sources/on_linux.c" "$work/kernel.o" -o "$work/theirs"
  compare "$machine" "$mode" "$kernel" "$threads"
  [[ $kernel != queens ]] || histogram_cost "${options[@]}"
}

# A POSIX program, which QEMU runs as GCC builds it for Linux. The machine `linux` is that very
# binary on c64.
# usage: ordinary MACHINE MODE PROGRAM THREADS SIZE ROUNDS
ordinary() {
  local source=$sources/ordinary/$3.c
  [[ "ordinary $1 $2 $3 $4" =~ $pattern ]] || return 0
  mips64el-linux-gnuabi64-gcc -O2 -static "$source" -lm -o "$work/theirs"
  if [[ $1 == linux ]]; then
    cp "$work/theirs" "$work/ours"
  else
    "$hecaton" cc --machine "$1" -O2 "$source" -o "$work/ours"
  fi
  compare "${@:1:4}" "${@:4}"
}

# What --histogram adds to the row before. The two runs alternate, to share the host's moods.
histogram_cost() {
  local with=0 without=0 elapsed round
  for round in 1 2; do
    elapsed=$(best_time ours.txt "$hecaton" run --quiet "$@" "$work/ours")
    without=$((round == 1 || elapsed < without ? elapsed : without))
    elapsed=$(best_time ours.txt "$hecaton" run --quiet --histogram "$work/mix" "$@" "$work/ours")
    with=$((round == 1 || elapsed < with ? elapsed : with))
  done
  echo "        --histogram adds $((((with - without) * 100 + without / 2) / without))%"
}

# Host time with waiting threads, over that of the busy one alone.
waiting() {
  local machine=$1 how=$2 threads=$3 rounds=$4 alone crowd
  shift 4
  [[ "waiting $machine" =~ $pattern ]] || return 0
  "$hecaton" cc --machine "$machine" -O2 "-DBENCH_ROUNDS=$rounds" "$sources"/{waiting,checksum}.c \
    -o "$work/waiting"
  alone=$(best_time ours.txt "$hecaton" run --quiet "$@" "$work/waiting" "$how" 1)
  crowd=$(best_time ours.txt "$hecaton" run --quiet "$@" "$work/waiting" "$how" "$threads")
  echo "$machine, one busy and $((threads - 1)) $how: $(quotient "$crowd" "$alone") times alone"
}

# Prints the nanoseconds per thousand instructions, and leaves the peak memory in $work/peak.
pace() {
  local machine=$1 threads=$2 rounds=$3 elapsed
  shift 3
  "$hecaton" cc --machine "$machine" -O2 "-DBENCH_THREADS=$threads" "-DBENCH_ROUNDS=$rounds" \
    "$sources"/{on_hecaton,checksum}.c -o "$work/ours"
  elapsed=$(best_time ours.txt /usr/bin/time -o "$work/peak" -f %M "$hecaton" run --quiet \
    --stats "$work/stats.json" "$@" "$work/ours")
  echo $((elapsed * 1000000 / $(instructions_counted)))
}

# Host time per instruction with ten times the threads or nodes, and ten times the rounds.
scaling() {
  local machine=$1 threads=$2 rounds=$3 small=$4 large=$5 base wide long memory
  [[ "scaling $machine" =~ $pattern ]] || return 0
  wide=$(pace "$machine" $((threads * 10)) "$rounds" --set "$large")
  base=$(pace "$machine" "$threads" "$rounds" --set "$small")
  memory=$(<"$work/peak")
  long=$(pace "$machine" "$threads" $((rounds * 10)) --set "$small")
  echo "$machine, time per instruction: $(quotient "$wide" "$base") times at 10 times the size," \
    "$(quotient "$long" "$base") at 10 times the length;" \
    "memory $(quotient "$(<"$work/peak")" "$memory") times"
}

# The same busy chips on one host thread and on two.
chips() {
  local one two
  "$hecaton" cc -O2 -DBENCH_THREADS=160 -DBENCH_ROUNDS=20 "$sources"/{on_hecaton,queens}.c \
    -o "$work/chips"
  core=$all_cores
  one=$(best_time one.txt "$hecaton" run --quiet --set chips=2x2x2 --host-threads 1 "$work/chips")
  two=$(best_time two.txt "$hecaton" run --quiet --set chips=2x2x2 --host-threads 2 "$work/chips")
  cmp "$work/one.txt" "$work/two.txt"
  echo "2x2x2 chips: $(quotient "$one" "$two") times as fast on two host threads as on one"
}

# gdb's way to a breakpoint at the end of a run, and from there back to one near its start.
debugger() {
  local alone forwards both
  local gdb=(gdb-multiarch -nx -batch "$work/debugged")
  gdb+=(-ex "target remote | '$hecaton' run --quiet --gdb - '$work/debugged'")
  gdb+=(-ex 'break exit' -ex continue)
  "$hecaton" cc -O2 -g -DBENCH_THREADS=160 -DBENCH_ROUNDS=600 "$sources"/{on_hecaton,queens}.c \
    -o "$work/debugged"
  alone=$(best_time ours.txt "$hecaton" run --quiet "$work/debugged")
  forwards=$(best_time gdb.txt "${gdb[@]}" 2>/dev/null)
  both=$(best_time gdb.txt "${gdb[@]}" -ex 'break main' -ex reverse-continue 2>/dev/null)
  grep -q 'Breakpoint 2, main' "$work/gdb.txt"
  echo "gdb to a breakpoint: $(quotient "$forwards" "$alone") times the plain run forwards," \
    "$(quotient $((both - forwards)) "$alone") backwards"
}

hello() {
  local elapsed memory
  "$hecaton" cc -O2 "$sources/../examples/hello.c" -o "$work/hello"
  elapsed=$(best_time hello.txt "$hecaton" run --quiet "$work/hello")
  memory=$(/usr/bin/time -f %M "$hecaton" run --quiet "$work/hello" 2>&1 >/dev/null)
  echo "hello world, timed: $(((elapsed + 500) / 1000)) ms, $((memory / 1000)) MB"
}

heading="machine mode        program      threads  M instr Hecaton s  QEMU s M instr/s  ratio"
echo "$heading${BASELINE:+  speed-up}"
row c64 functional sort 1 15000
row c64 functional queens 1 40000
row c64 functional distance 1 10000
row c64 functional checksum 1 300000
row c64 functional bytecode 1 30000
row c64 functional parser 1 100000
row c64 functional bodies 1 20000
ordinary linux functional radix 1 131072 100
ordinary linux functional table 1 100000 30
ordinary linux functional tree 1 4000 8
row c64 timed sort 160 60
row c64 timed queens 160 150
row c64 timed distance 160 40
row c64 timed checksum 160 1000
row c64 timed bytecode 160 150
row c64 timed parser 160 500
row c64 timed bodies 160 60
row c64 timed scatter 160 150000
row c64 timed chase 160 150000
for mesh in mamba mips64; do
  row "$mesh" functional sort 1 15000
  row "$mesh" timed sort 64 60
  row "$mesh" timed queens 64 400
  row "$mesh" timed distance 64 100
  row "$mesh" timed checksum 64 2500
  row "$mesh" timed bytecode 64 100
  row "$mesh" timed parser 64 300
  row "$mesh" big-caches sort 64 60
  row "$mesh" big-caches bytecode 64 300
  row "$mesh" big-caches parser 64 1000
done
for threads in 1 32 160; do
  ordinary c64 timed radix "$threads" 131072 2
  ordinary c64 timed elimination "$threads" 256 1
  ordinary c64 timed fft "$threads" 65536 1
  ordinary c64 timed tree "$threads" 2000 1
  ordinary c64 timed table "$threads" 100000 2
done
ordinary mamba timed radix 32 131072 1
waiting c64 asleep 160 50000
waiting c64 spinning 160 50000
waiting mamba asleep 8 50000 --set mesh=1x1
scaling c64 16 2000 processors=80 processors=80
scaling mamba 32 500 mesh=2x2 mesh=8x5
[[ ! hello =~ $pattern ]] || hello
[[ ! chips =~ $pattern ]] || chips
[[ ! debugger =~ $pattern ]] || debugger
