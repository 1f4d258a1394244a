/* Adds C11's timespec_get to newlib's header. */
#pragma once

#include <newlib/time.h>

#define TIME_UTC 1

int timespec_get(struct timespec* time, int base);
