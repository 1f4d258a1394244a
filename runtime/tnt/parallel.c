#include "libc/fail.h"
#include "tnt/thread.h"

/* The body travels in the descriptor, so that a team does not crowd its leader's stack. */
static void* run_member(void* argument) {
  const struct tnt_thread* self = tnt_self();
  self->team_body((int)self->rank, argument);
  return NULL;
}

void tnt_parallel(int n, void (*body)(int id, void* argument), void* argument) {
  struct tnt_thread* team = NULL;
  struct tnt_thread** last = &team;
  for (int id = 1; id < n; id++) {
    struct tnt_thread* member =
        __tnt_claim(run_member, argument, 0, (tnt_node() + id) % tnt_nodes());
    if (member == NULL) {
      __fail("tnt_parallel: the machine has no room for that many threads");
    }
    member->team_body = body;
    member->rank = id;
    *last = member;
    last = &member->teammate;
    __tnt_start(member);
  }
  if (n > 0) {
    body(0, argument);
  }
  while (team != NULL) {
    struct tnt_thread* member = team;
    team = member->teammate;
    tnt_join(member, NULL);
  }
}
