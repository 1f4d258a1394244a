/* Everything that a port provides. The rest of the runtime is the same on every machine.

   A port is a folder in ports/. Its CMakeLists.txt names its sources and its linker script, and
   port_inline.h defines the macros, the type and the inline functions below. The build links
   ports/completeness.c, so a port that lacks something fails there and not in a user's program. */
#pragma once

#include <tnt.h>

#define PORT_INLINE static __inline__ __attribute__((always_inline))

/* Ordering */

/* Keeps all earlier accesses before all later ones. */
PORT_INLINE void port_release(void);

/* The same, except for accesses to other threads' stacks. It is cheaper on some machines. */
PORT_INLINE void port_order(void);

/* Follows a load that saw a flag, and keeps later accesses behind that load. */
PORT_INLINE void port_acquire(void);

/* Atomics on 8-byte words. Each returns what the word held, and acts as if port_order came before
   it and port_acquire after it. */

PORT_INLINE long port_swap(volatile void* word, long value);
PORT_INLINE long port_fetch_add(volatile void* word, long value);
PORT_INLINE long port_compare_and_swap(volatile void* word, long expected, long desired);

/* For a word that is only ever 0 or 1. */
PORT_INLINE long port_test_and_set(volatile void* word);

/* Waiting */

/* One turn of a loop that waits for another thread, which may need the caller's processor. */
PORT_INLINE void port_spin(void);

/* Stays off the memory for about this long. */
PORT_INLINE void port_delay(long cycles);

/* An event is signalled once, and lives on the stack of the one thread that waits for it. The port
   defines the structure. */
typedef struct port_event port_event_t;

PORT_INLINE void port_event_init(port_event_t* event);
PORT_INLINE void port_event_wait(port_event_t* event);

/* False if the cycle `deadline` came first. The event can then still be waited for. */
PORT_INLINE bool port_event_wait_until(port_event_t* event, uint64_t deadline);

/* The event may be gone as soon as this begins to take effect. */
PORT_INLINE void port_event_signal(port_event_t* event);

PORT_INLINE uint64_t port_clock_hz(void);

/* Threads

   The port defines the entry point, _start. It gives each thread its thread-local data, with
   start/tls.h, and then calls __run_program on the first thread and __tnt_run on every other.

   PORT_LEAST_STACK is a size of stack that is enough for the runtime's own calls. */

/* The stack that a thread gets unless it asks for another size. */
PORT_INLINE size_t port_stack_size(void);

/* A place for a thread, with its descriptor; or NULL. `node` may be ANY_NODE. */
struct tnt_thread* __port_claim_thread(size_t stack_size, int node);

/* The new thread sees all that the caller has written. */
void __port_start_thread(struct tnt_thread* thread);

/* The thread must be past its last use of the descriptor, but need not have stopped. */
void __port_release_thread(struct tnt_thread* thread);

PORT_INLINE _Noreturn void port_stop_thread(void);

/* Memory

   Words that are PORT_LINE bytes apart share no cache line or bank. */

/* For what many threads share, as near to all of them as the machine has room for. */
void* __port_alloc_shared(size_t size);
void __port_free_shared(void* block);

/* The port also defines these parts of <tnt.h>, which describes them.

   In its include/hecaton/machine.h: tnt_cycles, TNT_SRAM, TNT_DRAM, TNT_SCRATCHPAD
   Who and where:  tnt_self, tnt_id, tnt_hardware_threads, tnt_node, tnt_nodes
   Barriers:       tnt_barrier_init, tnt_barrier_wait, tnt_barrier_elect, tnt_barrier_destroy
   Heaps:          tnt_sram_alloc, tnt_node_alloc, tnt_scratchpad_alloc, and the _free of each */

#include "port_inline.h"
