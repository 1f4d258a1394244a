/* The queue of readers that come before a multiple-reader write (Zhu, Figures 5.10 and 5.11). */
#include <hecaton/ssb_rules.h>
#include <ssb.h>

#include "libc/fail.h"
#include "tnt/waiting.h"

/* On each reader's stack. The first reader's is the queue, whose `last` the others swap. */
struct reader {
  struct reader* volatile last;
  struct reader* volatile previous;
  port_event_t written;
};

static void wait_in(uint64_t* word, struct reader* queue) {
  struct reader self;
  self.last = &self;
  port_event_init(&self.written);
  self.previous = queue == NULL ? NULL : (struct reader*)port_swap(&queue->last, (long)&self);
  ssb_unlock_queue(word, &self);
  wait_for(&self.written, "a write to the word", word, NULL);
}

uint64_t ssb_read_many_wait(uint64_t* word) {
  for (;;) {
    uint64_t value = 0;
    const long status = ssb_read_many(word, &value);
    if (status == SSB_OK) {
      return value;
    }
    if (status != SSB_FAILED) {
      wait_in(word, (struct reader*)value);
    }
  }
}

void ssb_write_many_wait(uint64_t* word, uint64_t value, long readers) {
  if (readers < 0 || readers > SSB_MOST) {
    __fail("ssb_write_many_wait: an entry counts at most 255 readers");
  }
  port_release();
  long status = SSB_FAILED;
  while (status == SSB_FAILED) {
    status = ssb_write_many(word, value, readers);
  }
  struct reader* reader = status == SSB_OK ? NULL : ((struct reader*)status)->last;
  while (reader != NULL) {
    /* A reader's stack is its own again as soon as it is signalled. */
    struct reader* previous = reader->previous;
    port_event_signal(&reader->written);
    reader = previous;
  }
}
