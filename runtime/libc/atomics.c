/* What compiled code calls for atomic objects of more than 8 bytes. The names are built into the
   compiler, so they are given to the assembler only. */
#include <string.h>
#include <tnt.h>

__extension__ typedef unsigned __int128 pair_t;

TNT_SRAM static tnt_mutex_t mutex;

bool is_lock_free(size_t size, const void* object) __asm__("__atomic_is_lock_free");
void exchange(size_t size, void* object, const void* value, void* old) __asm__("__atomic_exchange");
void load(size_t size, void* object, void* value) __asm__("__atomic_load");
void store(size_t size, void* object, const void* value) __asm__("__atomic_store");
bool compare_exchange(size_t size, void* object, void* expected,
                      const void* desired) __asm__("__atomic_compare_exchange");
pair_t exchange_pair(pair_t* object, pair_t value) __asm__("__atomic_exchange_16");
pair_t load_pair(pair_t* object) __asm__("__atomic_load_16");
void store_pair(pair_t* object, pair_t value) __asm__("__atomic_store_16");
bool compare_exchange_pair(pair_t* object, pair_t* expected,
                           pair_t desired) __asm__("__atomic_compare_exchange_16");

bool is_lock_free(size_t size, const void* object) {
  return size <= sizeof(long) && (size & (size - 1)) == 0 && ((uintptr_t)object & (size - 1)) == 0;
}

void exchange(size_t size, void* object, const void* value, void* old) {
  tnt_mutex_lock(&mutex);
  for (size_t offset = 0; offset < size; offset++) {
    const char replaced = ((char*)object)[offset];
    ((char*)object)[offset] = ((const char*)value)[offset];
    ((char*)old)[offset] = replaced;
  }
  tnt_mutex_unlock(&mutex);
}

static void copy(void* to, const void* from, size_t size) {
  tnt_mutex_lock(&mutex);
  memcpy(to, from, size);
  tnt_mutex_unlock(&mutex);
}

void load(size_t size, void* object, void* value) {
  copy(value, object, size);
}

void store(size_t size, void* object, const void* value) {
  copy(object, value, size);
}

bool compare_exchange(size_t size, void* object, void* expected, const void* desired) {
  tnt_mutex_lock(&mutex);
  const bool equal = memcmp(object, expected, size) == 0;
  memcpy(equal ? object : expected, equal ? desired : object, size);
  tnt_mutex_unlock(&mutex);
  return equal;
}

pair_t exchange_pair(pair_t* object, pair_t value) {
  exchange(sizeof value, object, &value, &value);
  return value;
}

pair_t load_pair(pair_t* object) {
  pair_t value = 0;
  load(sizeof value, object, &value);
  return value;
}

void store_pair(pair_t* object, pair_t value) {
  store(sizeof value, object, &value);
}

bool compare_exchange_pair(pair_t* object, pair_t* expected, pair_t desired) {
  return compare_exchange(sizeof desired, object, expected, &desired);
}
