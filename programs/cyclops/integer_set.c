/* A hash table of ordered lists: a fifth insertions, a fifth deletions, the rest searches. KIND is
   sequential, rwlock, ssb or a set of <sync.h>.
   usage: integer_set KIND THREADS OPERATIONS BUCKETS LOAD LONGEST-DELAY */
#include <sync.h>

#include "coupled_list.h"

enum { MOST_THREADS = 160, MOST_BUCKETS = 64, SPARE_EACH = 128, LIBRARY = 3 };

TNT_SRAM static struct {
  _Alignas(64) struct link link;
} heads[MOST_BUCKETS];

TNT_SRAM static sync_container_t* library_set;
TNT_SRAM static struct node* spares[MOST_THREADS];
/* Of the keys that each thread has inserted, less those that it has deleted. */
TNT_SRAM static long sums[MOST_THREADS];
TNT_SRAM static long operations;
TNT_SRAM static long buckets;
/* In rounds of idle_for, after each operation. */
TNT_SRAM static long longest_delay;
/* Half of them are in the set at first. */
TNT_SRAM static long keys;

struct user {
  sync_user_t handle;
  struct node* spare;
  long buckets;
};

static void attach(int kind, struct user* self, long id) {
  *self = (struct user){.spare = spares[id], .buckets = buckets};
  if (kind == LIBRARY) {
    sync_container_attach(&self->handle, library_set, (int)id);
  }
}

C64_INLINE bool apply(int kind, struct user* self, enum operation operation, long key) {
  if (kind != LIBRARY) {
    return operate(kind, &heads[key % self->buckets].link, operation, key, &self->spare);
  }
  if (operation == SEARCH) {
    return sync_contains(&self->handle, key);
  }
  return operation == INSERT ? sync_put(&self->handle, key) : sync_remove(&self->handle, key);
}

C64_INLINE void use(int kind, long id) {
  const long range = keys;
  const long delays = longest_delay;
  uint64_t random = first_random(id);
  long sum = 0;
  struct user self;
  attach(kind, &self, id);
  for (long left = operations; left > 0; left--) {
    const long draw = random_below(&random, 5);
    const enum operation operation = draw <= DELETE ? (enum operation)draw : SEARCH;
    const long key = random_below(&random, range);
    if (apply(kind, &self, operation, key) && operation != SEARCH) {
      sum += operation == INSERT ? key : -key;
    }
    idle_for(random_below(&random, delays));
  }
  sums[id] = sum;
}

#define USE(name, kind)                     \
  static void name(long id, long threads) { \
    (void)threads;                          \
    use(kind, id);                          \
  }

USE(use_unlocked, UNLOCKED)
USE(use_rwlocks, IN_SOFTWARE)
USE(use_ssb, IN_SSB)
USE(use_library, LIBRARY)

static struct node* make_nodes(long count) {
  struct node* nodes = allocated(tnt_sram_alloc((size_t)count * sizeof *nodes));
  for (long index = 0; index < count; index++) {
    nodes[index] = (struct node){.next = {index + 1 < count ? &nodes[index + 1] : NULL, 0}};
  }
  return nodes;
}

/* Applies `operation` to keys, and returns the sum of those for which it succeeded. */
static long sweep(enum operation operation) {
  const int kind = library_set != NULL ? LIBRARY : UNLOCKED;
  long sum = 0;
  struct user self;
  attach(kind, &self, 0);
  self.spare = operation == INSERT ? make_nodes(keys) : NULL;
  for (long key = keys - 1; key >= 0; key--) {
    const bool wanted = operation != INSERT || key / buckets % 2 == 0;
    sum += wanted && apply(kind, &self, operation, key) ? key : 0;
  }
  return sum;
}

int main(int count, char** words) {
  static work_t* const kinds[] = {use_unlocked, use_rwlocks, use_ssb, use_library};
  require(count == 7, "usage: integer_set KIND THREADS OPERATIONS BUCKETS LOAD LONGEST-DELAY");
  const long threads = number(words[2]);
  operations = number(words[3]);
  buckets = number(words[4]);
  keys = 2 * buckets * number(words[5]);
  longest_delay = number(words[6]);
  require(threads <= MOST_THREADS && buckets > 0 && buckets <= MOST_BUCKETS, "a size is too large");
  const sync_options_t options = {.threads = (int)threads, .size = buckets};
  library_set = sync_container_create(sync_container_named(words[1]), &options);
  const int kind = library_set != NULL ? LIBRARY : CHOOSE(words[1], "sequential", "rwlock", "ssb");
  for (long id = 0; id < threads && kind != LIBRARY; id++) {
    spares[id] = make_nodes(SPARE_EACH);
  }

  long expected = sweep(INSERT);
  measure(threads, kinds[kind]);
  for (long id = 0; id < threads; id++) {
    expected += sums[id];
  }
  require(sweep(SEARCH) == expected, "a key was lost or repeated");
  return 0;
}
