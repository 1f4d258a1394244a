/* Michael and Scott's queues: a list that begins with a dummy node, with a lock at each end or
   with none. */
#include "sync/nodes.h"
#include "sync/waiters.h"

struct end {
  _Alignas(PORT_LINE) volatile long node;
  volatile long lock;
};

struct queue {
  struct pool pool;
  struct end head;
  struct end tail;
  struct node first_dummy;
};

static bool init(void* shared, const sync_options_t* options) {
  (void)options;
  struct queue* queue = shared;
  queue->pool.hazards = (struct hazards*)(queue + 1);
  queue->head.node = (long)&queue->first_dummy;
  queue->tail.node = (long)&queue->first_dummy;
  return true;
}

static bool put_locked(sync_user_t* self, long value) {
  struct end* tail = &((struct queue*)self->shared)->tail;
  struct node* node = __libsync_new_node(self, value);
  if (node != NULL) {
    struct waiter own;
    mcs_sw_lock(&tail->lock, &own);
    ((struct node*)tail->node)->next = (long)node;
    tail->node = (long)node;
    mcs_sw_unlock(&tail->lock, &own);
  }
  return node != NULL;
}

static bool take_locked(sync_user_t* self, long* value) {
  struct end* head = &((struct queue*)self->shared)->head;
  struct waiter own;
  mcs_sw_lock(&head->lock, &own);
  struct node* dummy = (struct node*)head->node;
  const struct node* first = (struct node*)dummy->next;
  if (first != NULL) {
    *value = first->value;
    head->node = (long)first;
  }
  mcs_sw_unlock(&head->lock, &own);
  if (first != NULL) {
    __libsync_free_node(self, dummy);
  }
  return first != NULL;
}

static bool put_lock_free(sync_user_t* self, long value) {
  struct queue* queue = self->shared;
  struct node* node = __libsync_new_node(self, value);
  for (long pause = self->backoff; node != NULL; retry_later(self, &pause)) {
    struct node* last = follow(self, 0, &queue->tail.node);
    const long next = port_compare_and_swap(&last->next, 0, (long)node);
    /* Whoever finds the tail behind moves it on. */
    swapped(&queue->tail.node, (long)last, next == 0 ? (long)node : next);
    if (next == 0) {
      return true;
    }
  }
  return false;
}

static bool take_lock_free(sync_user_t* self, long* value) {
  struct queue* queue = self->shared;
  for (long pause = self->backoff;; retry_later(self, &pause)) {
    struct node* dummy = follow(self, 0, &queue->head.node);
    const long first = dummy->next;
    if (first == 0) {
      return false;
    }
    protect(self, 1, first);
    if (queue->tail.node == (long)dummy) {
      swapped(&queue->tail.node, (long)dummy, first);
    }
    /* Success shows that `first` was still linked when it became a hazard. */
    if (swapped(&queue->head.node, (long)dummy, first)) {
      *value = ((struct node*)first)->value;
      __libsync_retire_node(self, dummy);
      return true;
    }
  }
}

#define QUEUE(kind, how, backoff)                                                                 \
  LINKED_CONTAINER(kind, struct queue, .shape = SYNC_QUEUE, .backs_off = (backoff), .init = init, \
                   .put = put_##how, .take = take_##how)

QUEUE(queue_locked, locked, false);
QUEUE(queue_lock_free, lock_free, false);
QUEUE(queue_backoff, lock_free, true);
