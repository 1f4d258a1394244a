#pragma once

/* On the first thread, before any other use of the C library. */
void __libc_start(void);

/* Frees what the C library keeps for the calling thread. */
void __libc_end_thread(void);
