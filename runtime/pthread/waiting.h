/* Waiting in a list. All but __await and __drain need the list's guard to be held. */
#pragma once

#include <hecaton/wait_list.h>
#include <time.h>

#include "tnt/waiting.h"

#define FOR_EVER UINT64_MAX

struct __waiter {
  struct __waiter* volatile next;
  volatile long listed;
  /* For a read-write lock: the thread, if it wants to write. */
  tnt_thread_t writer;
  uint64_t deadline;
  port_event_t woken;
};

/* False if `time` is not a valid one. NULL is FOR_EVER. */
bool __deadline_of(const struct timespec* time, uint64_t* deadline);

/* Adds the caller at the end, and releases the guard. */
void __enlist(struct __wait_list* list, struct __waiter* self, uint64_t deadline);

/* After __enlist: returns 0 once woken, or ETIMEDOUT. The list begins its object, and the rest is
   for note_wait. */
int __await(struct __wait_list* list, struct __waiter* self, const char* kind,
            const volatile tnt_thread_t* holder);

/* Takes a waiter off, and puts it in front of `chosen` for __wake. */
struct __waiter* __choose(struct __wait_list* list, struct __waiter* waiter,
                          struct __waiter* chosen);

/* Takes all waiters off, in order. */
struct __waiter* __choose_all(struct __wait_list* list);

/* Releases the guard first, since a woken thread may free the list. */
void __release_and_wake(struct __wait_list* list, struct __waiter* chosen);

/* Before the list's memory is reused: EBUSY if threads wait, or else 0. Takes the guard itself. */
int __drain(struct __wait_list* list);
