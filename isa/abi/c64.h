/* Cyclops-64, whose thread units are the shared processor. */
#pragma once

#include "processor.h"

/* The Cyclops-64 address map. Each thread unit has a slot, with its ports at the bottom and its
   stack window in the middle; the top of that window is its scratchpad. */
#define C64_SRAM_BASE 0x10000000UL
#define C64_DRAM_BASE HECATON_MEMORY_BASE
#define C64_SLOTS_BASE HECATON_SLOTS_BASE
#define C64_SLOT_BITS HECATON_SLOT_BITS
#define C64_WAKE_PORT HECATON_WAKE_PORT
#define C64_INTERRUPT_PORT HECATON_INTERRUPT_PORT
#define C64_STACK_TOP HECATON_STACK_TOP
/* How far below that the runtime keeps a thread's descriptor. */
#define C64_DESCRIPTOR_DEPTH HECATON_DESCRIPTOR_DEPTH
#define C64_MAX_UNITS HECATON_MAX_PROCESSORS
#define C64_MAX_SIGNAL_LINES 16

/* Special registers that can only be read. */
#define C64_CYCLE HECATON_CYCLE
#define C64_UNIT HECATON_PROCESSOR
#define C64_UNITS HECATON_PROCESSORS
#define C64_CLOCK_HZ HECATON_CLOCK_HZ
#define C64_SIGNAL_LINES 4
#define C64_SUPERVISOR HECATON_SUPERVISOR
#define C64_STACK_BYTES HECATON_STACK_BYTES
#define C64_CHIP 7
#define C64_SCRATCHPAD_LIMIT 8
#define C64_SRAM_LIMIT 9
#define C64_DRAM_LIMIT 10
#define C64_CHIP_MESH 11 /* its three sides, in 16 bits each */
#define C64_TRAP_CAUSE HECATON_TRAP_CAUSE
#define C64_TRAP_ADDRESS HECATON_TRAP_ADDRESS

/* Each unit's own. Only supervisor state may write the last four. */
#define C64_THREAD_POINTER HECATON_THREAD_POINTER
#define C64_RETURN_PC HECATON_RETURN_PC
#define C64_RETURN_NEXT_PC HECATON_RETURN_NEXT_PC
#define C64_RETURN_SUPERVISOR HECATON_RETURN_SUPERVISOR
#define C64_RETURN_CAUSE HECATON_RETURN_CAUSE

/* Shared by the chip, and written only in supervisor state. */
#define C64_TRAP_VECTOR HECATON_TRAP_VECTOR
#define C64_TRAP_MASK HECATON_TRAP_MASK
#define C64_SCRATCHPAD_PROTECT_BEGIN 34
#define C64_SCRATCHPAD_PROTECT_END 35
#define C64_SRAM_PROTECT_BEGIN 36
#define C64_SRAM_PROTECT_END 37
#define C64_DRAM_PROTECT_BEGIN 38
#define C64_DRAM_PROTECT_END 39

/* The A-switch has these 8-byte registers for each unit. A store to COMMAND sends a parcel. */
#define C64_SWITCH_BASE 0x08000000UL
#define C64_SWITCH_STRIDE 128
#define C64_SWITCH_CHIP 0
#define C64_SWITCH_REMOTE 8
#define C64_SWITCH_LOCAL 16
#define C64_SWITCH_SIZE 24
#define C64_SWITCH_OPERAND 32
#define C64_SWITCH_EXPECTED 40
#define C64_SWITCH_COMMAND 48
#define C64_SWITCH_WATCH 56
#define C64_SWITCH_PENDING 64
#define C64_SWITCH_UNSENT 72

/* Its commands, and their limits. */
#define C64_SWITCH_READ 0
#define C64_SWITCH_WRITE 1
#define C64_SWITCH_SWAP 2
#define C64_SWITCH_ADD 3
#define C64_SWITCH_AND 4
#define C64_SWITCH_OR 5
#define C64_SWITCH_XOR 6
#define C64_SWITCH_COMPARE_AND_SWAP 7
#define C64_SWITCH_MOST_BYTES 512
#define C64_SWITCH_MOST_PENDING 64
