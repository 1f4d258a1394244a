/* TiNy Threads: threads, synchronization, placement and measurement, on every machine. */
#pragma once

#include <hecaton/machine.h>
#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

/* Threads */

typedef struct tnt_thread* tnt_thread_t;

/* Returns 0, or EAGAIN if the machine has no room. A thread keeps its place until it is joined. */
int tnt_create(tnt_thread_t* thread, void* (*body)(void*), void* argument);

/* tnt_create places threads on the nodes in turn. This names the node, or returns EINVAL. */
int tnt_create_on(tnt_thread_t* thread, int node, void* (*body)(void*), void* argument);

/* The stack of the threads that are created from now on, at least; 0 is the machine's default. */
void tnt_set_stack_size(size_t size);

/* Returns 0, EDEADLK for the caller itself, or EINVAL for a thread that is detached or has a
   joiner. `result` may be NULL. */
int tnt_join(tnt_thread_t thread, void** result);

/* Lets a thread give up its place when it ends, without a join. Returns 0 or EINVAL. */
int tnt_detach(tnt_thread_t thread);

/* Ends the calling thread. The program goes on until main returns or the last thread ends. */
_Noreturn void tnt_exit(void* result);

tnt_thread_t tnt_self(void);

/* The caller's number, as statistics and fault reports give it. The first thread is 0. */
int tnt_id(void);

/* How many threads the machine can run at the same time. */
int tnt_hardware_threads(void);

/* A Cyclops-64 chip is one node. */
int tnt_nodes(void);
int tnt_node(void);

/* Runs `body` on n threads, of which the caller is id 0, and waits for all. Each id is on the node
   after the last one's. Aborts with a message if the machine has no room for them. */
void tnt_parallel(int n, void (*body)(int id, void* argument), void* argument);

/* At file scope: main starts on n threads, or on all hardware threads if n is 0. The program ends
   when all have returned, with the first status that is not 0. */
#define TNT_SPMD(n) const int __tnt_spmd_threads = (n)

/* On how many threads main was started. */
int tnt_spmd_threads(void);

/* Sleeps until another thread awakes the caller. One awake that comes first is remembered. */
void tnt_suspend(void);
void tnt_awake(tnt_thread_t thread);

/* For your own waiting loops: until it is called with NULLs, deadlock reports and debuggers say
   that the caller waits for `kind`, such as "the queue", at `object`. */
void tnt_note_wait(const char* kind, const volatile void* object);

/* Mutexes: first come, first served, and waiters sleep. All zeros is an unlocked mutex. */

struct tnt_mutex_link {
  struct tnt_mutex_link* volatile next;
};

typedef struct {
  struct tnt_mutex_link holder;
  struct tnt_mutex_link* volatile tail;
  volatile tnt_thread_t last_owner; /* only for reports */
} tnt_mutex_t;

#define TNT_MUTEX_INITIALIZER {{NULL}, NULL, NULL}

void tnt_mutex_init(tnt_mutex_t* mutex);
void tnt_mutex_lock(tnt_mutex_t* mutex);
bool tnt_mutex_trylock(tnt_mutex_t* mutex);
void tnt_mutex_unlock(tnt_mutex_t* mutex);

/* Barriers: any n threads, any number of times. */

typedef struct {
  tnt_mutex_t mutex;
  long parties;
  long arrived;
  struct tnt_barrier_waiter* waiters;
} tnt_barrier_t;

/* On c64 this takes a line of the signal bus, if one is left. */
void tnt_barrier_init(tnt_barrier_t* barrier, int n);
void tnt_barrier_wait(tnt_barrier_t* barrier);

/* Waits too, and is true in exactly one of the n threads. */
bool tnt_barrier_elect(tnt_barrier_t* barrier);

/* Gives the line back. */
void tnt_barrier_destroy(tnt_barrier_t* barrier);

/* Memory. TNT_SRAM, TNT_DRAM and TNT_SCRATCHPAD go before a static variable; the last gives each
   thread a copy of its own. Blocks are aligned to 16 bytes, and NULL means there is no room. */

void* tnt_sram_alloc(size_t size);
void tnt_sram_free(void* block);

/* In the memory of a node. Any thread may free the block. */
void* tnt_node_alloc(int node, size_t size);
void tnt_node_free(void* block);

/* In the caller's scratchpad or node, until it frees the block or ends. */
void* tnt_scratchpad_alloc(size_t size);
void tnt_scratchpad_free(void* block);

/* Time and measurement. tnt_cycles() is in <hecaton/machine.h>. */

uint64_t tnt_clock_hz(void);

/* Sleeps for at least this many cycles. */
void tnt_sleep(uint64_t cycles);

/* A region is open while any thread is inside it, and counts all that the machine does then. */
void tnt_region_begin(const char* name);
void tnt_region_end(const char* name);
