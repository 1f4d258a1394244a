/* POSIX threads over TNT. Waiters sleep, and time is simulated time. There is no cancellation and
   no scheduling policy. All zeros initialises every object but a barrier. */
#pragma once

#include <hecaton/wait_list.h>
#include <sched.h>
#include <sys/_pthreadtypes.h>
#include <sys/types.h>
#include <time.h>

#define PTHREAD_CREATE_JOINABLE 0
#define PTHREAD_CREATE_DETACHED 1
#define PTHREAD_SCOPE_SYSTEM 0
#define PTHREAD_SCOPE_PROCESS 1
#define PTHREAD_PROCESS_PRIVATE 0
#define PTHREAD_PROCESS_SHARED 1
#define PTHREAD_MUTEX_NORMAL 0
#define PTHREAD_MUTEX_RECURSIVE 1
#define PTHREAD_MUTEX_ERRORCHECK 2
#define PTHREAD_MUTEX_DEFAULT PTHREAD_MUTEX_NORMAL
#define PTHREAD_CANCEL_ENABLE 0
#define PTHREAD_CANCEL_DISABLE 1
#define PTHREAD_CANCEL_DEFERRED 0
#define PTHREAD_CANCEL_ASYNCHRONOUS 1
#define PTHREAD_BARRIER_SERIAL_THREAD (-1)

typedef struct {
  tnt_mutex_t queue;
  volatile pthread_t owner;
  int type;
  int depth;
} pthread_mutex_t;

typedef struct {
  struct __wait_list waiters;
} pthread_cond_t;

typedef struct {
  struct __wait_list waiters;
  long readers;
  pthread_t writer;
} pthread_rwlock_t;

typedef struct {
  tnt_mutex_t mutex;
  volatile long done;
} pthread_once_t;

typedef tnt_barrier_t pthread_barrier_t;
typedef volatile long pthread_spinlock_t;
typedef unsigned pthread_key_t;

typedef struct {
  int shared;
  int kind; /* a mutex's type, or a condition's clock */
} pthread_mutexattr_t, pthread_condattr_t, pthread_rwlockattr_t, pthread_barrierattr_t;

#define PTHREAD_MUTEX_INITIALIZER {TNT_MUTEX_INITIALIZER, NULL, PTHREAD_MUTEX_NORMAL, 0}
#define PTHREAD_RECURSIVE_MUTEX_INITIALIZER_NP \
  {TNT_MUTEX_INITIALIZER, NULL, PTHREAD_MUTEX_RECURSIVE, 0}
#define PTHREAD_COND_INITIALIZER {{TNT_MUTEX_INITIALIZER, NULL, NULL, 0}}
#define PTHREAD_RWLOCK_INITIALIZER {{TNT_MUTEX_INITIALIZER, NULL, NULL, 0}, 0, NULL}
#define PTHREAD_ONCE_INIT {TNT_MUTEX_INITIALIZER, 0}

/* Threads. Creation fails with EAGAIN if there is no room for the thread or its stack. */

int pthread_create(pthread_t* thread, const pthread_attr_t* attributes, void* (*body)(void*),
                   void* argument);
int pthread_join(pthread_t thread, void** result);
int pthread_detach(pthread_t thread);
_Noreturn void pthread_exit(void* result);
pthread_t pthread_self(void);
int pthread_equal(pthread_t first, pthread_t second);
int pthread_getconcurrency(void);
int pthread_setconcurrency(int level);

/* For programs that guard against cancellation. There is no pthread_cancel. */
int pthread_setcancelstate(int state, int* old);
int pthread_setcanceltype(int type, int* old);
void pthread_testcancel(void);

int pthread_attr_init(pthread_attr_t* attributes);
int pthread_attr_destroy(pthread_attr_t* attributes);
int pthread_attr_getdetachstate(const pthread_attr_t* attributes, int* state);
int pthread_attr_setdetachstate(pthread_attr_t* attributes, int state);
int pthread_attr_getstacksize(const pthread_attr_t* attributes, size_t* size);
int pthread_attr_setstacksize(pthread_attr_t* attributes, size_t size);
int pthread_attr_getscope(const pthread_attr_t* attributes, int* scope);
int pthread_attr_setscope(pthread_attr_t* attributes, int scope);
int pthread_attr_setnode_np(pthread_attr_t* attributes, int node);

struct __cleanup {
  void (*routine)(void*);
  void* argument;
  struct __cleanup* outer;
};

void __pthread_cleanup_push(struct __cleanup* cleanup);
void __pthread_cleanup_pop(int execute);

/* clang-format off */
#define pthread_cleanup_push(routine, argument) \
  do { \
    struct __cleanup __this_cleanup = {(routine), (argument), NULL}; \
    __pthread_cleanup_push(&__this_cleanup)
#define pthread_cleanup_pop(execute) \
    __pthread_cleanup_pop(execute); \
  } while (0)
/* clang-format on */

int pthread_once(pthread_once_t* once, void (*routine)(void));

int pthread_key_create(pthread_key_t* key, void (*destructor)(void*));
int pthread_key_delete(pthread_key_t key);
void* pthread_getspecific(pthread_key_t key);
int pthread_setspecific(pthread_key_t key, const void* value);

/* Mutexes are first come, first served. A timed lock polls, and so has no place in that order. */

int pthread_mutex_init(pthread_mutex_t* mutex, const pthread_mutexattr_t* attributes);
int pthread_mutex_destroy(pthread_mutex_t* mutex);
int pthread_mutex_lock(pthread_mutex_t* mutex);
int pthread_mutex_trylock(pthread_mutex_t* mutex);
int pthread_mutex_timedlock(pthread_mutex_t* mutex, const struct timespec* deadline);
int pthread_mutex_unlock(pthread_mutex_t* mutex);

int pthread_mutexattr_init(pthread_mutexattr_t* attributes);
int pthread_mutexattr_destroy(pthread_mutexattr_t* attributes);
int pthread_mutexattr_gettype(const pthread_mutexattr_t* attributes, int* type);
int pthread_mutexattr_settype(pthread_mutexattr_t* attributes, int type);
int pthread_mutexattr_getpshared(const pthread_mutexattr_t* attributes, int* shared);
int pthread_mutexattr_setpshared(pthread_mutexattr_t* attributes, int shared);

/* Condition variables */

int pthread_cond_init(pthread_cond_t* condition, const pthread_condattr_t* attributes);
int pthread_cond_destroy(pthread_cond_t* condition);
int pthread_cond_wait(pthread_cond_t* condition, pthread_mutex_t* mutex);
int pthread_cond_timedwait(pthread_cond_t* condition, pthread_mutex_t* mutex,
                           const struct timespec* deadline);
int pthread_cond_signal(pthread_cond_t* condition);
int pthread_cond_broadcast(pthread_cond_t* condition);

int pthread_condattr_init(pthread_condattr_t* attributes);
int pthread_condattr_destroy(pthread_condattr_t* attributes);
int pthread_condattr_getclock(const pthread_condattr_t* attributes, clockid_t* clock);
int pthread_condattr_setclock(pthread_condattr_t* attributes, clockid_t clock);
int pthread_condattr_getpshared(const pthread_condattr_t* attributes, int* shared);
int pthread_condattr_setpshared(pthread_condattr_t* attributes, int shared);

/* Read-write locks. Readers may join readers even while a writer waits, so read locks nest. */

int pthread_rwlock_init(pthread_rwlock_t* lock, const pthread_rwlockattr_t* attributes);
int pthread_rwlock_destroy(pthread_rwlock_t* lock);
int pthread_rwlock_rdlock(pthread_rwlock_t* lock);
int pthread_rwlock_tryrdlock(pthread_rwlock_t* lock);
int pthread_rwlock_timedrdlock(pthread_rwlock_t* lock, const struct timespec* deadline);
int pthread_rwlock_wrlock(pthread_rwlock_t* lock);
int pthread_rwlock_trywrlock(pthread_rwlock_t* lock);
int pthread_rwlock_timedwrlock(pthread_rwlock_t* lock, const struct timespec* deadline);
int pthread_rwlock_unlock(pthread_rwlock_t* lock);

int pthread_rwlockattr_init(pthread_rwlockattr_t* attributes);
int pthread_rwlockattr_destroy(pthread_rwlockattr_t* attributes);
int pthread_rwlockattr_getpshared(const pthread_rwlockattr_t* attributes, int* shared);
int pthread_rwlockattr_setpshared(pthread_rwlockattr_t* attributes, int shared);

/* Barriers are TNT's. */

int pthread_barrier_init(pthread_barrier_t* barrier, const pthread_barrierattr_t* attributes,
                         unsigned count);
int pthread_barrier_destroy(pthread_barrier_t* barrier);
int pthread_barrier_wait(pthread_barrier_t* barrier);

int pthread_barrierattr_init(pthread_barrierattr_t* attributes);
int pthread_barrierattr_destroy(pthread_barrierattr_t* attributes);
int pthread_barrierattr_getpshared(const pthread_barrierattr_t* attributes, int* shared);
int pthread_barrierattr_setpshared(pthread_barrierattr_t* attributes, int shared);

/* Spin locks */

int pthread_spin_init(pthread_spinlock_t* lock, int shared);
int pthread_spin_destroy(pthread_spinlock_t* lock);
int pthread_spin_lock(pthread_spinlock_t* lock);
int pthread_spin_trylock(pthread_spinlock_t* lock);
int pthread_spin_unlock(pthread_spinlock_t* lock);
