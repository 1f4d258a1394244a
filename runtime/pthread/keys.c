/* A key is a slot and that slot's generation, so that a deleted key's values belong to nobody. */
#include <errno.h>
#include <pthread.h>
#include <stdlib.h>

#include "tnt/thread.h"

struct slot {
  bool in_use;
  pthread_key_t key;
  void (*destructor)(void*);
};

struct value {
  pthread_key_t key;
  void* data;
};

static tnt_mutex_t slots_mutex;
static struct slot slots[PTHREAD_KEYS_MAX];
static _Thread_local struct value* values;

static bool is_live(pthread_key_t key) {
  const struct slot* slot = &slots[key % PTHREAD_KEYS_MAX];
  return slot->in_use && slot->key == key;
}

int pthread_key_create(pthread_key_t* key, void (*destructor)(void*)) {
  int status = EAGAIN;
  tnt_mutex_lock(&slots_mutex);
  for (unsigned index = 0; index < PTHREAD_KEYS_MAX && status != 0; index++) {
    if (!slots[index].in_use) {
      *key = (((slots[index].key / PTHREAD_KEYS_MAX) + 1) * PTHREAD_KEYS_MAX) + index;
      slots[index] = (struct slot){true, *key, destructor};
      status = 0;
    }
  }
  tnt_mutex_unlock(&slots_mutex);
  return status;
}

int pthread_key_delete(pthread_key_t key) {
  tnt_mutex_lock(&slots_mutex);
  const bool live = is_live(key);
  if (live) {
    slots[key % PTHREAD_KEYS_MAX].in_use = false;
  }
  tnt_mutex_unlock(&slots_mutex);
  return live ? 0 : EINVAL;
}

/* A destructor may set values again, so this goes round while any is called. */
static void destroy_values(void) {
  bool called = true;
  for (int round = 0; round < PTHREAD_DESTRUCTOR_ITERATIONS && called; round++) {
    called = false;
    for (unsigned index = 0; index < PTHREAD_KEYS_MAX; index++) {
      void* data = values[index].data;
      if (data != NULL && is_live(values[index].key) && slots[index].destructor != NULL) {
        values[index].data = NULL;
        slots[index].destructor(data);
        called = true;
      }
    }
  }
  free(values);
  values = NULL;
}

void* pthread_getspecific(pthread_key_t key) {
  const struct value* value = values != NULL ? &values[key % PTHREAD_KEYS_MAX] : NULL;
  return value != NULL && value->key == key ? value->data : NULL;
}

int pthread_setspecific(pthread_key_t key, const void* value) {
  if (!is_live(key)) {
    return EINVAL;
  }
  if (values == NULL) {
    values = calloc(PTHREAD_KEYS_MAX, sizeof *values);
    if (values == NULL) {
      return ENOMEM;
    }
    tnt_self()->at_exit = destroy_values;
  }
  values[key % PTHREAD_KEYS_MAX] = (struct value){key, (void*)value};
  return 0;
}
