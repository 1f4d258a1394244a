/* Interrupts and `svc` enter here. The thread goes into its frame, and the scheduler, which has a
   stack for each context, chooses the one to go on with. */
#include <hecaton/abi.h>

#include "ports/mesh/registers.inc"

#define NEXT_PC 256
#define STACK_LIMIT 264
/* Not a power of two, so that the stacks fall in different lines of the cache. */
#define STACK_BYTES 2336
#define FIRST_STACK_TOP 8192

        .macro  use_scheduler_stack
        mfspr   $sp, MESH_NODE
        daddiu  $sp, $sp, 1
        dsll    $sp, $sp, MESH_NODE_BITS
        mfspr   $1, MESH_CONTEXT
        li      $2, STACK_BYTES
        mul     $1, $1, $2
        daddu   $sp, $sp, $1
        daddiu  $sp, $sp, FIRST_STACK_TOP
        .endm

        .section .text.__mips64_switch, "ax"
        .set    noat

/* A context that has never run enters the handler as if its thread had just ended. */
        .globl  __mips64_start_context
        .type   __mips64_start_context, @function
__mips64_start_context:
        mtspr   $0, MESH_THREAD_POINTER
        svc
        .size   __mips64_start_context, . - __mips64_start_context

        .globl  __mips64_switch
        .type   __mips64_switch, @function
__mips64_switch:
        rdhwr   $k1, $29
        move    $k0, $0
        beqz    $k1, 1f
        mtspr   $0, MESH_STACK_LIMIT
        daddiu  $k0, $k1, -MESH_THREAD_POINTER_OFFSET
        save_frame $k0
        mfspr   $1, MESH_EXCEPTION_PC
        sd      $1, 8 * MAMBA_FRAME_PC($k0)
        mfspr   $1, MESH_EXCEPTION_NEXT_PC
        sd      $1, NEXT_PC($k0)
1:      use_scheduler_stack
        move    $a0, $k0
        jal     __mips64_schedule

        move    $k0, $v0
        daddiu  $1, $k0, MESH_THREAD_POINTER_OFFSET
        mtspr   $1, MESH_THREAD_POINTER
        ld      $1, 8 * MAMBA_FRAME_PC($k0)
        mtspr   $1, MESH_EXCEPTION_PC
        ld      $1, NEXT_PC($k0)
        mtspr   $1, MESH_EXCEPTION_NEXT_PC
        ld      $k1, STACK_LIMIT($k0)
        load_frame $k0
        mtspr   $k1, MESH_STACK_LIMIT
        mtspr   $0, MESH_MASKED
        eret
        .size   __mips64_switch, . - __mips64_switch
