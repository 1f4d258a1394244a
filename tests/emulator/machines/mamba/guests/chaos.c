/* Threads that race through random steps, with no care for the result. The arguments are a seed and
   the number of threads. */
#include <mesh.h>
#include <sched.h>
#include <stdatomic.h>
#include <stdio.h>
#include <stdlib.h>
#include <tnt.h>

#ifdef __mamba__
#include "mamba.h"
#endif

enum { PLACES = 3, WORDS = 4 };

static uint64_t seed;
static volatile uint64_t* data[PLACES];
static volatile uint64_t* flags[PLACES];
static tnt_mutex_t mutex;

__attribute__((noinline)) static uint64_t patched(uint64_t value) {
  __asm__ volatile("daddiu %0, %0, 1" : "+r"(value));
  return value;
}

#ifdef __mamba__
static uint64_t count_exception(const volatile void* address) {
  return (uintptr_t)address;
}

static uint64_t use_presence(uint64_t random, volatile uint64_t* word) {
  uint64_t value = 0;
  switch (random % 12) {
    case 0:
      return (uint64_t)mamba_tac(word);
    case 1:
      return (uint64_t)mamba_tas(word);
    case 2:
      return mamba_vl(word, &value) + value;
    case 3:
      return mamba_ldnr(word, &value) + value;
    case 4:
      return *word;
    case 5:
      return *(volatile uint8_t*)word;
    case 6:
      *(volatile uint16_t*)word = 7;
      return 0;
    case 7:
      __asm__ volatile("ld $0, 0(%0)" : : "r"(word));
      return 0;
    default:
      *word = random;
      return 0;
  }
}
#else
static uint64_t use_presence(uint64_t random, volatile uint64_t* word) {
  sched_yield();
  return random + *word;
}
#endif

static uint64_t take_step(uint64_t random, uint64_t sum) {
  volatile uint64_t local[600];
  volatile uint64_t* word = &data[(random >> 8) % PLACES][(random >> 12) % WORDS];
  switch (random % 16) {
    case 0:
      return word[0] + word[512] + word[1024];
    case 1:
      for (int index = 0; index < 6; index++) {
        word[index * 512L / 3] = sum;
      }
      return 0;
    case 2:
      return atomic_fetch_add((volatile atomic_ulong*)word, sum);
    case 3:
      return sum / (random | 1);
    case 4:
      return tnt_cycles() + mesh_read_special(MESH_STEPS) + mesh_read_special(MESH_REGION_STEPS);
    case 5:
      tnt_sleep((random >> 16) % 3000);
      return 0;
    case 6:
      (sum % 2 ? tnt_region_begin : tnt_region_end)("region");
      return 0;
    case 7:
      tnt_mutex_lock(&mutex);
      *word += 1;
      tnt_mutex_unlock(&mutex);
      return 0;
    case 8:
      for (uint64_t index = 0; index < (random >> 16) % 600; index += 7) {
        local[index] = sum * index;
        sum += local[index];
      }
      return sum;
    case 9:
      /* A write into code, though it changes nothing. */
      *(volatile uint8_t*)patched = *(volatile uint8_t*)patched;
      return patched(sum);
    default:
      return use_presence(random >> 16, flags[(random >> 8) % PLACES]);
  }
}

static void race(int id, void* unused) {
  (void)unused;
  uint64_t state = (seed * 1000) + (uint64_t)id;
  uint64_t sum = 0;
  if (id == 1 && seed % 3 == 0) {
    mesh_profile_region(0, take_step, (char*)take_step + 400);
  }
  for (int step = 0; step < 60; step++) {
    state = (state * 6364136223846793005UL) + 1442695040888963407UL;
    sum += take_step(state >> 24, sum);
  }
  /* Lets most of those who wait go on. */
  for (int place = 0; place < PLACES; place++) {
    *flags[place] = sum;
  }
  data[0][0] += sum;
}

int main(int count, char** arguments) {
  (void)count;
  seed = strtoul(arguments[1], NULL, 10);
  for (int place = 0; place < PLACES; place++) {
    data[place] = tnt_node_alloc((int)(seed * place % tnt_nodes()), 20000);
    flags[place] = tnt_node_alloc((int)((seed + place) % tnt_nodes()), 8);
  }
#ifdef __mamba__
  mamba_on_read_exception(seed % 8 == 0 ? NULL : count_exception);
#endif
  tnt_parallel((int)strtol(arguments[2], NULL, 10), race, NULL);
  printf("%lx\n", data[0][0]);
  return 0;
}
