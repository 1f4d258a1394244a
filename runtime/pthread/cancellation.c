/* No thread is ever cancelled, so these only remember what they were told. */
#include <errno.h>
#include <pthread.h>

static _Thread_local int current_state = PTHREAD_CANCEL_ENABLE;
static _Thread_local int current_type = PTHREAD_CANCEL_DEFERRED;

static int exchange(int* setting, int value, int* old) {
  if (value != 0 && value != 1) {
    return EINVAL;
  }
  if (old != NULL) {
    *old = *setting;
  }
  *setting = value;
  return 0;
}

int pthread_setcancelstate(int state, int* old) {
  return exchange(&current_state, state, old);
}

int pthread_setcanceltype(int type, int* old) {
  return exchange(&current_type, type, old);
}

void pthread_testcancel(void) {}
