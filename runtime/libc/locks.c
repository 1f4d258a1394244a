/* newlib's locks, on TNT's mutex. All are recursive, which serves the others too. */
#include <stdio.h>
#include <stdlib.h>
#include <sys/lock.h>
#include <tnt.h>

/* Sets the standard streams up. */
void __sinit(struct _reent* thread);

struct __lock {
  tnt_mutex_t mutex;
  volatile tnt_thread_t owner;
  long depth;
};

TNT_SRAM struct __lock __lock___sinit_recursive_mutex;
TNT_SRAM struct __lock __lock___sfp_recursive_mutex;
TNT_SRAM struct __lock __lock___atexit_recursive_mutex;
TNT_SRAM struct __lock __lock___at_quick_exit_mutex;
TNT_SRAM struct __lock __lock___malloc_recursive_mutex;
TNT_SRAM struct __lock __lock___env_recursive_mutex;
TNT_SRAM struct __lock __lock___tz_mutex;

/* Shared by the streams that were opened while the heap was full. */
static struct __lock spare;

void __retarget_lock_init_recursive(_LOCK_T* lock) {
  struct __lock* created = calloc(1, sizeof *created);
  *lock = created != NULL ? created : &spare;
}

void __retarget_lock_close_recursive(_LOCK_T lock) {
  if (lock != &spare) {
    free(lock);
  }
}

/* A stream has no lock until stdio is first used, and then nothing to protect. */
static bool enter(_LOCK_T lock, bool wait) {
  if (lock == NULL) {
    return true;
  }
  if (lock->owner == tnt_self()) {
    lock->depth++;
    return true;
  }
  if (wait) {
    tnt_mutex_lock(&lock->mutex);
  } else if (!tnt_mutex_trylock(&lock->mutex)) {
    return false;
  }
  lock->owner = tnt_self();
  return true;
}

void __retarget_lock_acquire_recursive(_LOCK_T lock) {
  enter(lock, true);
}

void __retarget_lock_release_recursive(_LOCK_T lock) {
  if (lock == NULL || lock->owner != tnt_self()) {
    return;
  }
  if (lock->depth > 0) {
    lock->depth--;
    return;
  }
  lock->owner = NULL;
  tnt_mutex_unlock(&lock->mutex);
}

void __retarget_lock_acquire(_LOCK_T lock) {
  __retarget_lock_acquire_recursive(lock);
}

void __retarget_lock_release(_LOCK_T lock) {
  __retarget_lock_release_recursive(lock);
}

void flockfile(FILE* stream) {
  __sinit(_REENT);
  enter(stream->_lock, true);
}

int ftrylockfile(FILE* stream) {
  __sinit(_REENT);
  return enter(stream->_lock, false) ? 0 : 1;
}

void funlockfile(FILE* stream) {
  __retarget_lock_release_recursive(stream->_lock);
}
