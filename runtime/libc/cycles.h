#pragma once

#include <stdbool.h>
#include <stdint.h>
#include <time.h>

/* Rounds up, and saturates. False if `time` is not a valid one. A negative time is 0 cycles. */
bool __cycles_of(const struct timespec* time, uint64_t* cycles);
