/* The address map, frames and special registers of the two meshes. */
#pragma once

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
