/* An ordered list whose users walk it hand over hand with read locks, and take write locks where
   they change it. A lock belongs to a link: it is the SSB's, a word beside the link, or nothing. */
#pragma once

#include <ssb.h>

#include "../benchmark.h"

enum locking { UNLOCKED, IN_SOFTWARE, IN_SSB };
enum { FIRST_PAUSE = 64, LONGEST_PAUSE = 1 << 16 };
enum operation { SEARCH, INSERT, DELETE };

struct link {
  struct node* volatile node;
  /* How many read, or that plus WRITER. */
  volatile int64_t lock;
};

struct node {
  struct link next;
  long key;
};

#define WRITER (INT64_MIN / 2)

C64_INLINE struct node* lock_to_read(enum locking locking, struct link* link) {
  if (locking == IN_SSB) {
    return (struct node*)ssb_rlock_wait((uint64_t*)&link->node);
  }
  while (locking == IN_SOFTWARE && c64_fetch_add64(&link->lock, 1) < 0) {
    c64_add64(&link->lock, -1);
    while (link->lock < 0) {
    }
  }
  return link->node;
}

/* Succeeds for the only reader. */
C64_INLINE bool upgrade(enum locking locking, struct link* link) {
  uint64_t unused = 0;
  if (locking == IN_SSB) {
    return ssb_wlock((uint64_t*)&link->node, &unused) == SSB_OK;
  }
  return locking == UNLOCKED || c64_compare_and_swap64(&link->lock, 1, WRITER + 1) == 1;
}

C64_INLINE void unlock(enum locking locking, struct link* link, bool upgraded) {
  if (locking == IN_SOFTWARE) {
    c64_add64(&link->lock, upgraded ? -(WRITER + 1) : -1);
  }
  for (int left = upgraded ? 2 : 1; locking == IN_SSB && left > 0; left--) {
    ssb_unlock((uint64_t*)&link->node);
  }
}

/* Nobody can reach a node past a link that is locked for writing, so this waits only for those
   who are on it already. */
C64_INLINE struct node* successor_when_idle(enum locking locking, struct node* node) {
  if (locking == IN_SSB) {
    const uint64_t next = ssb_wlock_wait((uint64_t*)&node->next.node);
    ssb_unlock((uint64_t*)&node->next.node);
    return (struct node*)next;
  }
  while (locking == IN_SOFTWARE && node->next.lock != 0) {
  }
  return node->next.node;
}

/* Returns whether the key was found, inserted or deleted. `spare` lists the caller's free nodes. */
C64_INLINE bool operate(enum locking locking, struct link* head, enum operation operation, long key,
                        struct node** spare) {
  for (long patience = FIRST_PAUSE;; patience *= patience < LONGEST_PAUSE ? 2 : 1) {
    struct link* link = head;
    struct node* node = lock_to_read(locking, link);
    long found = -1;
    while (node != NULL && (found = node->key) < key) {
      struct link* ahead = &node->next;
      node = lock_to_read(locking, ahead);
      unlock(locking, link, false);
      link = ahead;
    }
    if (operation == SEARCH || (found == key) == (operation == INSERT)) {
      unlock(locking, link, false);
      return operation == SEARCH && found == key;
    }
    /* Two who wait to upgrade would wait for ever, so whoever fails begins again, later. */
    if (!upgrade(locking, link)) {
      unlock(locking, link, false);
      idle_for((long)(tnt_cycles() * 40503 >> 4) & (patience - 1));
      continue;
    }
    if (operation == INSERT) {
      struct node* added = allocated(*spare);
      *spare = added->next.node;
      added->next.node = node;
      added->key = key;
      link->node = added;
    } else {
      link->node = successor_when_idle(locking, node);
      node->next.node = *spare;
      *spare = node;
    }
    unlock(locking, link, true);
    return true;
  }
}
