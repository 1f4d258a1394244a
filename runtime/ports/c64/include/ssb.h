/* The Synchronization State Buffer: locks and full/empty states on any aligned 8-byte word.
   Including this header links the handler that takes over when a buffer is full. */
#pragma once

#include <c64.h>
#include <tnt.h>

__asm__(".globl __ssb_install_handler");

/* Single attempts. Each returns SSB_OK, which is 0, on success, and leaves *value alone if it
   has nothing to put there. Unless said otherwise, the only other status is SSB_FAILED. */

#define SSB_READING(name, mnemonic, also)                                                         \
  C64_INLINE long name(uint64_t* word, uint64_t* value) {                                         \
    long status;                                                                                  \
    uint64_t data;                                                                                \
    __asm__ volatile(mnemonic " %0, %1, (%2)" : "=r"(status), "=r"(data) : "r"(word) : "memory"); \
    if (status == SSB_OK || status == (also)) {                                                   \
      *value = data;                                                                              \
    }                                                                                             \
    return status;                                                                                \
  }

#define SSB_WRITING(name, mnemonic)                                                               \
  C64_INLINE long name(uint64_t* word, uint64_t value) {                                          \
    long status;                                                                                  \
    __asm__ volatile(mnemonic " %0, %1, (%2)" : "=r"(status) : "r"(value), "r"(word) : "memory"); \
    return status;                                                                                \
  }

/* long ssb_wlock(uint64_t *word, uint64_t *value), and ssb_rlock alike: lock the word and read it.
   Locks nest, and the only reader can take the write lock too. Against another thread's write lock
   the status is how many attempts have failed on it, from 1 to 255. */
SSB_READING(ssb_wlock, "swlock_l", SSB_OK)
SSB_READING(ssb_rlock, "srlock_l", SSB_OK)

/* A fault if the caller does not hold the word. */
C64_INLINE void ssb_unlock(uint64_t* word) {
  __asm__ volatile("sunlock (%0)" : : "r"(word) : "memory");
}

C64_INLINE long ssb_try_unlock(uint64_t* word) {
  long status;
  __asm__ volatile("sunlock_r %0, (%1)" : "=r"(status) : "r"(word) : "memory");
  return status;
}

/* One writer and one reader, who polls.
   long ssb_write1(uint64_t *word, uint64_t value) fills an empty word, and
   long ssb_read1(uint64_t *word, uint64_t *value) empties a full one. */
SSB_WRITING(ssb_write1, "sswsr_w1")
SSB_READING(ssb_read1, "sswsr_r1", SSB_OK)

/* One writer and one reader, who sleeps. ssb_read2 of an empty word returns SSB_WAIT; ssb_write2
   then succeeds with the reader's unit plus 1, for the writer to wake. */
SSB_WRITING(ssb_write2, "sswsr_w2")
SSB_READING(ssb_read2, "sswsr_r2", SSB_OK)

/* One writer and up to 255 readers. An early reader gets SSB_START_QUEUE, or SSB_JOIN_QUEUE with
   the queue in *value; it lists itself, and calls ssb_unlock_queue. A write that finds a queue
   succeeds with the queue's address, for the writer to wake. */
SSB_READING(ssb_read_many, "sswmr_r", SSB_JOIN_QUEUE)

C64_INLINE long ssb_write_many(uint64_t* word, uint64_t value, long readers) {
  long status;
  __asm__ volatile("sswmr_w %0, %1, %2, (%3)"
                   : "=r"(status)
                   : "r"(value), "r"(readers), "r"(word)
                   : "memory");
  return status;
}

C64_INLINE void ssb_unlock_queue(uint64_t* word, void* queue) {
  __asm__ volatile("sswmr_ul %0, (%1)" : : "r"(queue), "r"(word) : "memory");
}

/* Blocking wrappers. Those that read return the value. Those that write first wait for the
   caller's accesses, which an attempt or an unlock can overtake if they go to another's stack. */

/* The failure count says how many want the word, so the pause grows with it. */
C64_INLINE void ssb_back_off(long status) {
  for (long left = 4 * status; left > 0; left--) {
    __asm__ volatile("");
  }
}

C64_INLINE uint64_t ssb_wlock_wait(uint64_t* word) {
  uint64_t value = 0;
  for (long status; (status = ssb_wlock(word, &value)) != SSB_OK;) {
    ssb_back_off(status);
  }
  return value;
}

C64_INLINE uint64_t ssb_rlock_wait(uint64_t* word) {
  uint64_t value = 0;
  for (long status; (status = ssb_rlock(word, &value)) != SSB_OK;) {
    ssb_back_off(status);
  }
  return value;
}

C64_INLINE void ssb_write1_wait(uint64_t* word, uint64_t value) {
  c64_fence();
  while (ssb_write1(word, value) != SSB_OK) {
  }
}

C64_INLINE uint64_t ssb_read1_wait(uint64_t* word) {
  uint64_t value = 0;
  while (ssb_read1(word, &value) != SSB_OK) {
  }
  return value;
}

C64_INLINE void ssb_write2_wait(uint64_t* word, uint64_t value) {
  c64_fence();
  long status;
  while ((status = ssb_write2(word, value)) == SSB_FAILED) {
  }
  if (status != SSB_OK) {
    c64_wake((int)status - 1);
  }
}

C64_INLINE uint64_t ssb_read2_wait(uint64_t* word) {
  uint64_t value = 0;
  for (long status; (status = ssb_read2(word, &value)) != SSB_OK;) {
    if (status == SSB_WAIT) {
      tnt_note_wait("a write to the word", word);
      c64_sleep();
      tnt_note_wait(NULL, NULL);
    }
  }
  return value;
}

/* Each of `readers` reads must come from ssb_read_many_wait. Early readers sleep. */
void ssb_write_many_wait(uint64_t* word, uint64_t value, long readers);
uint64_t ssb_read_many_wait(uint64_t* word);
