/* Presence bits: a chain of threads, one to a prime, joined by FIFOs that never poll.
   hecaton run --machine mamba sieve.c */
#include <mamba.h>
#include <stdio.h>
#include <tnt.h>

enum { LIMIT = 1000, SLOTS = 8, END = 0 };

static void* sift(void* input);

/* Returns how many primes the rest of the chain found. `next` gives the numbers to send it. */
static long feed_new_stage(uint64_t (*next)(void*, uint64_t), void* source, uint64_t prime) {
  uint64_t slots[SLOTS];
  mamba_fifo_t output;
  tnt_thread_t stage;
  void* found = NULL;
  mamba_fifo_init(&output, slots, SLOTS);
  tnt_create(&stage, sift, &output);
  uint64_t number = END;
  do {
    number = next(source, prime);
    mamba_fifo_put(&output, number);
  } while (number != END);
  tnt_join(stage, &found);
  mamba_fifo_destroy(&output);
  return (long)found;
}

static uint64_t next_survivor(void* input, uint64_t prime) {
  uint64_t number = mamba_fifo_take(input);
  while (number != END && number % prime == 0) {
    number = mamba_fifo_take(input);
  }
  return number;
}

/* The first number to reach a stage is a prime. */
static void* sift(void* input) {
  const uint64_t prime = mamba_fifo_take(input);
  return (void*)(prime == END ? 0 : 1 + feed_new_stage(next_survivor, input, prime));
}

static uint64_t next_number(void* last, uint64_t limit) {
  return ++*(uint64_t*)last < limit ? *(uint64_t*)last : END;
}

int main(void) {
  uint64_t last = 1;
  printf("%ld primes below %d\n", feed_new_stage(next_number, &last, LIMIT), LIMIT);
  return 0;
}
