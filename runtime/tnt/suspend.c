#include "tnt/waiting.h"

enum { NO_PERMIT, PERMIT };

void tnt_suspend(void) {
  struct tnt_thread* self = tnt_self();
  port_event_t awoken;
  port_event_init(&awoken);
  if (port_compare_and_swap(&self->permit, NO_PERMIT, (long)&awoken) == NO_PERMIT) {
    wait_for(&awoken, "tnt_awake", NULL, NULL);
  }
  port_swap(&self->permit, NO_PERMIT);
}

void tnt_awake(tnt_thread_t thread) {
  port_release();
  const long permit = port_swap(&thread->permit, PERMIT);
  if (permit != NO_PERMIT && permit != PERMIT) {
    port_event_signal((port_event_t*)permit);
  }
}

void tnt_note_wait(const char* kind, const volatile void* object) {
  note_wait(kind, object, NULL);
}

void tnt_sleep(uint64_t cycles) {
  port_event_t never;
  port_event_init(&never);
  const uint64_t now = tnt_cycles();
  note_wait("time to pass", NULL, NULL);
  port_event_wait_until(&never, cycles < UINT64_MAX - now ? now + cycles : UINT64_MAX);
  note_no_wait();
}

uint64_t tnt_clock_hz(void) {
  return port_clock_hz();
}
