/* Tells deadlock reports and debuggers what a thread waits for. */
#pragma once

#include "port.h"
#include "tnt/thread.h"

/* `holder` is the word in which the object names the thread that has it, if it does. */
static inline void note_wait(const char* kind, const volatile void* object,
                             const volatile tnt_thread_t* holder) {
  struct tnt_thread* self = tnt_self();
  self->awaited = object;
  self->awaited_holder = holder;
  self->awaited_kind = kind;
}

static inline void note_no_wait(void) {
  tnt_self()->awaited_kind = NULL;
}

static inline void wait_for(port_event_t* event, const char* kind, const volatile void* object,
                            const volatile tnt_thread_t* holder) {
  note_wait(kind, object, holder);
  port_event_wait(event);
  note_no_wait();
}
