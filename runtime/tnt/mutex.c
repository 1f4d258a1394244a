/* MCS with sleep and wake-up (Zhu, section 4.1.4). A waiter queues a link on its own stack. Once it
   holds the mutex it moves that link into the mutex, so that callers need not bring one. */
#include "libc/fail.h"
#include "tnt/waiting.h"

typedef struct tnt_mutex_link link_t;

struct waiter {
  link_t link;
  port_event_t granted;
};

void tnt_mutex_init(tnt_mutex_t* mutex) {
  *mutex = (tnt_mutex_t)TNT_MUTEX_INITIALIZER;
}

/* The link behind `link`; or NULL if it was the last, and `replacement` is now the tail. */
static link_t* successor(tnt_mutex_t* mutex, link_t* link, link_t* replacement) {
  link_t* next = link->next;
  if (next != NULL) {
    return next;
  }
  const link_t* tail = (link_t*)port_compare_and_swap(&mutex->tail, (long)link, (long)replacement);
  if (tail == NULL) {
    __fail("a mutex was unlocked that is not locked");
  }
  while (tail != link && (next = link->next) == NULL) {
    port_spin();
  }
  return next;
}

bool tnt_mutex_trylock(tnt_mutex_t* mutex) {
  if (port_compare_and_swap(&mutex->tail, 0, (long)&mutex->holder) != 0) {
    return false;
  }
  mutex->last_owner = tnt_self();
  return true;
}

void tnt_mutex_lock(tnt_mutex_t* mutex) {
  if (tnt_mutex_trylock(mutex)) {
    return;
  }
  struct waiter self;
  self.link.next = NULL;
  port_event_init(&self.granted);
  link_t* predecessor = (link_t*)port_swap(&mutex->tail, (long)&self.link);
  if (predecessor != NULL) {
    predecessor->next = &self.link;
    wait_for(&self.granted, "the mutex", mutex, &mutex->last_owner);
  }
  mutex->last_owner = tnt_self();
  link_t* next = self.link.next;
  mutex->holder.next = next;
  if (next == NULL) {
    next = successor(mutex, &self.link, &mutex->holder);
    if (next != NULL) {
      mutex->holder.next = next;
    }
  }
}

void tnt_mutex_unlock(tnt_mutex_t* mutex) {
  port_release();
  struct waiter* next = (struct waiter*)successor(mutex, &mutex->holder, NULL);
  if (next != NULL) {
    port_event_signal(&next->granted);
  }
}
