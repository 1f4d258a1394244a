/* Numbers that guests and the emulator share. This is C, because the runtime includes it too.
   Stored binaries depend on every value: add to the lists, and never renumber. */
#pragma once

/* The version in the ELF note that `hecaton cc` writes. */
#define HECATON_ABI_VERSION 1

/* System calls of our own, beyond the range of Linux n64. */
#define HECATON_CALL_REGION_BEGIN 7000
#define HECATON_CALL_REGION_END 7001

/* Why a thread left its program: the value of C64_TRAP_CAUSE, and a bit of C64_TRAP_MASK. */
#define HECATON_CAUSE_ILLEGAL_INSTRUCTION 1
#define HECATON_CAUSE_PRIVILEGED_INSTRUCTION 2
#define HECATON_CAUSE_BAD_ADDRESS 3
#define HECATON_CAUSE_MISALIGNED 4
#define HECATON_CAUSE_STACK_OVERFLOW 5
#define HECATON_CAUSE_PROTECTED 6
#define HECATON_CAUSE_INTEGER_OVERFLOW 7
#define HECATON_CAUSE_DIVISION_BY_ZERO 8
#define HECATON_CAUSE_FLOATING_POINT 9
#define HECATON_CAUSE_TRAP 10
#define HECATON_CAUSE_BREAKPOINT 11
#define HECATON_CAUSE_SUPERVISOR_CALL 12
#define HECATON_CAUSE_INTERRUPT 13
#define HECATON_CAUSE_SSB_OVERFLOW 14
#define HECATON_CAUSE_SSB_UNLOCK 15

/* The Cyclops-64 address map. Each thread unit has a slot, with its ports at the bottom and its
   stack window in the middle; the top of that window is its scratchpad. */
#define C64_SRAM_BASE 0x10000000UL
#define C64_DRAM_BASE 0x100000000UL
#define C64_SLOTS_BASE 0x10000000000UL
#define C64_SLOT_BITS 32
#define C64_WAKE_PORT 0UL
#define C64_INTERRUPT_PORT 8UL
#define C64_STACK_TOP 0x80000000UL
#define C64_MAX_UNITS 1024
#define C64_MAX_SIGNAL_LINES 16

/* Special registers that can only be read. */
#define C64_CYCLE 0
#define C64_UNIT 1
#define C64_UNITS 2
#define C64_CLOCK_HZ 3
#define C64_SIGNAL_LINES 4
#define C64_SUPERVISOR 5
#define C64_STACK_BYTES 6
#define C64_SCRATCHPAD_LIMIT 8
#define C64_SRAM_LIMIT 9
#define C64_DRAM_LIMIT 10
#define C64_TRAP_CAUSE 12
#define C64_TRAP_ADDRESS 13

/* Each unit's own. Only supervisor state may write the last four. */
#define C64_THREAD_POINTER 16
#define C64_RETURN_PC 17
#define C64_RETURN_NEXT_PC 18
#define C64_RETURN_SUPERVISOR 19
#define C64_RETURN_CAUSE 20

/* Shared by the chip, and written only in supervisor state. */
#define C64_TRAP_VECTOR 32
#define C64_TRAP_MASK 33
#define C64_SCRATCHPAD_PROTECT_BEGIN 34
#define C64_SCRATCHPAD_PROTECT_END 35
#define C64_SRAM_PROTECT_BEGIN 36
#define C64_SRAM_PROTECT_END 37
#define C64_DRAM_PROTECT_BEGIN 38
#define C64_DRAM_PROTECT_END 39

/* The SSB instructions, by the low four bits of their word. The last four are the handler's. */
#define SSB_DO_WLOCK 0
#define SSB_DO_RLOCK 1
#define SSB_DO_UNLOCK 2
#define SSB_DO_TRY_UNLOCK 3
#define SSB_DO_WRITE1 4
#define SSB_DO_READ1 5
#define SSB_DO_WRITE2 6
#define SSB_DO_READ2 7
#define SSB_DO_WRITE_MANY 8
#define SSB_DO_READ_MANY 9
#define SSB_DO_UNLOCK_QUEUE 10
#define SSB_DO_CLAIM 11
#define SSB_DO_PROMOTE 12
#define SSB_DO_CLEAR 13
#define SSB_DO_BANK 14

/* Their statuses. What a positive one means depends on the instruction. */
#define SSB_OK 0
#define SSB_FAILED (-1)
#define SSB_WAIT (-2)
#define SSB_START_QUEUE (-3)
#define SSB_JOIN_QUEUE (-4)
