/* Mamba's presence bits from C, and Chadwick's primitives on them. Leave no word empty when its
   memory is freed or its function returns: the next load of it would wait. */
#pragma once

#include <mesh.h>

/* The instructions */

/* These empty or fill a word, and return whether it was present. A read exception if a thread
   waits on it. */

MESH_INLINE int mamba_tac(volatile uint64_t* word) {
  int present;
  __asm__ volatile("tac %0, (%1)" : "=r"(present) : "r"(word) : "memory");
  return present;
}

MESH_INLINE int mamba_tas(volatile uint64_t* word) {
  int present;
  __asm__ volatile("tas %0, (%1)" : "=r"(present) : "r"(word) : "memory");
  return present;
}

#define MAMBA_CHECKED_LOAD(name, mnemonic)                          \
  MESH_INLINE bool name(volatile uint64_t* word, uint64_t* value) { \
    uint64_t data;                                                  \
    long excepted;                                                  \
    __asm__ volatile(mnemonic " %0, (%2); mfesw %1, %0"             \
                     : "=r"(data), "=r"(excepted)                   \
                     : "r"(word)                                    \
                     : "memory");                                   \
    if (!excepted) {                                                \
      *value = data;                                                \
    }                                                               \
    return !excepted;                                               \
  }

/* bool mamba_vl(volatile uint64_t *word, uint64_t *value) takes the value and leaves the word
   empty; false if it was empty. mamba_ldnr waits for the value; false if another thread does. */
MAMBA_CHECKED_LOAD(mamba_vl, "vl")
MAMBA_CHECKED_LOAD(mamba_ldnr, "ldnr")

/* A store that queues the word's frame if it makes that wholly present. */
MESH_INLINE void mamba_sda(volatile uint64_t* word, uint64_t value) {
  __asm__ volatile("sda %0, (%1)" : : "r"(value), "r"(word) : "memory");
}

/* Fills the 256 words of the aligned 2 KiB that hold `address`, and wakes nobody. */
MESH_INLINE void mamba_set_line(volatile void* address) {
  __asm__ volatile("setline (%0)" : : "r"(address) : "memory");
}

/* The caller's activation frame. */
MESH_INLINE void* mamba_myaf(void) {
  void* frame;
  __asm__ volatile("myaf %0, 0" : "=r"(frame));
  return frame;
}

/* In cycle `at`, stores 0 to `word` if that is empty. The word must be on the caller's node. A
   thread has one alarm, and NULL cancels it. */
MESH_INLINE void mamba_alarm(volatile uint64_t* word, uint64_t at) {
  __asm__ volatile("alarm %0, %1" : : "r"(word), "r"(at) : "memory");
}

/* Read exceptions. The handler is called in the thread that loaded, once its other loads are back,
   and cannot be swapped out. What it returns goes into the load's register as it is, whatever the
   load's size. NULL makes them faults, as are the handler's own. */
typedef uint64_t mamba_handler_t(const volatile void* address);
void mamba_on_read_exception(mamba_handler_t* handler);

/* Acquiring a location: an empty word is a locked one. */

MESH_INLINE uint64_t mamba_acquire(volatile uint64_t* word) {
  uint64_t value = 0;
  while (!mamba_vl(word, &value)) {
  }
  return value;
}

/* Comes after all that the caller has done. */
MESH_INLINE void mamba_release(volatile uint64_t* word, uint64_t value) {
  mesh_fence();
  *word = value;
}

/* Waiting on a word. Prepare it before the notifier can know of it, or a notice can be lost. */

MESH_INLINE void mamba_prepare(volatile uint64_t* word) {
  mamba_tac(word);
  mesh_fence();
}

MESH_INLINE uint64_t mamba_wait(volatile uint64_t* word) {
  uint64_t value;
  __asm__ volatile("ld %0, 0(%1); move %0, %0" : "=r"(value) : "r"(word) : "memory");
  return value;
}

MESH_INLINE void mamba_notify(volatile uint64_t* word, uint64_t value) {
  mamba_release(word, value);
}

/* Notify chains. All zeros is a free lock. A node is the caller's, best on its stack. */

typedef struct mamba_node {
  volatile uint64_t wait_word;
  struct mamba_node* volatile next;
} mamba_node_t;

typedef struct {
  volatile uint64_t tail;
} mamba_lock_t;

void mamba_lock(mamba_lock_t* lock, mamba_node_t* node);
void mamba_unlock(mamba_lock_t* lock, mamba_node_t* node);

typedef struct {
  volatile uint64_t head;
  long threads;
  volatile long waiting;
} mamba_barrier_t;

void mamba_barrier_init(mamba_barrier_t* barrier, int threads);
/* True in the last thread to arrive. */
bool mamba_barrier_wait(mamba_barrier_t* barrier);

/* A value with one producer and any number of consumers. mamba_value_init empties it, again too. */
typedef struct {
  volatile uint64_t word;
  volatile uint64_t head;
} mamba_value_t;

void mamba_value_init(mamba_value_t* value);
void mamba_value_produce(mamba_value_t* value, uint64_t data);
uint64_t mamba_value_consume(mamba_value_t* value);

/* A FIFO from one producer to one consumer, neither of which polls. */
typedef struct {
  volatile uint64_t* slots;
  uint64_t size;
  volatile uint64_t written;
  volatile uint64_t read;
  volatile uint64_t room;
} mamba_fifo_t;

/* `size` is a power of two. mamba_fifo_destroy makes the slots ordinary memory again. */
void mamba_fifo_init(mamba_fifo_t* fifo, uint64_t* slots, uint64_t size);
void mamba_fifo_destroy(mamba_fifo_t* fifo);
void mamba_fifo_put(mamba_fifo_t* fifo, uint64_t value);
/* The report's: the value may arrive before the caller's earlier stores to other nodes. */
void mamba_fifo_put_relaxed(mamba_fifo_t* fifo, uint64_t value);
uint64_t mamba_fifo_take(mamba_fifo_t* fifo);
