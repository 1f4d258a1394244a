/* The program begins at _start, with $sp at its stack and $a0 at its arguments. On the comparison
   system so does every other context when it is first woken, with no stack. */
        .cfi_sections .debug_frame

        .section .text._start, "ax"
        .globl  _start
        .type   _start, @function
_start:
        .cfi_startproc
        .cfi_undefined $ra
#ifdef __mips64_system__
        bnez    $sp, 1f
        j       __mips64_start_context
1:
#endif
        jal     __mesh_start_program
        .cfi_endproc
        .size   _start, . - _start

        .globl  __mesh_thread_entry
        .type   __mesh_thread_entry, @function
__mesh_thread_entry:
        .cfi_startproc
        .cfi_undefined $ra
        jal     __mesh_start_thread
        .cfi_endproc
        .size   __mesh_thread_entry, . - __mesh_thread_entry
