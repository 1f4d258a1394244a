#include "sync/nodes.h"

enum {
  CHUNK_NODES = 16,
  BATCH = 64, /* nodes that a handle frees before sharing them, or retires before a scan */
  FILTER_WORDS = 32,
  WORD_BITS = 64,
};

struct chunk {
  struct chunk* next;
  struct node nodes[CHUNK_NODES];
};

/* Shared lists are only ever taken whole, so no stale head can be mistaken for the present one. */
static void share(line_t* list, struct node* first) {
  if (first == NULL) {
    return;
  }
  struct node* last = first;
  while (last->link != NULL) {
    last = last->link;
  }
  do {
    last->link = (struct node*)list->word;
  } while (!swapped(&list->word, (long)last->link, (long)first));
}

static struct node* take_all(line_t* list) {
  return list->word != 0 ? (struct node*)port_swap(&list->word, 0) : NULL;
}

static struct node* new_chunk(sync_user_t* self) {
  struct chunk* chunk = self->container->object.options.allocate(sizeof *chunk);
  if (chunk == NULL) {
    return NULL;
  }
  chunk->next = (struct chunk*)port_swap(&((struct pool*)self->shared)->chunks.word, (long)chunk);
  for (int index = 0; index < CHUNK_NODES; index++) {
    chunk->nodes[index].link = index + 1 < CHUNK_NODES ? &chunk->nodes[index + 1] : NULL;
  }
  return chunk->nodes;
}

struct node* __libsync_new_node(sync_user_t* self, long value) {
  struct stock* stock = OWN(struct stock, self);
  struct node** list = stock->freed != NULL ? &stock->freed : &stock->free;
  if (*list == NULL) {
    *list = take_all(&((struct pool*)self->shared)->free);
  }
  if (*list == NULL) {
    *list = new_chunk(self);
  }
  struct node* node = *list;
  if (node != NULL) {
    stock->freed_count -= list == &stock->freed;
    *list = node->link;
    node->next = 0;
    node->value = value;
  }
  return node;
}

void __libsync_free_node(sync_user_t* self, struct node* node) {
  struct stock* stock = OWN(struct stock, self);
  if (stock->freed_count == 2L * BATCH) {
    share(&((struct pool*)self->shared)->free, stock->freed);
    stock->freed = NULL;
    stock->freed_count = 0;
  }
  node->link = stock->freed;
  stock->freed = node;
  stock->freed_count++;
}

/* The salt differs from scan to scan, so that no node is mistaken for a hazard for ever. */
static uint64_t filter_bit(long node, uint64_t salt) {
  return (((uint64_t)node ^ salt) * UINT64_C(0x9e3779b97f4a7c15) >> 40) %
         ((uint64_t)FILTER_WORDS * WORD_BITS);
}

/* A filter of bits stands for the set of hazards, since it fits a small stack. */
static void scan(sync_user_t* self) {
  struct pool* pool = self->shared;
  struct stock* stock = OWN(struct stock, self);
  struct node* lists[] = {stock->retired, take_all(&pool->orphans)};
  uint64_t filter[FILTER_WORDS] = {0};
  const uint64_t salt = tnt_cycles();
  const struct hazards* end = pool->hazards + self->container->object.options.threads;
  for (const struct hazards* thread = pool->hazards; thread != end; thread++) {
    for (int hazard = 0; hazard < HAZARDS; hazard++) {
      const uint64_t bit = filter_bit(thread->nodes[hazard], salt);
      filter[bit / WORD_BITS] |= UINT64_C(1) << bit % WORD_BITS;
    }
  }
  stock->retired = NULL;
  stock->retired_count = 0;
  for (int list = 0; list < 2; list++) {
    for (struct node *node = lists[list], *next = NULL; node != NULL; node = next) {
      next = node->link;
      const uint64_t bit = filter_bit((long)node, salt);
      if (filter[bit / WORD_BITS] >> bit % WORD_BITS & 1) {
        node->link = stock->retired;
        stock->retired = node;
      } else {
        __libsync_free_node(self, node);
      }
    }
  }
}

void __libsync_retire_node(sync_user_t* self, struct node* node) {
  struct stock* stock = OWN(struct stock, self);
  node->link = stock->retired;
  stock->retired = node;
  if (++stock->retired_count == BATCH) {
    scan(self);
  }
}

void __libsync_stock_attach(sync_user_t* self) {
  OWN(struct stock, self)->hazards = ((struct pool*)self->shared)->hazards[self->id].nodes;
}

void __libsync_stock_detach(sync_user_t* self) {
  struct pool* pool = self->shared;
  struct stock* stock = OWN(struct stock, self);
  for (int hazard = 0; hazard < HAZARDS; hazard++) {
    protect(self, hazard, 0);
  }
  if (stock->retired != NULL) {
    scan(self);
  }
  share(&pool->free, stock->free);
  share(&pool->free, stock->freed);
  share(&pool->orphans, stock->retired);
  *stock = (struct stock){.hazards = stock->hazards};
}

void __libsync_pool_finish(void* shared, const sync_options_t* options) {
  struct chunk* chunk = (struct chunk*)((struct pool*)shared)->chunks.word;
  while (chunk != NULL) {
    struct chunk* next = chunk->next;
    options->free(chunk);
    chunk = next;
  }
}
