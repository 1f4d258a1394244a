/* The floating-point environment of MIPS: these are the fields of its FCSR. */
#pragma once

typedef unsigned int fenv_t;
typedef unsigned int fexcept_t;

#define FE_TONEAREST 0

#ifdef __mips_hard_float
#define FE_TOWARDZERO 1
#define FE_UPWARD 2
#define FE_DOWNWARD 3

#define FE_INEXACT 0x04
#define FE_UNDERFLOW 0x08
#define FE_OVERFLOW 0x10
#define FE_DIVBYZERO 0x20
#define FE_INVALID 0x40
#define FE_ALL_EXCEPT 0x7c
#else
#define FE_ALL_EXCEPT 0
#endif

extern const fenv_t __default_fenv;
#define FE_DFL_ENV (&__default_fenv)
