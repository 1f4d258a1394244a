/* Create, join, suspend and awake: two threads take turns, and the idle one sleeps. */
#include <stdio.h>
#include <tnt.h>

enum { LETTERS = 3 };

static int mailbox;

static void* read_letters(void* sender) {
  long sum = 0;
  for (int i = 0; i < LETTERS; i++) {
    tnt_suspend();
    printf("thread %d received %d\n", tnt_id(), mailbox);
    sum += mailbox;
    tnt_awake(sender);
  }
  return (void*)sum;
}

int main(void) {
  tnt_thread_t reader = NULL;
  if (tnt_create(&reader, read_letters, tnt_self()) != 0) {
    return 1;
  }
  for (int i = 1; i <= LETTERS; i++) {
    mailbox = 10 * i;
    tnt_awake(reader);
    tnt_suspend();
  }
  void* sum = NULL;
  tnt_join(reader, &sum);
  printf("in all %ld\n", (long)sum);
  return 0;
}
