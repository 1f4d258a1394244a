/* A barrier that needs no hardware: waiters list themselves and sleep, and the last wakes them. */
#pragma once

#include <tnt.h>

void __tnt_software_barrier_init(tnt_barrier_t* barrier, int n);

/* True in the last thread to arrive. */
bool __tnt_software_barrier_wait(tnt_barrier_t* barrier);
