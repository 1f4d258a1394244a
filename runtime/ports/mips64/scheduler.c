/* The comparison system's scheduler (Chadwick, section 6.2.1): a ready queue for each node, under a
   spin lock, served round robin. Unlike the report's, it also lets threads block. */
#include "libc/fail.h"
#include "ports/mesh/place.h"

#define FOR_EVER UINT64_MAX

/* What a thread asks for with `svc`, in $a0. Any other value is the event to wait for. */
enum { YIELD, END };

struct scheduler {
  volatile uint64_t locked;
  struct place* volatile first;
  struct place* last;
  /* Threads with a deadline, soonest first. */
  struct place* sleepers;
  long threads;
  /* Unused slots of the thread table: those from `fresh` on, and a list. */
  long fresh;
  long spare;
};

_Static_assert(offsetof(struct place, next_pc) == 256 && offsetof(struct place, stack_limit) == 264,
               "switch.S knows these");

enum { PAUSE_BITS = 5 };

void __mips64_switch(void);

static struct scheduler* scheduler_at(uintptr_t address) {
  return (struct scheduler*)((address >> MESH_NODE_BITS << MESH_NODE_BITS) + NODE_SCHEDULER);
}

static volatile uint64_t* word_of(struct scheduler* node, uintptr_t offset) {
  return (volatile uint64_t*)((uintptr_t)node - NODE_SCHEDULER + offset);
}

/* The pause is random, or contexts that yield in step could keep the same one out for ever. */
static void lock(struct scheduler* node) {
  while (mips64_cas(&node->locked, false, true)) {
    const uint64_t now = tnt_cycles();
    port_delay((long)(now * now * UINT64_C(0x9e3779b97f4a7c15) >> (64 - PAUSE_BITS)));
  }
}

/* All that the lock guards is on its node, and so is in order. */
static void unlock(struct scheduler* node) {
  __asm__ volatile("" : : : "memory");
  node->locked = false;
}

/* For threads: one that was interrupted with the lock would leave the scheduler spinning. */
static void enter(struct scheduler* node) {
  mesh_fence();
  mesh_write_special(MESH_MASKED, true);
  lock(node);
}

static void leave(struct scheduler* node) {
  unlock(node);
  mesh_write_special(MESH_MASKED, false);
}

static void enqueue(struct scheduler* node, struct place* place) {
  place->next = NULL;
  if (node->first == NULL) {
    node->first = place;
  } else {
    node->last->next = place;
  }
  node->last = place;
}

static void wake_a_context(struct scheduler* node) {
  *word_of(node, MESH_WAKE_PORT) = 0;
}

static void count_threads(struct scheduler* node, long change) {
  node->threads += change;
  *word_of(node, MESH_PREEMPT_PORT) = node->threads > (long)mesh_read_special(MESH_CONTEXTS);
}

/* A spare slot holds twice the next spare one's number plus 1, which no frame's address can be. */
static void add_thread(struct scheduler* node, struct place* place) {
  volatile uint64_t* table = word_of(node, MESH_THREAD_TABLE);
  const long slot = node->spare != 0 ? node->spare / 2 : node->fresh++;
  if (node->spare != 0) {
    node->spare = (long)table[slot];
  } else if (slot == MESH_TABLE_SLOTS) {
    __fail("a node's thread table is full");
  }
  table[slot] = (uintptr_t)place;
  place->id = (slot * (long)mesh_read_special(MESH_NODES)) + mesh_home(place);
  count_threads(node, 1);
}

static void remove_thread(struct scheduler* node, struct place* place) {
  const long slot = place->id / (long)mesh_read_special(MESH_NODES);
  word_of(node, MESH_THREAD_TABLE)[slot] = (uint64_t)node->spare;
  node->spare = (2 * slot) + 1;
  count_threads(node, -1);
  place->gone = true;
}

static struct place** sleeper_link(struct scheduler* node, const struct place* place) {
  struct place** link = &node->sleepers;
  while (*link != NULL && *link != place && (*link)->deadline <= place->deadline) {
    link = &(*link)->next;
  }
  return link;
}

static void block(struct scheduler* node, struct place* place, port_event_t* event) {
  event->waiter = place;
  place->event = event;
  if (place->deadline != FOR_EVER) {
    struct place** link = sleeper_link(node, place);
    place->next = *link;
    *link = place;
  }
}

static void unblock(struct scheduler* node, struct place* place) {
  if (place->deadline != FOR_EVER) {
    *sleeper_link(node, place) = place->next;
  }
  ((port_event_t*)place->event)->waiter = NULL;
  enqueue(node, place);
  wake_a_context(node);
}

static void put_away(struct scheduler* node, struct place* place) {
  const bool called = mesh_read_special(MESH_CAUSE) == HECATON_CAUSE_SUPERVISOR_CALL;
  const uint64_t request = called ? place->frame[A0] : YIELD;
  if (request == END) {
    mesh_write_special(MESH_LEAVE, MESH_LEFT_ENDED);
    remove_thread(node, place);
  } else if (request == YIELD || ((port_event_t*)request)->signalled) {
    mesh_write_special(MESH_LEAVE, MESH_LEFT_READY);
    enqueue(node, place);
  } else {
    mesh_write_special(MESH_LEAVE, MESH_LEFT_BLOCKED);
    block(node, place, (port_event_t*)request);
  }
}

/* Called with the thread that has just been saved, if any. */
struct place* __mips64_schedule(struct place* saved) {
  struct scheduler* node = scheduler_at((uintptr_t)__builtin_frame_address(0));
  mesh_fence();
  lock(node);
  if (saved != NULL) {
    put_away(node, saved);
  }
  for (;;) {
    while (node->sleepers != NULL && node->sleepers->deadline <= tnt_cycles()) {
      unblock(node, node->sleepers);
    }
    struct place* next = node->first;
    const uint64_t deadline = node->sleepers != NULL ? node->sleepers->deadline : FOR_EVER;
    if (next != NULL) {
      node->first = next->next;
      mesh_write_special(MESH_THREAD, next->id);
      /* This may have been the context that watched the deadline. */
      if (deadline != FOR_EVER) {
        wake_a_context(node);
      }
      unlock(node);
      return next;
    }
    unlock(node);
    const uint64_t now = tnt_cycles();
    if (deadline == FOR_EVER) {
      __asm__ volatile("sleep" : : : "memory");
    } else if (deadline > now) {
      __asm__ volatile("sleepfor %0" : : "r"(deadline - now) : "memory");
    }
    lock(node);
  }
}

static void ask_scheduler(uintptr_t request) {
  register uintptr_t argument __asm__("$4") = request;
  __asm__ volatile("svc" : : "r"(argument) : "memory");
}

void mips64_yield(void) {
  if (scheduler_at((uintptr_t)this_place())->first != NULL) {
    ask_scheduler(YIELD);
  }
}

bool __mips64_event_wait(port_event_t* event, uint64_t deadline) {
  this_place()->deadline = deadline;
  if (!event->signalled) {
    ask_scheduler((uintptr_t)event);
  }
  return event->signalled;
}

void __mips64_event_signal(port_event_t* event) {
  struct scheduler* node = scheduler_at((uintptr_t)event);
  enter(node);
  struct place* waiter = event->waiter;
  if (waiter != NULL) {
    unblock(node, waiter);
  }
  event->signalled = true;
  leave(node);
}

void __port_start_thread(struct tnt_thread* thread) {
  struct place* place = place_of(thread);
  struct scheduler* node = scheduler_at((uintptr_t)place);
  place->frame[MAMBA_FRAME_PC] = (uintptr_t)__mesh_thread_entry;
  place->next_pc = (uintptr_t)__mesh_thread_entry + 4;
  enter(node);
  add_thread(node, place);
  enqueue(node, place);
  wake_a_context(node);
  leave(node);
}

void __mesh_stop_thread(void) {
  ask_scheduler(END);
  __builtin_unreachable();
}

void __mesh_adopt_first_thread(struct place* place) {
  add_thread(scheduler_at((uintptr_t)place), place);
  mesh_write_special(MESH_HANDLER, __mips64_switch);
  mesh_write_special(MESH_MASKED, false);
}
