/* Read exceptions, handled in C. */
#include <stddef.h>

#include "ports/mesh/place.h"

void __mamba_exception_entry(void);

static mamba_handler_t* volatile installed;

void mamba_on_read_exception(mamba_handler_t* handler) {
  if (handler != NULL) {
    installed = handler;
  }
  mesh_write_special(MESH_HANDLER, handler != NULL ? __mamba_exception_entry : NULL);
}

/* `registers` are the thread's, and `number` is the one that the load was for. */
void __mamba_dispatch_exception(uint64_t* registers, long number, const void* address) {
  registers[number] = installed(address);
}
