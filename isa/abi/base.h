/* The numbers that hold on every machine. */
#pragma once

/* The version in the ELF note that `hecaton cc` writes. */
#define HECATON_ABI_VERSION 1

/* System calls of our own, beyond the range of Linux n64. */
#define HECATON_CALL_REGION_BEGIN 7000
#define HECATON_CALL_REGION_END 7001
#define HECATON_CALL_EXIT_ALL_CHIPS 7002

/* Why a thread left its program: the value of the trap cause, and a bit of the trap mask. */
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
