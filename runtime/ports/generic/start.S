/* A unit begins here whenever it is woken from a halt: in supervisor state, with $sp at the top of
   its scratchpad and $a0 at the program's arguments. */
#include "unit.h"

        .section .text._start, "ax"
        .globl  _start
        .type   _start, @function
_start:
        .cfi_sections .debug_frame
        .cfi_startproc
        .cfi_undefined $ra
        daddiu  $sp, $sp, -UNIT_BYTES
        jal     __c64_start_unit
        .cfi_endproc
        .size   _start, . - _start
