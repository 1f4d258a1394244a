/* Counts SIZE times ROUNDS random keys in a chained hash table, with a mutex for each bucket. */
#include "team.h"

struct entry {
  struct entry* next;
  uint64_t key;
  long count;
};

struct bucket {
  pthread_mutex_t mutex;
  struct entry* first;
};

static struct bucket* buckets;

static long bucket_count(void) {
  return (size / 4) + 1;
}

static void count_key(uint64_t key) {
  struct bucket* bucket = &buckets[hash(key) % (uint64_t)bucket_count()];
  pthread_mutex_lock(&bucket->mutex);
  struct entry* entry = bucket->first;
  while (entry != NULL && entry->key != key) {
    entry = entry->next;
  }
  if (entry == NULL) {
    entry = allocate(1, sizeof *entry);
    *entry = (struct entry){bucket->first, key, 0};
    bucket->first = entry;
  }
  entry->count++;
  pthread_mutex_unlock(&bucket->mutex);
}

static void* work(void* argument) {
  const long id = (long)argument;
  for (long i = share(id, size * rounds); i < share(id + 1, size * rounds); i++) {
    count_key(hash((uint64_t)i) % (uint64_t)size);
  }
  return NULL;
}

int main(int count, char** words) {
  read_arguments(count, words);
  buckets = allocate(bucket_count(), sizeof *buckets);
  for (long i = 0; i < bucket_count(); i++) {
    pthread_mutex_init(&buckets[i].mutex, NULL);
  }
  run_team(work);
  uint64_t checksum = 0;
  for (long i = 0; i < bucket_count(); i++) {
    for (const struct entry* entry = buckets[i].first; entry != NULL; entry = entry->next) {
      checksum += entry->key * (uint64_t)entry->count;
    }
  }
  printf("%" PRIu64 "\n", checksum);
  return 0;
}
