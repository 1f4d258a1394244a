/* The nodes of the linked containers, reclaimed with Michael's hazard pointers. */
#pragma once

#include "sync/container_kind.h"

enum { HAZARDS = 2 };

struct node {
  volatile long next;
  volatile long value;
  /* In a list of free or retired nodes. Other threads may still follow `next` of a retired one. */
  struct node* link;
};

struct hazards {
  _Alignas(PORT_LINE) volatile long nodes[HAZARDS];
};

/* The first member of a linked container's state, whose last bytes are the threads' hazards. */
struct pool {
  line_t free;
  line_t orphans; /* retired by handles that have been detached */
  line_t chunks;
  struct hazards* hazards;
};

/* In each handle. */
struct stock {
  volatile long* hazards;
  struct node* free;
  struct node* freed; /* by this handle, until there are enough to share */
  struct node* retired;
  long freed_count;
  long retired_count;
};

void __libsync_pool_finish(void* shared, const sync_options_t* options);
void __libsync_stock_attach(sync_user_t* self);
void __libsync_stock_detach(sync_user_t* self);

/* NULL if there is no memory. */
struct node* __libsync_new_node(sync_user_t* self, long value);
/* For a node that no other thread can reach. */
void __libsync_free_node(sync_user_t* self, struct node* node);
/* For one that has been unlinked: it is freed once it is nobody's hazard. */
void __libsync_retire_node(sync_user_t* self, struct node* node);

/* The node is safe to use if it is still linked after this. */
static inline void protect(sync_user_t* self, int hazard, long node) {
  OWN(struct stock, self)->hazards[hazard] = node;
  port_order();
}

/* Reads a link until what it names is protected. */
static inline struct node* follow(sync_user_t* self, int hazard, const volatile long* link) {
  long node = 0;
  for (long seen = *link; seen != node; seen = *link) {
    node = seen;
    protect(self, hazard, node);
  }
  port_acquire();
  return (struct node*)node;
}

#define LINKED_CONTAINER(kind, state, ...)                                              \
  const sync_container_kind_t sync_##kind = {.name = #kind,                             \
                                             .size = sizeof(state),                     \
                                             .size_per_thread = sizeof(struct hazards), \
                                             .finish = __libsync_pool_finish,           \
                                             .attach = __libsync_stock_attach,          \
                                             .detach = __libsync_stock_detach,          \
                                             __VA_ARGS__}
