/* The threads that wait for a POSIX object. Only the runtime looks inside. */
#pragma once

#include <tnt.h>

struct __wait_list {
  tnt_mutex_t guard; /* of the list, and of the object that it is part of */
  struct __waiter* volatile first;
  struct __waiter* last;
  volatile long timed; /* waiters that may still come back to take themselves off */
};
