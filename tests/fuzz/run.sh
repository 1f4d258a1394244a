#!/usr/bin/env bash
# Seeds each fuzzer's corpus, and runs it.
# usage: run.sh HECATON FUZZER-FOLDER SECONDS [NAME...]
set -euo pipefail

hecaton=$(realpath "$1")
cd "$2"
seconds=$3
shift 3
(($# > 0)) || set -- description guest loader packets
mkdir -p corpus/{description,guest,loader,packets}

# Each seed points registers at memory, and ends in a system call.
seed_code() {
  local machine=$1 choice=$2 body=$3 name=${4:-calls}
  echo ".globl _start; _start: dli \$4, 0x100100400; dli \$5, 0x200100400; li \$6, 16; $body;" \
    "li \$2, 5001; syscall; b _start" >"seed$$.s"
  "$hecaton" cc --machine "$machine" -nostdlib "seed$$.s" -Wl,-N -o "corpus/loader/$machine"
  for mode in 0 4; do
    "$hecaton" disasm "corpus/loader/$machine" |
      perl -ne "BEGIN { print pack 'V', $choice + $mode }
        print pack 'V', hex \$1 if /:  (\\w{8})/" \
        >"corpus/guest/$name-$choice-$mode"
  done
  "$hecaton" machines "$machine" >"corpus/description/$machine"
  rm "seed$$.s"
}

# shellcheck disable=SC2016  # these are registers and packets
{
  seed_code c64 3 'li $2, 5009; li $7, 0x802; syscall; li $2, 5055; li $4, 0x10000; syscall'
  seed_code c64 0 'dli $8, 0x10100000000; sd $0, 0($8); swlock_l $8, $9, ($4); ldm $8, 4, ($4)'
  seed_code mamba 1 'tac $8, ($5); dla $9, _start; sda $9, ($5); vl $8, ($4); ld $9, 0($4)'
  seed_code mips64 2 'dli $8, 0x2fffff000; sd $0, 0($8); cas.d $8, $9, $6, ($5); mtspr $6, 26'
  loop='li $9, 200; 1: ld $10, -8($sp); mul $11, $10, $9; lbu $12, 3($4); dsrlv $13, $11, $9
    ldl $14, -19($sp); sh $13, -30($sp); beql $12, $13, 2f; jal 3f; 2: ddivu $0, $11, $9; mflo $15
    dins $10, $15, 3, 9; sd $10, -8($sp); daddiu $9, $9, -1; bgtz $9, 1b; b 4f; 3: jr $31; 4: nop'
  seed_code c64 0 "$loop" loop
  seed_code mamba 1 "$loop" loop
  seed_code mips64 2 "$loop" loop
  seed_code c64 3 '1: dmtc1 $6, $f2; cvt.d.l $f2, $f2; add.d $f4, $f4, $f2; sdc1 $f4, -8($sp)
    c.lt.d $f2, $f4; bc1t 1b; lwc1 $f6, -4($sp); b 1b' floats
  printf '+$m10,4#2e$X0,1:}]#f9\003' >corpus/packets/seed
}

for name; do
  ASAN_OPTIONS=allocator_may_return_null=1 "./fuzz_$name" "corpus/$name" -max_len=8192 \
    -max_total_time="$seconds" -timeout=60 -rss_limit_mb=6144 -verbosity=0 -print_final_stats=1
done
