/* How newlib is configured for Hecaton's guests. */
#pragma once

#include <_newlib_version.h>

#define _WANT_IO_C99_FORMATS 1
#define _WANT_IO_LONG_LONG 1
#define _WANT_IO_POS_ARGS 1
#define _HAVE_LONG_DOUBLE 1
#define _MB_LEN_MAX 1
#define _ATEXIT_DYNAMIC_ALLOC 1
#define _FVWRITE_IN_STREAMIO 1
#define _WIDE_ORIENT 1
#define _UNBUF_STREAM_OPT 1

/* Threads have their own errno and conversion state, and share the streams under locks. */
#define __DYNAMIC_REENT__ 1
#define _RETARGETABLE_LOCKING 1
#define _WANT_REENT_GLOBAL_STDIO_STREAMS 1

/* Simulated time is finer than newlib's default tick of a millisecond. */
#define _CLOCKS_PER_SEC_ 1000000
