/* Numbers that guests and the emulator share. This is C, because the runtime includes it too.
   Stored binaries depend on every value: add to the lists, and never renumber. */
#pragma once

/* The version in the ELF note that `hecaton cc` writes. */
#define HECATON_ABI_VERSION 1

/* System calls of our own, beyond the range of Linux n64. */
#define HECATON_CALL_REGION_BEGIN 7000
#define HECATON_CALL_REGION_END 7001
#define HECATON_CALL_EXIT_ALL_CHIPS 7002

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
#define HECATON_CAUSE_READ 16

/* The Cyclops-64 address map. Each thread unit has a slot, with its ports at the bottom and its
   stack window in the middle; the top of that window is its scratchpad. */
#define C64_SRAM_BASE 0x10000000UL
#define C64_DRAM_BASE 0x100000000UL
#define C64_SLOTS_BASE 0x10000000000UL
#define C64_SLOT_BITS 32
#define C64_WAKE_PORT 0UL
#define C64_INTERRUPT_PORT 8UL
#define C64_STACK_TOP 0x80000000UL
/* How far below that the runtime keeps a thread's descriptor. */
#define C64_DESCRIPTOR_DEPTH 256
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
#define C64_CHIP 7
#define C64_SCRATCHPAD_LIMIT 8
#define C64_SRAM_LIMIT 9
#define C64_DRAM_LIMIT 10
#define C64_CHIP_MESH 11 /* its three sides, in 16 bits each */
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

/* Mamba and its comparison system. Node n owns the addresses from (n + 1) << MESH_NODE_BITS. */
#define MESH_NODE_BITS 32
#define MESH_MAX_CONTEXTS 16
/* From a thread's frame to its descriptor, its thread-local data, and what `rdhwr $29` reads. */
#define MESH_DESCRIPTOR_OFFSET 304
#define MESH_TLS_OFFSET 512
#define MESH_THREAD_POINTER_OFFSET (MESH_TLS_OFFSET + 0x7000)

/* Offsets in each node of the comparison system: two ports, and its scheduler's table. */
#define MESH_WAKE_PORT 0xfffff000UL
#define MESH_PREEMPT_PORT 0xfffff008UL
#define MESH_THREAD_TABLE 0x20000
#define MESH_TABLE_SLOTS 0x1c000

/* The slots of a frame that hold no register of that number. */
#define MAMBA_FRAME_PC 0
#define MAMBA_FRAME_LO 26
#define MAMBA_FRAME_HI 27
#define MAMBA_FRAME_STATUS 28

/* The instructions on presence bits, by the low four bits of their word. */
#define MAMBA_DO_LOAD_NO_RETURN 0
#define MAMBA_DO_VACATE 1
#define MAMBA_DO_STORE_FRAME 2
#define MAMBA_DO_TEST_AND_SET 3
#define MAMBA_DO_TEST_AND_CLEAR 4
#define MAMBA_DO_SET_LINE 5

/* Special registers that can only be read. */
#define MESH_CYCLE 0
#define MESH_NODE 1
#define MESH_NODES 2
#define MESH_CLOCK_HZ 3
#define MESH_CONTEXT 4
#define MESH_CONTEXTS 5
#define MESH_MEMORY 6
#define MESH_WIDTH 7
#define MESH_CAUSE 8
#define MESH_EXCEPTION_ADDRESS 9
#define MESH_EXCEPTION_REGISTER 10

/* Those that can be written: on both machines, on Mamba, and on the comparison system. */
#define MESH_HANDLER 16
#define MESH_EXCEPTION_PC 17
#define MESH_EXCEPTION_NEXT_PC 18
#define MESH_STACK_LIMIT 19
#define MESH_PROFILE 20
#define MESH_STATUS 24
#define MESH_THREAD 26
#define MESH_LEAVE 27
#define MESH_THREAD_POINTER 28
#define MESH_MASKED 29

/* Values for MESH_PROFILE, and for MESH_LEAVE. */
#define MESH_PROFILE_PAUSE 0
#define MESH_PROFILE_RUN 1
#define MESH_PROFILE_RESET 2
#define MESH_LEFT_READY 0
#define MESH_LEFT_BLOCKED 1
#define MESH_LEFT_ENDED 2

/* The profiling unit: the beginning and end of each range of code, and then the counters. */
#define MESH_PC_REGIONS 4
#define MESH_REGION_BOUNDS 32
#define MESH_COUNTERS 40
#define MESH_STEPS 40
#define MESH_INSTRUCTION_READ_MISSES 41
#define MESH_DATA_READS 42
#define MESH_DATA_READ_MISSES 43
#define MESH_DATA_WRITES 44
#define MESH_DATA_WRITE_MISSES 45
#define MESH_PRESENCE_READS 46
#define MESH_PRESENCE_READ_MISSES 47
#define MESH_PRESENCE_WRITES 48
#define MESH_PRESENCE_WRITE_MISSES 49
#define MESH_PRESENCE_STALLS 50
#define MESH_BLOCKED_STALLS 51
#define MESH_REGION_STEPS 52
#define MESH_COUNTERS_END (MESH_REGION_STEPS + MESH_PC_REGIONS)
