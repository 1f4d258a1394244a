/* A list under one lock, and Treiber's stack. */
#include "sync/nodes.h"
#include "sync/waiters.h"

struct stack {
  struct pool pool;
  line_t top;
  volatile long lock;
};

static bool init(void* shared, const sync_options_t* options) {
  (void)options;
  struct stack* stack = shared;
  stack->pool.hazards = (struct hazards*)(stack + 1);
  return true;
}

static bool put_locked(sync_user_t* self, long value) {
  struct stack* stack = self->shared;
  struct node* node = __libsync_new_node(self, value);
  if (node != NULL) {
    struct waiter own;
    mcs_sw_lock(&stack->lock, &own);
    node->next = stack->top.word;
    stack->top.word = (long)node;
    mcs_sw_unlock(&stack->lock, &own);
  }
  return node != NULL;
}

static bool take_locked(sync_user_t* self, long* value) {
  struct stack* stack = self->shared;
  struct waiter own;
  mcs_sw_lock(&stack->lock, &own);
  struct node* top = (struct node*)stack->top.word;
  if (top != NULL) {
    stack->top.word = top->next;
  }
  mcs_sw_unlock(&stack->lock, &own);
  if (top != NULL) {
    *value = top->value;
    __libsync_free_node(self, top);
  }
  return top != NULL;
}

static bool put_lock_free(sync_user_t* self, long value) {
  struct stack* stack = self->shared;
  struct node* node = __libsync_new_node(self, value);
  for (long pause = self->backoff; node != NULL; retry_later(self, &pause)) {
    const long top = stack->top.word;
    node->next = top;
    if (swapped(&stack->top.word, top, (long)node)) {
      return true;
    }
  }
  return false;
}

static bool take_lock_free(sync_user_t* self, long* value) {
  struct stack* stack = self->shared;
  for (long pause = self->backoff;; retry_later(self, &pause)) {
    struct node* top = follow(self, 0, &stack->top.word);
    if (top == NULL) {
      return false;
    }
    if (swapped(&stack->top.word, (long)top, top->next)) {
      *value = top->value;
      __libsync_retire_node(self, top);
      return true;
    }
  }
}

#define STACK(kind, how, backoff)                                                                 \
  LINKED_CONTAINER(kind, struct stack, .shape = SYNC_STACK, .backs_off = (backoff), .init = init, \
                   .put = put_##how, .take = take_##how)

STACK(stack_locked, locked, false);
STACK(stack_lock_free, lock_free, false);
STACK(stack_backoff, lock_free, true);
