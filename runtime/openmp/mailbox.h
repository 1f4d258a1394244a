/* A word through which one message at a time reaches one thread, which sleeps until it does. */
#pragma once

#include "tnt/waiting.h"

/* 0, a message with its lowest bit set, or the address of the receiver's event. */
typedef volatile long mailbox_t;

/* `message` is even. All that the sender has written is there before it. */
static inline void mailbox_send(mailbox_t* box, long message) {
  port_release();
  port_event_t* receiver = (port_event_t*)port_swap(box, message | 1);
  if (receiver != NULL) {
    port_event_signal(receiver);
  }
}

static inline long mailbox_receive(mailbox_t* box, const char* awaited) {
  port_event_t delivered;
  port_event_init(&delivered);
  if (port_compare_and_swap(box, 0, (long)&delivered) == 0) {
    wait_for(&delivered, awaited, NULL, NULL);
  }
  return port_swap(box, 0) & ~1L;
}
