/* Saves the thread below its stack pointer, in the form of a frame, and calls the C handler. */
#include <hecaton/abi.h>

#include "ports/mesh/registers.inc"

        .section .text.__mamba_exception_entry, "ax"
        .set    noat
        .globl  __mamba_exception_entry
        .type   __mamba_exception_entry, @function
__mamba_exception_entry:
        daddiu  $k0, $sp, -256
        save_frame $k0
        mfspr   $k1, MESH_STATUS                /* every load below would clear a bit of it */
        move    $sp, $k0
        move    $a0, $k0
        mfspr   $a1, MESH_EXCEPTION_REGISTER
        mfspr   $a2, MESH_EXCEPTION_ADDRESS
        jal     __mamba_dispatch_exception
        load_frame $k0
        sync
        mtspr   $k1, MESH_STATUS
        eret
        .size   __mamba_exception_entry, . - __mamba_exception_entry
