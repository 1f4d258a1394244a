/* Hash sets whose buckets are sorted lists: with a lock to each bucket, or Michael's without. */
#include "sync/nodes.h"
#include "sync/waiters.h"

/* In a node's `next`: the node has been removed, and is yet to be unlinked. */
enum { REMOVED = 1 };

struct bucket {
  _Alignas(PORT_LINE) volatile long first;
  volatile long lock;
};

struct set {
  struct pool pool;
  struct bucket buckets[];
};

/* Where a value is or would be: `link` names `node`, the first that is not smaller. */
struct position {
  volatile long* link;
  struct node* node;
  bool found;
};

static bool init(void* shared, const sync_options_t* options) {
  struct set* set = shared;
  set->pool.hazards = (struct hazards*)(set->buckets + options->size);
  return true;
}

static struct bucket* bucket_of(const sync_user_t* self, long value) {
  const uint64_t hash = (uint64_t)value * UINT64_C(0x9e3779b97f4a7c15) >> 32;
  return &((struct set*)self->shared)->buckets[hash * (uint64_t)self->size >> 32];
}

static struct position lock_and_find(struct bucket* bucket, struct waiter* own, long value) {
  mcs_sw_lock(&bucket->lock, own);
  for (volatile long* link = &bucket->first;;) {
    struct node* node = (struct node*)*link;
    const long held = node != NULL ? node->value : value;
    if (held >= value) {
      return (struct position){link, node, node != NULL && held == value};
    }
    link = &node->next;
  }
}

static bool put_locked(sync_user_t* self, long value) {
  struct bucket* bucket = bucket_of(self, value);
  struct waiter own;
  const struct position at = lock_and_find(bucket, &own, value);
  struct node* node = at.found ? NULL : __libsync_new_node(self, value);
  if (node != NULL) {
    node->next = (long)at.node;
    *at.link = (long)node;
  }
  mcs_sw_unlock(&bucket->lock, &own);
  return node != NULL;
}

static bool remove_locked(sync_user_t* self, long value) {
  struct bucket* bucket = bucket_of(self, value);
  struct waiter own;
  const struct position at = lock_and_find(bucket, &own, value);
  if (at.found) {
    *at.link = at.node->next;
  }
  mcs_sw_unlock(&bucket->lock, &own);
  if (at.found) {
    __libsync_free_node(self, at.node);
  }
  return at.found;
}

static bool contains_locked(sync_user_t* self, long value) {
  struct bucket* bucket = bucket_of(self, value);
  struct waiter own;
  const bool found = lock_and_find(bucket, &own, value).found;
  mcs_sw_unlock(&bucket->lock, &own);
  return found;
}

/* Walks on from at->link, and unlinks the removed nodes that it meets. False if it must start over.
   The two hazards take turns, so a node stays protected while the walk stands on its link. */
static bool walk(sync_user_t* self, long value, struct position* at) {
  long current = *at->link;
  for (int hazard = 0; current != 0;) {
    struct node* node = (struct node*)current;
    protect(self, hazard, current);
    if (*at->link != current) {
      return false;
    }
    port_acquire();
    const long next = node->next;
    const long held = node->value;
    if (next & REMOVED) {
      if (!swapped(at->link, current, next & ~REMOVED)) {
        return false;
      }
      __libsync_retire_node(self, node);
    } else if (held >= value) {
      at->node = node;
      at->found = held == value;
      break;
    } else {
      at->link = &node->next;
      hazard = 1 - hazard;
    }
    current = next & ~REMOVED;
  }
  return true;
}

static struct position find(sync_user_t* self, long value, long* pause) {
  for (struct bucket* bucket = bucket_of(self, value);; retry_later(self, pause)) {
    struct position at = {&bucket->first, NULL, false};
    if (walk(self, value, &at)) {
      return at;
    }
  }
}

static bool put_lock_free(sync_user_t* self, long value) {
  struct node* node = __libsync_new_node(self, value);
  for (long pause = self->backoff; node != NULL; retry_later(self, &pause)) {
    const struct position at = find(self, value, &pause);
    if (at.found) {
      __libsync_free_node(self, node);
      break;
    }
    node->next = (long)at.node;
    if (swapped(at.link, (long)at.node, (long)node)) {
      return true;
    }
  }
  return false;
}

static bool remove_lock_free(sync_user_t* self, long value) {
  for (long pause = self->backoff;; retry_later(self, &pause)) {
    const struct position at = find(self, value, &pause);
    if (!at.found) {
      return false;
    }
    const long next = at.node->next & ~REMOVED;
    if (swapped(&at.node->next, next, next | REMOVED)) {
      if (swapped(at.link, (long)at.node, next)) {
        __libsync_retire_node(self, at.node);
      } else {
        find(self, value, &pause);
      }
      return true;
    }
  }
}

static bool contains_lock_free(sync_user_t* self, long value) {
  long pause = self->backoff;
  return find(self, value, &pause).found;
}

#define SET(kind, how, backoff)                                                            \
  LINKED_CONTAINER(kind, struct set, .shape = SYNC_SET, .backs_off = (backoff),            \
                   .size_per_item = sizeof(struct bucket), .init = init, .put = put_##how, \
                   .remove = remove_##how, .contains = contains_##how)

SET(set_locked, locked, false);
SET(set_lock_free, lock_free, false);
SET(set_backoff, lock_free, true);
