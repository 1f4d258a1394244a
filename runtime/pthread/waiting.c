#include "pthread/waiting.h"

#include <errno.h>

#include "libc/cycles.h"

bool __deadline_of(const struct timespec* time, uint64_t* deadline) {
  *deadline = FOR_EVER;
  return time == NULL || __cycles_of(time, deadline);
}

void __enlist(struct __wait_list* list, struct __waiter* self, uint64_t deadline) {
  self->next = NULL;
  self->listed = true;
  self->deadline = deadline;
  port_event_init(&self->woken);
  if (list->first == NULL) {
    list->first = self;
  } else {
    list->last->next = self;
  }
  list->last = self;
  if (deadline != FOR_EVER) {
    port_fetch_add(&list->timed, 1);
  }
  tnt_mutex_unlock(&list->guard);
}

int __await(struct __wait_list* list, struct __waiter* self, const char* kind,
            const volatile tnt_thread_t* holder) {
  note_wait(kind, list, holder);
  if (self->deadline != FOR_EVER) {
    bool withdrawn = false;
    if (!port_event_wait_until(&self->woken, self->deadline)) {
      tnt_mutex_lock(&list->guard);
      withdrawn = self->listed;
      if (withdrawn) {
        __choose(list, self, NULL);
      }
      tnt_mutex_unlock(&list->guard);
    }
    port_fetch_add(&list->timed, -1);
    if (withdrawn) {
      note_no_wait();
      return ETIMEDOUT;
    }
  }
  port_event_wait(&self->woken);
  note_no_wait();
  return 0;
}

struct __waiter* __choose(struct __wait_list* list, struct __waiter* waiter,
                          struct __waiter* chosen) {
  struct __waiter* before = NULL;
  struct __waiter* volatile* link = &list->first;
  while (*link != waiter) {
    before = *link;
    link = &before->next;
  }
  *link = waiter->next;
  if (list->last == waiter) {
    list->last = before;
  }
  waiter->listed = false;
  waiter->next = chosen;
  return waiter;
}

struct __waiter* __choose_all(struct __wait_list* list) {
  struct __waiter* all = list->first;
  list->first = NULL;
  /* Only a timed waiter ever looks. */
  if (list->timed != 0) {
    for (struct __waiter* waiter = all; waiter != NULL; waiter = waiter->next) {
      waiter->listed = false;
    }
  }
  return all;
}

void __release_and_wake(struct __wait_list* list, struct __waiter* chosen) {
  tnt_mutex_unlock(&list->guard);
  while (chosen != NULL) {
    struct __waiter* next = chosen->next;
    port_event_signal(&chosen->woken);
    chosen = next;
  }
}

int __drain(struct __wait_list* list) {
  tnt_mutex_lock(&list->guard);
  const bool busy = list->first != NULL;
  tnt_mutex_unlock(&list->guard);
  while (!busy && list->timed != 0) {
    port_spin();
  }
  return busy ? EBUSY : 0;
}
