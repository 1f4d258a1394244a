#!/usr/bin/env bash
# Checks that programs which the last release built run exactly as they did under that release.
# usage: compare.sh HECATON FOLDER [PATTERN]
#
# PATTERN is a regular expression that picks runs by name, as in '^bench/.*/mamba/seed'. FOLDER
# keeps the release, its programs and its results for the next time, and lists the names in
# runs/list. HECATON_RELEASE_BUILD may name the build/ folder of a checkout of the release.
set -euo pipefail

commit=0f2cc90
here=$(dirname "$(realpath "$0")")
current=$(realpath -e "$1")
mkdir -p "$2"
folder=$(realpath "$2")
pattern=${3:-}
release_build=$(realpath -m "${HECATON_RELEASE_BUILD:-$folder/$commit/build}")
release=$release_build/hecaton
export here current release

build_release() {
  local sources=$folder/$commit
  [[ ! -e $sources/built ]] || return 0
  mkdir -p "$sources"
  git -C "$here/../.." archive "$commit" | tar -x -C "$sources"
  cmake -S "$sources" --preset default -DBUILD_TESTING=OFF
  cmake --build "$release_build" --parallel "$(nproc)" --target hecaton sysroots
  touch "$sources/built"
}

# What is kept from last time holds for one build of the release and one version of these scripts.
prepare_runs() {
  local version
  version=$(cat "$release" "$here"/*.sh | sha256sum)
  [[ $(cat "$folder/runs/version" 2>/dev/null) != "$version" ]] || return 0
  echo "Compiling the programs with release $commit."
  rm -rf "$folder/runs"
  mkdir -p "$folder/runs"
  (cd "$folder/runs" && "$here/list_runs.sh" "$release" "$release_build/.." >list)
  echo "$version" >"$folder/runs/version"
}

# Runs a copy of `program` in a fresh folder, and moves all that it gave to `results`.
record() {
  local hecaton=$1 results=$2 program=$3 status=0 scratch
  shift 3
  scratch=$(mktemp -d scratch.XXXXXX)
  cp "$program" "$scratch/program"
  (cd "$scratch" && timeout 600 "$hecaton" run --quiet --stats statistics.json "$@" \
    </dev/null >output 2>errors) || status=$?
  echo "$status" >"$scratch/status"
  rm -rf "$scratch/program" "$results"
  mkdir -p "$(dirname "$results")"
  mv "$scratch" "$results"
}

# Prints how the current build's results differ from the release's.
differences() {
  local expected=$1 actual=$2 file
  for file in "$expected"/*; do
    file=${file##*/}
    if [[ $file == statistics.json ]]; then
      jq -nr --slurpfile expected "$expected/$file" --slurpfile actual "$actual/$file" \
        -f "$here/differences.jq" 2>&1 || echo "the statistics cannot be read"
    else
      diff -a --label "release's $file" --label "current $file" -U0 {"$expected","$actual"}/"$file"
    fi
  done 2>&1
  [[ -s $expected/statistics.json ]] || echo "the release wrote no statistics"
}

# Takes a line of the list. Prints "same NAME", or "differs NAME" and how.
compare() {
  local name=$1 found
  shift
  [[ -d expected/$name ]] || record "$release" "expected/$name" "$@"
  record "$current" "actual/$name" "$@"
  found=$(differences "expected/$name" "actual/$name" | sed -n '1,8s/^/    /p')
  if [[ -n $found ]]; then
    printf 'differs %s\n%s\n' "$name" "$found"
  else
    rm -r "actual/$name"
    echo "same $name"
  fi
}
export -f record differences compare

[[ -n ${HECATON_RELEASE_BUILD:-} ]] || build_release
prepare_runs
cd "$folder/runs"
rm -rf actual scratch.*
pattern=$pattern awk '$1 ~ ENVIRON["pattern"]' list >chosen
xargs -r -a chosen -P "$(nproc)" -L 1 bash -c 'compare "$@"' compare | tee verdicts |
  sed -u '/^same /d'

chosen=$(wc -l <chosen)
same=$(grep -c '^same ' verdicts || true)
if ((chosen == 0)); then
  echo "No run in $PWD/list has a name that matches '$pattern'." >&2
  exit 1
fi
echo "$same of $chosen runs are the same as under release $commit."
if ((same != chosen)); then
  echo "In $PWD, list has their commands, and expected/ and actual/ their results." >&2
  exit 1
fi
