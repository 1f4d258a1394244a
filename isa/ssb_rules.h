/* What each instruction does to an entry of the Synchronization State Buffer (Zhu, section 5.6).
   This is C, because the memory controllers and the guest's overflow handler must agree. */
#pragma once

#include "abi/ssb.h"

enum ssb_state {
  SSB_NONE,
  SSB_WLOCK,
  SSB_RLOCK,
  SSB_WRLOCK,
  SSB_SR1,
  SSB_SR2,
  SSB_MRF,
  SSB_MRL,
  SSB_MRQ,
  SSB_MRQL,
};

enum { SSB_MOST = 255 };

/* In a register, the fields take 8, 8 and 16 bits from the bottom. */
struct ssb_entry {
  unsigned state;
  unsigned count;
  /* The owner or the waiting reader. Under RLOCK, the XOR of the readers: at a count of 1 it
     names the one that is left. */
  unsigned thread;
};

/* What is done with the word in memory. */
enum ssb_use {
  SSB_LEAVES,
  SSB_READS,
  SSB_WRITES,
  SSB_EXCHANGES, /* writes, and the old word is the status */
};

struct ssb_result {
  struct ssb_entry entry;
  long status;
  enum ssb_use use;
};

static inline unsigned ssb_pack(struct ssb_entry entry) {
  return entry.state | entry.count << 8 | entry.thread << 16;
}

static inline struct ssb_entry ssb_unpack(unsigned bits) {
  const struct ssb_entry entry = {bits & 0xff, bits >> 8 & 0xff, bits >> 16};
  return entry;
}

static inline struct ssb_result ssb_reply(unsigned state, unsigned count, unsigned thread,
                                          long status, enum ssb_use use) {
  const struct ssb_result result = {{state, count, thread}, status, use};
  return result;
}

static inline struct ssb_result ssb_failure(struct ssb_entry entry) {
  return ssb_reply(entry.state, entry.count, entry.thread, SSB_FAILED, SSB_LEAVES);
}

/* Succeeds, and leaves `state` with this count, or no entry if the count is 0. */
static inline struct ssb_result ssb_counting(unsigned state, unsigned count, unsigned thread,
                                             enum ssb_use use) {
  return count == 0 ? ssb_reply(SSB_NONE, 0, 0, SSB_OK, use)
                    : ssb_reply(state, count, thread, SSB_OK, use);
}

static inline struct ssb_result ssb_lock_rule(struct ssb_entry entry, unsigned thread,
                                              unsigned wanted) {
  const unsigned more = entry.count + 1;
  if (entry.state == SSB_NONE) {
    return ssb_reply(wanted, wanted == SSB_RLOCK ? 1 : 0, thread, SSB_OK, SSB_READS);
  }
  if (entry.state == SSB_WLOCK && entry.thread != thread) {
    const unsigned failures = more > SSB_MOST ? entry.count : more;
    return ssb_reply(SSB_WLOCK, failures, entry.thread, failures, SSB_LEAVES);
  }
  if (entry.state == SSB_WLOCK || (entry.state == SSB_RLOCK && wanted == SSB_WLOCK &&
                                   entry.count == 1 && entry.thread == thread)) {
    return ssb_counting(SSB_WRLOCK, 2, thread, SSB_READS);
  }
  if (more <= SSB_MOST && entry.state == SSB_WRLOCK && entry.thread == thread) {
    return ssb_counting(SSB_WRLOCK, more, thread, SSB_READS);
  }
  if (more <= SSB_MOST && entry.state == SSB_RLOCK && wanted == SSB_RLOCK) {
    return ssb_counting(SSB_RLOCK, more, entry.thread ^ thread, SSB_READS);
  }
  return ssb_failure(entry);
}

static inline struct ssb_result ssb_unlock_rule(struct ssb_entry entry, unsigned thread) {
  if (entry.state == SSB_RLOCK) {
    return ssb_counting(SSB_RLOCK, entry.count - 1, entry.thread ^ thread, SSB_LEAVES);
  }
  if ((entry.state == SSB_WLOCK || entry.state == SSB_WRLOCK) && entry.thread == thread) {
    return ssb_counting(SSB_WRLOCK, entry.state == SSB_WLOCK ? 0 : entry.count - 1, thread,
                        SSB_LEAVES);
  }
  return ssb_failure(entry);
}

static inline struct ssb_result ssb_write2_rule(struct ssb_entry entry) {
  if (entry.state == SSB_NONE) {
    return ssb_reply(SSB_SR2, 0, 0, SSB_OK, SSB_WRITES);
  }
  if (entry.state == SSB_SR2 && entry.count == 1) {
    return ssb_reply(SSB_SR2, 0, 0, (long)entry.thread + 1, SSB_WRITES);
  }
  return ssb_failure(entry);
}

static inline struct ssb_result ssb_read2_rule(struct ssb_entry entry, unsigned thread) {
  if (entry.state == SSB_SR2 && entry.count == 0) {
    return ssb_reply(SSB_NONE, 0, 0, SSB_OK, SSB_READS);
  }
  if (entry.state == SSB_NONE || (entry.state == SSB_SR2 && entry.thread == thread)) {
    return ssb_reply(SSB_SR2, 1, thread, SSB_WAIT, SSB_LEAVES);
  }
  return ssb_failure(entry);
}

static inline struct ssb_result ssb_write_many_rule(struct ssb_entry entry, unsigned long readers) {
  if (readers <= SSB_MOST && (entry.state == SSB_NONE || entry.state == SSB_MRQ)) {
    return ssb_counting(SSB_MRF, (unsigned)readers, 0,
                        entry.state == SSB_MRQ ? SSB_EXCHANGES : SSB_WRITES);
  }
  return ssb_failure(entry);
}

static inline struct ssb_result ssb_read_many_rule(struct ssb_entry entry) {
  if (entry.state == SSB_MRF) {
    return ssb_counting(SSB_MRF, entry.count - 1, 0, SSB_READS);
  }
  if (entry.state == SSB_NONE) {
    return ssb_reply(SSB_MRL, 0, 0, SSB_START_QUEUE, SSB_LEAVES);
  }
  if ((entry.state == SSB_MRQ || entry.state == SSB_MRQL) && entry.count < SSB_MOST) {
    return ssb_reply(SSB_MRQL, entry.count + 1, 0, SSB_JOIN_QUEUE, SSB_READS);
  }
  return ssb_failure(entry);
}

static inline struct ssb_result ssb_unlock_queue_rule(struct ssb_entry entry) {
  if (entry.state == SSB_MRL) {
    return ssb_reply(SSB_MRQ, 0, 0, SSB_OK, SSB_WRITES);
  }
  if (entry.state == SSB_MRQL) {
    return ssb_reply(entry.count == 1 ? SSB_MRQ : SSB_MRQL, entry.count - 1, 0, SSB_OK, SSB_LEAVES);
  }
  return ssb_failure(entry);
}

/* `instruction` is an SSB_DO_ number, and `readers` the count that `sswmr_w` gives. */
static inline struct ssb_result ssb_apply(unsigned instruction, struct ssb_entry entry,
                                          unsigned thread, unsigned long readers) {
  switch (instruction) {
    case SSB_DO_WLOCK:
      return ssb_lock_rule(entry, thread, SSB_WLOCK);
    case SSB_DO_RLOCK:
      return ssb_lock_rule(entry, thread, SSB_RLOCK);
    case SSB_DO_UNLOCK:
    case SSB_DO_TRY_UNLOCK:
      return ssb_unlock_rule(entry, thread);
    case SSB_DO_WRITE1:
      return entry.state == SSB_NONE ? ssb_reply(SSB_SR1, 0, 0, SSB_OK, SSB_WRITES)
                                     : ssb_failure(entry);
    case SSB_DO_READ1:
      return entry.state == SSB_SR1 ? ssb_reply(SSB_NONE, 0, 0, SSB_OK, SSB_READS)
                                    : ssb_failure(entry);
    case SSB_DO_WRITE2:
      return ssb_write2_rule(entry);
    case SSB_DO_READ2:
      return ssb_read2_rule(entry, thread);
    case SSB_DO_WRITE_MANY:
      return ssb_write_many_rule(entry, readers);
    case SSB_DO_READ_MANY:
      return ssb_read_many_rule(entry);
    default:
      return ssb_unlock_queue_rule(entry);
  }
}
