/* Parallel regions. A thread keeps its helpers from one region to the next, asleep. */
#include <pthread.h>
#include <stdarg.h>
#include <string.h>

#include "libc/fail.h"
#include "openmp/state.h"

enum { WAKES_EACH = 4, IN_REGISTERS = 6, MOST_SHARED = 256 };

struct pool {
  struct team team;
  /* The present region. */
  void (*body)(void);
  int argument_count;
  void* arguments[MOST_SHARED];
  struct settings settings;
  struct member* outer;

  void* block;
  int hired;
  int most;
  int room;
  tnt_thread_t* threads;
  mailbox_t introductions;
};

struct few_arguments {
  void* each[IN_REGISTERS];
};

struct many_arguments {
  void* each[MOST_SHARED];
};

static _Thread_local struct pool* own_pool;
static pthread_key_t pool_key;
static pthread_once_t pool_key_made = PTHREAD_ONCE_INIT;

/* The ABI passes a structure just as it would pass the words in it. */
__attribute__((noinline)) static void call_with_many(void (*body)(void), int32_t* rank, int count,
                                                     void* const* arguments) {
  struct many_arguments many;
  memcpy(many.each, arguments, (size_t)count * sizeof(void*));
  ((void (*)(int32_t*, int32_t*, struct many_arguments))body)(rank, rank, many);
}

static void call_body(void (*body)(void), int32_t rank, int count, void* const* arguments) {
  if (count > IN_REGISTERS) {
    call_with_many(body, &rank, count, arguments);
    return;
  }
  struct few_arguments few = {{NULL}};
  for (int index = 0; index < count; index++) {
    few.each[index] = arguments[index];
  }
  ((void (*)(int32_t*, int32_t*, struct few_arguments))body)(&rank, &rank, few);
}

static void enter(struct member* member, struct member* outer, const struct settings* settings) {
  *member = (struct member){
      .outer = outer,
      .size = 1,
      .level = outer->level + 1,
      .task = &member->implicit,
      .implicit = {.settings = *settings, .worker = &__omp_self},
  };
  __omp_self.member = member;
}

static void take_part(struct pool* pool, int rank) {
  struct team* team = &pool->team;
  const int size = team->size;
  for (int next = (rank * WAKES_EACH) + 1; next <= (rank + 1) * WAKES_EACH && next < size; next++) {
    mailbox_send(&team->workers[next]->orders, (long)pool);
  }
  struct member member;
  enter(&member, pool->outer, &pool->settings);
  member.team = team;
  member.rank = rank;
  member.size = size;
  call_body(pool->body, rank, pool->argument_count, pool->arguments);
  __omp_barrier(&member);
}

static void* help(void* argument) {
  struct pool* pool = argument;
  const int rank = (int)tnt_self()->rank;
  pool->team.workers[rank] = &__omp_self;
  mailbox_send(&pool->introductions, 0);
  while (mailbox_receive(&__omp_self.orders, "the next parallel region") != 0) {
    take_part(pool, rank);
  }
  return NULL;
}

void __omp_dismiss_team(void) {
  struct pool* pool = own_pool;
  if (pool == NULL) {
    return;
  }
  for (int rank = 1; rank < pool->hired; rank++) {
    mailbox_send(&pool->team.workers[rank]->orders, 0);
  }
  for (int rank = 1; rank < pool->hired; rank++) {
    tnt_join(pool->threads[rank], NULL);
  }
  tnt_barrier_destroy(&pool->team.barrier);
  __port_free_shared((void*)pool->team.workers);
  __port_free_shared((void*)pool->threads);
  __port_free_shared(pool->block);
  own_pool = NULL;
}

static void dismiss_at_exit(void* unused) {
  (void)unused;
  __omp_dismiss_team();
}

static void make_pool_key(void) {
  pthread_key_create(&pool_key, dismiss_at_exit);
}

static struct pool* make_pool(void) {
  char* block = __omp_allocate(sizeof(struct pool) + PORT_LINE);
  struct pool* pool = (struct pool*)(block + (-(uintptr_t)block % PORT_LINE));
  memset(pool, 0, sizeof *pool);
  pool->block = block;
  pool->hired = 1;
  pool->most = __omp_thread_limit();
  pthread_once(&pool_key_made, make_pool_key);
  pthread_setspecific(pool_key, pool);
  return pool;
}

static void* enlarged(void* list, int old_room, int room) {
  void* larger = __omp_allocate((size_t)room * sizeof(void*));
  if (list != NULL) {
    memcpy(larger, list, (size_t)old_room * sizeof(void*));
    __port_free_shared(list);
  }
  return larger;
}

/* Returns how many threads there are, up to `wanted`. */
static int hire(struct pool* pool, int wanted) {
  while (pool->hired < wanted && pool->hired < pool->most) {
    const int rank = pool->hired;
    if (rank >= pool->room) {
      const int room = 8 * rank;
      pool->team.workers = (struct worker**)enlarged((void*)pool->team.workers, pool->room, room);
      pool->threads = (tnt_thread_t*)enlarged((void*)pool->threads, pool->room, room);
      pool->room = room;
      pool->team.workers[0] = &__omp_self;
    }
    tnt_thread_t thread =
        __tnt_claim(help, pool, __omp_stack_size(), (tnt_node() + rank) % tnt_nodes());
    if (thread == NULL) {
      break;
    }
    thread->rank = rank;
    pool->threads[pool->hired++] = thread;
    __tnt_start(thread);
    mailbox_receive(&pool->introductions, "a new thread");
  }
  return wanted < pool->hired ? wanted : pool->hired;
}

static int gather_team(const struct member* outer) {
  const struct settings* settings = &outer->task->settings;
  const int wanted = __omp_self.next_size > 0 ? __omp_self.next_size : settings->threads;
  __omp_self.next_size = 0;
  if (wanted == 1 || !settings->may_be_active || omp_in_parallel()) {
    return 1;
  }
  own_pool = own_pool != NULL ? own_pool : make_pool();
  return hire(own_pool, wanted);
}

static void open_team(struct team* team, int size) {
  if (team->size != size) {
    tnt_barrier_init(&team->barrier, size);
    team->size = size;
    team->busy = size;
  }
  team->singles = 0;
  for (int index = 0; index < MOST_OPEN_LOOPS; index++) {
    team->loops[index].uses = 0;
  }
}

void __kmpc_fork_call(const void* place, int32_t count, void (*body)(void), ...) {
  (void)place;
  if (count > MOST_SHARED) {
    __fail("OpenMP: a parallel region can share at most 256 local variables");
  }
  struct member* outer = this_member();
  const int size = gather_team(outer);
  struct pool* pool = own_pool;
  void** arguments =
      size > 1 ? pool->arguments : (void**)__builtin_alloca((size_t)(count + 1) * sizeof(void*));
  va_list list;
  va_start(list, body);
  for (int index = 0; index < count; index++) {
    arguments[index] = va_arg(list, void*);
  }
  va_end(list);

  if (size == 1) {
    struct member alone;
    enter(&alone, outer, &outer->task->settings);
    call_body(body, 0, count, arguments);
  } else {
    open_team(&pool->team, size);
    pool->body = body;
    pool->argument_count = count;
    pool->settings = outer->task->settings;
    pool->outer = outer;
    take_part(pool, 0);
  }
  __omp_self.member = outer;
}

void __kmpc_serialized_parallel(CALLER) {
  struct member* outer = this_member();
  __omp_self.next_size = 0;
  enter(__omp_allocate(sizeof(struct member)), outer, &outer->task->settings);
}

void __kmpc_end_serialized_parallel(CALLER) {
  struct member* member = __omp_self.member;
  __omp_self.member = member->outer;
  __port_free_shared(member);
}

void __kmpc_push_num_threads(CALLER, int32_t threads) {
  __omp_self.next_size = threads;
}

void __kmpc_push_proc_bind(CALLER, int32_t policy) {
  (void)policy;
}

int32_t __kmpc_global_thread_num(const void* place) {
  (void)place;
  return 0;
}
