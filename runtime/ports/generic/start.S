/* A processor begins here whenever it is woken from a halt: in supervisor state, with $sp at the
   top of its stack and $a0 at the program's arguments. */
#include <hecaton/abi.h>

        .section .text._start, "ax"
        .globl  _start
        .type   _start, @function
_start:
        .cfi_sections .debug_frame
        .cfi_startproc
        .cfi_undefined $ra
        daddiu  $sp, $sp, -HECATON_DESCRIPTOR_DEPTH
        jal     __start_processor
        .cfi_endproc
        .size   _start, . - _start
