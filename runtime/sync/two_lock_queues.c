/* Walulya's queues with a test-and-set lock at each end of a ring. With early release, a thread
   holds its lock only to claim a position. */
#include "sync/ring.h"

enum { NOWHERE = -1 };

struct end {
  line_t held;
  line_t position;
};

struct queue {
  struct end head;
  struct end tail;
  struct slot ring[];
};

static void unlock(struct end* end) {
  publish(&end->held.word, false);
}

/* Locks an end and returns its position, unless that is `lead` beyond the other end's. */
static long lock(struct end* end, const struct end* other, long lead) {
  while (port_test_and_set(&end->held.word) != 0) {
    port_spin();
  }
  const long position = end->position.word;
  if (position == other->position.word + lead) {
    unlock(end);
    return NOWHERE;
  }
  return position;
}

static void advance_and_unlock(struct end* end, long position) {
  port_order();
  end->position.word = position + 1;
  unlock(end);
}

static bool put(sync_user_t* self, long value) {
  struct queue* queue = self->shared;
  const long position = lock(&queue->tail, &queue->head, self->size);
  if (position != NOWHERE) {
    queue->ring[position % self->size].value = value;
    advance_and_unlock(&queue->tail, position);
  }
  return position != NOWHERE;
}

static bool take(sync_user_t* self, long* value) {
  struct queue* queue = self->shared;
  const long position = lock(&queue->head, &queue->tail, 0);
  if (position != NOWHERE) {
    *value = queue->ring[position % self->size].value;
    advance_and_unlock(&queue->head, position);
  }
  return position != NOWHERE;
}

static bool put_releasing_early(sync_user_t* self, long value) {
  struct queue* queue = self->shared;
  const long position = lock(&queue->tail, &queue->head, self->size);
  if (position != NOWHERE) {
    advance_and_unlock(&queue->tail, position);
    fill_slot(queue->ring, self->size, position, value);
  }
  return position != NOWHERE;
}

static bool take_releasing_early(sync_user_t* self, long* value) {
  struct queue* queue = self->shared;
  const long position = lock(&queue->head, &queue->tail, 0);
  if (position != NOWHERE) {
    advance_and_unlock(&queue->head, position);
    *value = empty_slot(queue->ring, self->size, position);
  }
  return position != NOWHERE;
}

#define TWO_LOCK_QUEUE(kind, putting, taking)                                      \
  const sync_container_kind_t sync_##kind = {.name = #kind,                        \
                                             .shape = SYNC_QUEUE,                  \
                                             .size = sizeof(struct queue),         \
                                             .size_per_item = sizeof(struct slot), \
                                             .put = (putting),                     \
                                             .take = (taking)}

TWO_LOCK_QUEUE(queue_two_lock, put, take);
TWO_LOCK_QUEUE(queue_early_release, put_releasing_early, take_releasing_early);
