/* Placing and starting threads. Only memory limits their number. */
#include "libc/fail.h"
#include "libc/system_call.h"
#include "ports/mesh/node_heap.h"
#include "start/program.h"
#include "start/tls.h"

enum { FRAME_BYTES = 256, FIRST_TLS_ALIGNMENT = 4096 };

static volatile long placed;

int tnt_nodes(void) {
  return (int)mesh_read_special(MESH_NODES);
}

int tnt_node(void) {
  return (int)mesh_read_special(MESH_NODE);
}

int tnt_hardware_threads(void) {
  return tnt_nodes() * (int)mesh_read_special(MESH_CONTEXTS);
}

int tnt_id(void) {
  return (int)mesh_read_special(MESH_THREAD);
}

tnt_thread_t tnt_self(void) {
  return &this_place()->thread;
}

struct tnt_thread* __port_claim_thread(size_t stack_size, int node) {
  if (stack_size > mesh_read_special(MESH_MEMORY)) {
    return NULL;
  }
  if (node == ANY_NODE) {
    node = (int)((port_fetch_add(&placed, 1) + 1) % tnt_nodes());
  }
  const size_t alignment =
      __tls_layout.alignment > FRAME_BYTES ? __tls_layout.alignment : FRAME_BYTES;
  char* block = tnt_node_alloc(node, stack_size + MESH_TLS_OFFSET + alignment + __tls_layout.size);
  if (block == NULL) {
    return NULL;
  }
  const uintptr_t tls =
      ((uintptr_t)block + stack_size + MESH_TLS_OFFSET + alignment - 1) & -alignment;
  struct place* place = (struct place*)(tls - MESH_TLS_OFFSET);
  place->block = block;
  place->stack_limit = (uintptr_t)block;
  place->gone = false;
  place->own_blocks = NULL;
  place->frame[SP] = (uintptr_t)place;
  place->frame[MAMBA_FRAME_STATUS] = 0;
  return &place->thread;
}

void __port_release_thread(struct tnt_thread* thread) {
  struct place* place = place_of(thread);
  if (place->block != NULL) {
    __mesh_release_place(place);
  }
}

_Noreturn void __mesh_start_thread(void) {
  struct place* place = this_place();
  mesh_write_special(MESH_STACK_LIMIT, place->stack_limit);
  tls_create((char*)place + MESH_TLS_OFFSET);
  __tnt_run(&place->thread);
}

/* The machine has put the first thread's frame right before the heap. */
_Noreturn void __mesh_start_program(long* arguments) {
  struct place* place = this_place();
  char* tls = (char*)place + MESH_TLS_OFFSET;
  const long end = (long)(tls + __tls_layout.size);
  place->stack_limit = mesh_read_special(MESH_STACK_LIMIT);
  __mesh_adopt_first_thread(place);
  if (__tls_layout.alignment > FIRST_TLS_ALIGNMENT || system_call(CALL_BRK, end, 0, 0) != end) {
    __fail("the thread-local data are too large, or aligned to more than 4096 bytes");
  }
  tls_create(tls);
  __run_program(arguments);
}
