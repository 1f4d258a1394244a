/* `critical` and the lock routines, on TNT's mutex. */
#include "openmp/state.h"

_Static_assert(sizeof(omp_lock_t) == sizeof(tnt_mutex_t), "a lock is a mutex");

/* clang gives each name some zeroed words, but in DRAM. They only point at the mutex, and each
   thread remembers the last that it looked up. */
static _Thread_local struct {
  void* name;
  tnt_mutex_t* mutex;
} recent;

static tnt_mutex_t* look_up(void* name) {
  tnt_mutex_t* mutex = *(tnt_mutex_t* volatile*)name;
  if (mutex == NULL) {
    tnt_mutex_t* made = __omp_allocate(sizeof *made);
    tnt_mutex_init(made);
    port_release();
    mutex = (tnt_mutex_t*)port_compare_and_swap(name, 0, (long)made);
    if (mutex == NULL) {
      return made;
    }
    __port_free_shared(made);
  }
  return mutex;
}

static inline tnt_mutex_t* mutex_named(void* name) {
  if (recent.name != name) {
    recent.mutex = look_up(name);
    recent.name = name;
  }
  return recent.mutex;
}

void __kmpc_critical(CALLER, void* name) {
  tnt_mutex_lock(mutex_named(name));
}

void __kmpc_critical_with_hint(CALLER, void* name, uint32_t hint) {
  (void)hint;
  tnt_mutex_lock(mutex_named(name));
}

void __kmpc_end_critical(CALLER, void* name) {
  tnt_mutex_unlock(mutex_named(name));
}

void omp_init_lock(omp_lock_t* lock) {
  tnt_mutex_init((tnt_mutex_t*)lock);
}

void omp_init_lock_with_hint(omp_lock_t* lock, omp_sync_hint_t hint) {
  (void)hint;
  omp_init_lock(lock);
}

void omp_destroy_lock(omp_lock_t* lock) {
  (void)lock;
}

void omp_set_lock(omp_lock_t* lock) {
  tnt_mutex_lock((tnt_mutex_t*)lock);
}

void omp_unset_lock(omp_lock_t* lock) {
  tnt_mutex_unlock((tnt_mutex_t*)lock);
}

int omp_test_lock(omp_lock_t* lock) {
  return tnt_mutex_trylock((tnt_mutex_t*)lock);
}

void omp_init_nest_lock(omp_nest_lock_t* lock) {
  omp_init_lock(&lock->lock);
  lock->owner = NULL;
  lock->depth = 0;
}

void omp_init_nest_lock_with_hint(omp_nest_lock_t* lock, omp_sync_hint_t hint) {
  (void)hint;
  omp_init_nest_lock(lock);
}

void omp_destroy_nest_lock(omp_nest_lock_t* lock) {
  (void)lock;
}

/* A task owns it, not a thread. */
void omp_set_nest_lock(omp_nest_lock_t* lock) {
  const struct task* task = this_member()->task;
  if (lock->owner != task) {
    omp_set_lock(&lock->lock);
    lock->owner = task;
  }
  lock->depth++;
}

int omp_test_nest_lock(omp_nest_lock_t* lock) {
  const struct task* task = this_member()->task;
  if (lock->owner != task && !omp_test_lock(&lock->lock)) {
    return 0;
  }
  lock->owner = task;
  return ++lock->depth;
}

void omp_unset_nest_lock(omp_nest_lock_t* lock) {
  if (--lock->depth == 0) {
    lock->owner = NULL;
    omp_unset_lock(&lock->lock);
  }
}
