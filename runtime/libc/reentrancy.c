/* newlib keeps errno and its other hidden state in one structure per thread. It is too large for a
   scratchpad, and most threads never need it, so it comes from the heap at its first use. */
#include "libc/reentrancy.h"

#include <reent.h>
#include <stdlib.h>
#include <string.h>

#include "tnt/thread.h"

/* Flushes all streams. Weak, so that a program without stdio stays without. */
__attribute__((weak)) void _cleanup_r(struct _reent* thread);

void __libc_start(void) {
  tnt_self()->libc = _GLOBAL_REENT;
  /* newlib would set this only once the first thread itself had used a stream. */
  _GLOBAL_REENT->__cleanup = _cleanup_r;
}

struct _reent* __getreent(void) {
  struct tnt_thread* self = tnt_self();
  if (self->libc == NULL) {
    self->libc = _GLOBAL_REENT; /* for malloc, and for good if that fails */
    struct _reent* own = _malloc_r(_GLOBAL_REENT, sizeof *own);
    if (own != NULL) {
      _REENT_INIT_PTR(own);
      self->libc = own;
    }
  }
  return self->libc;
}

void __libc_end_thread(void) {
  struct tnt_thread* self = tnt_self();
  struct _reent* own = self->libc;
  if (own != NULL && own != _GLOBAL_REENT) {
    self->libc = _GLOBAL_REENT;
    own->__sdidinit = 0; /* the streams are not this thread's to flush */
    _reclaim_reent(own);
    _free_r(_GLOBAL_REENT, own);
  }
}
