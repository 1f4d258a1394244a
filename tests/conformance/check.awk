# Compares one suite's verdicts with the expected ones, and prints each that differs or is missing.
# usage: awk -v suite=NAME -v machines='NAME...' -f check.awk expected.txt VERDICTS

function complain(message) {
  print "unexpected: " message
  complaints++
}

BEGIN {
  split(machines, every_machine)
}

# expected.txt
FILENAME == ARGV[1] {
  if ($1 == "suite") {
    in_suite = $2 == suite
    size = in_suite ? $3 : size
  } else if (in_suite && /^[a-z]/) {
    verdict = $1
    sub(/:$/, "", verdict)
  } else if (in_suite && /^ /) {
    count = split(NF == 1 ? machines : substr($0, index($0, $1) + length($1)), named)
    for (i = 1; i <= count; i++) {
      expected[$1 " on " named[i]] = verdict
    }
  }
  next
}

# The verdicts
{
  test = $3 " on " $2
  wanted = test in expected ? expected[test] : "passed"
  if ($1 != wanted) {
    complain(test ": " $1 " instead of " wanted)
  }
  if (!(test in seen)) {
    tests_on[$2]++
  }
  seen[test] = 1
}

END {
  for (test in expected) {
    if (!(test in seen)) {
      complain(test ": did not run")
    }
  }
  for (i in every_machine) {
    machine = every_machine[i]
    if (size == "" || tests_on[machine] + 0 != size + 0) {
      complain((tests_on[machine] + 0) " tests ran on " machine " instead of " size)
    }
  }
  exit complaints > 0
}
