/* Every trap enters here. The frame is a c64_trap_t, then what else a C function may change. */
#define REGISTER(n) (8 * (n))
#define HI 288
#define LO 296
#define FCSR 304
#define FLOATS 312
#define FRAME 512

        .macro  each_float operation
        .irp    n, 0,1,2,3,4,5,6,7,8,9,10,11,12,13,14,15,16,17,18,19,20,21,22,23
        \operation $f\n, FLOATS + REGISTER(\n)($sp)
        .endr
        .endm

        .section .text.__c64_trap_entry, "ax"
        .set    noat
        .globl  __c64_trap_entry
        .type   __c64_trap_entry, @function
__c64_trap_entry:
        daddiu  $sp, $sp, -FRAME
        stm     $0, 8, ($sp)
        daddiu  $1, $sp, REGISTER(8)
        stm     $8, 8, ($1)
        daddiu  $1, $sp, REGISTER(16)
        stm     $16, 8, ($1)
        daddiu  $1, $sp, REGISTER(24)
        stm     $24, 8, ($1)
        daddiu  $1, $sp, FRAME
        sd      $1, REGISTER(29)($sp)
        mfhi    $1
        sd      $1, HI($sp)
        mflo    $1
        sd      $1, LO($sp)
        cfc1    $1, $31
        sd      $1, FCSR($sp)
        ctc1    $0, $31
        each_float sdc1

        move    $a0, $sp
        jal     __c64_dispatch_trap

        each_float ldc1
        ld      $1, FCSR($sp)
        ins     $1, $0, 12, 6                   /* a cause that is still enabled would trap again */
        ctc1    $1, $31
        ld      $1, LO($sp)
        mtlo    $1
        ld      $1, HI($sp)
        mthi    $1
        daddiu  $1, $sp, REGISTER(2)
        ldm     $2, 6, ($1)
        daddiu  $1, $sp, REGISTER(8)
        ldm     $8, 8, ($1)
        daddiu  $1, $sp, REGISTER(16)
        ldm     $16, 8, ($1)
        daddiu  $1, $sp, REGISTER(24)
        ldm     $24, 8, ($1)                    /* $sp too, so from here only $1 finds the frame */
        ld      $1, REGISTER(1) - REGISTER(24)($1)
        rft
        .size   __c64_trap_entry, . - __c64_trap_entry
