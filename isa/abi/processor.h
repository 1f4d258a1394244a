/* The address map and special registers of the shared processor. */
#pragma once

/* Each processor has a slot, with its ports at the bottom and its stack window in the middle. A
   store to a port wakes or interrupts it. */
#define HECATON_MEMORY_BASE 0x100000000UL
#define HECATON_SLOTS_BASE 0x10000000000UL
#define HECATON_SLOT_BITS 32
#define HECATON_WAKE_PORT 0UL
#define HECATON_INTERRUPT_PORT 8UL
#define HECATON_STACK_TOP 0x80000000UL
/* How far below that the runtime keeps a thread's descriptor. */
#define HECATON_DESCRIPTOR_DEPTH 256
#define HECATON_MAX_PROCESSORS 1024

/* Special registers that can only be read. */
#define HECATON_CYCLE 0
#define HECATON_PROCESSOR 1
#define HECATON_PROCESSORS 2
#define HECATON_CLOCK_HZ 3
#define HECATON_SUPERVISOR 5
#define HECATON_STACK_BYTES 6
#define HECATON_TRAP_CAUSE 12
#define HECATON_TRAP_ADDRESS 13

/* Each processor's own. Only supervisor state may write the last four. */
#define HECATON_THREAD_POINTER 16
#define HECATON_RETURN_PC 17
#define HECATON_RETURN_NEXT_PC 18
#define HECATON_RETURN_SUPERVISOR 19
#define HECATON_RETURN_CAUSE 20

/* This many, from the trap vector on, are shared by all processors and written only in supervisor
   state. Those after the first two are for a machine to define. */
#define HECATON_SHARED_REGISTERS 8
#define HECATON_TRAP_VECTOR 32
#define HECATON_TRAP_MASK 33
