/* The functions of <shmem.h> that come in many types, over a few that work on bytes. */
#pragma once

#include <cnet.h>

#define SHMEM_INLINE static __inline__ __attribute__((unused))

enum { SHMEM_CMP_EQ, SHMEM_CMP_NE, SHMEM_CMP_GT, SHMEM_CMP_GE, SHMEM_CMP_LT, SHMEM_CMP_LE };

/* The PEs of a collective. */
typedef struct {
  int first;
  int log_stride;
  int size;
  long* sync;
} __shmem_set_t;

/* `count` elements of `size` bytes. The strides are in elements. */
typedef struct {
  size_t size;
  size_t count;
  ptrdiff_t to_stride;
  ptrdiff_t from_stride;
} __shmem_strides_t;

typedef void __shmem_combine_t(void* into, const void* from, size_t count);

void shmem_putmem(void* to, const void* from, size_t size, int pe);
void shmem_getmem(void* to, const void* from, size_t size, int pe);
void shmem_putmem_nbi(void* to, const void* from, size_t size, int pe);
void shmem_getmem_nbi(void* to, const void* from, size_t size, int pe);
void __shmem_iput(void* to, const void* from, __shmem_strides_t strides, int pe);
void __shmem_iget(void* to, const void* from, __shmem_strides_t strides, int pe);
void __shmem_doze(void);
/* Waits only if there is an `old` to fill. */
void __shmem_atomic(volatile void* word, cnet_atomic_t operation, void* old, int pe);
void __shmem_broadcast(void* to, const void* from, size_t size, int root, __shmem_set_t set);
void __shmem_collect(void* to, const void* from, size_t size, __shmem_set_t set);
void __shmem_fcollect(void* to, const void* from, size_t size, __shmem_set_t set);
void __shmem_alltoalls(void* to, const void* from, __shmem_strides_t strides, __shmem_set_t set);
void __shmem_reduce(void* to, const void* from, size_t size, int count, __shmem_combine_t* combine,
                    __shmem_set_t set);

/* `order` is negative, zero or positive. */
SHMEM_INLINE int __shmem_holds(int comparison, int order) {
  const int holds[] = {order == 0, order != 0, order > 0, order >= 0, order < 0, order <= 0};
  return holds[comparison];
}

// NOLINTBEGIN(bugprone-macro-parentheses): the arguments are types
// clang-format off

#define SHMEM_INTEGERS(DEFINE)                                                                     \
  DEFINE(int, int) DEFINE(long, long) DEFINE(longlong, long long) DEFINE(uint, unsigned)           \
  DEFINE(ulong, unsigned long) DEFINE(ulonglong, unsigned long long) DEFINE(int32, int32_t)        \
  DEFINE(int64, int64_t) DEFINE(uint32, uint32_t) DEFINE(uint64, uint64_t) DEFINE(size, size_t)    \
  DEFINE(ptrdiff, ptrdiff_t)
#define SHMEM_SHORTS(DEFINE) DEFINE(short, short) DEFINE(ushort, unsigned short)
#define SHMEM_FLOATS(DEFINE) DEFINE(float, float) DEFINE(double, double)
#define SHMEM_OTHERS(DEFINE)                                                                       \
  DEFINE(char, char) DEFINE(schar, signed char) DEFINE(uchar, unsigned char) DEFINE(int8, int8_t)  \
  DEFINE(int16, int16_t) DEFINE(uint8, uint8_t) DEFINE(uint16, uint16_t)                           \
  DEFINE(longdouble, long double)

/* Put and get */

#define SHMEM_COPY(name, bytewise, T, size)                                                        \
  SHMEM_INLINE void name(T* to, const T* from, size_t count, int pe) {                             \
    bytewise(to, from, count * (size), pe);                                                        \
  }
#define SHMEM_STRIDED(name, bytewise, T, size)                                                     \
  SHMEM_INLINE void name(T* to, const T* from, ptrdiff_t to_stride, ptrdiff_t from_stride,         \
                         size_t count, int pe) {                                                   \
    bytewise(to, from, (__shmem_strides_t){size, count, to_stride, from_stride}, pe);              \
  }
#define SHMEM_TRANSFERS(before, after, T, size)                                                    \
  SHMEM_COPY(before##put##after, shmem_putmem, T, size)                                            \
  SHMEM_COPY(before##get##after, shmem_getmem, T, size)                                            \
  SHMEM_COPY(before##put##after##_nbi, shmem_putmem_nbi, T, size)                                  \
  SHMEM_COPY(before##get##after##_nbi, shmem_getmem_nbi, T, size)                                  \
  SHMEM_STRIDED(before##iput##after, __shmem_iput, T, size)                                        \
  SHMEM_STRIDED(before##iget##after, __shmem_iget, T, size)
#define SHMEM_TYPED_TRANSFERS(name, T)                                                             \
  SHMEM_TRANSFERS(shmem_##name##_, , T, sizeof(T))                                                 \
  SHMEM_INLINE void shmem_##name##_p(T* to, T value, int pe) {                                     \
    shmem_putmem(to, &value, sizeof value, pe);                                                    \
  }                                                                                                \
  SHMEM_INLINE T shmem_##name##_g(const T* from, int pe) {                                         \
    T value;                                                                                       \
    shmem_getmem(&value, from, sizeof value, pe);                                                  \
    return value;                                                                                  \
  }

SHMEM_INTEGERS(SHMEM_TYPED_TRANSFERS)
SHMEM_SHORTS(SHMEM_TYPED_TRANSFERS)
SHMEM_FLOATS(SHMEM_TYPED_TRANSFERS)
SHMEM_OTHERS(SHMEM_TYPED_TRANSFERS)
SHMEM_TRANSFERS(shmem_, 8, void, 1)
SHMEM_TRANSFERS(shmem_, 16, void, 2)
SHMEM_TRANSFERS(shmem_, 32, void, 4)
SHMEM_TRANSFERS(shmem_, 64, void, 8)
SHMEM_TRANSFERS(shmem_, 128, void, 16)

/* Atomics, with their names from before 1.4 too */

#define SHMEM_UPDATE(name, T, command)                                                             \
  SHMEM_INLINE void name(T* word, T value, int pe) {                                               \
    cnet_atomic_t operation = {command, sizeof(T), 0, 0};                                          \
    __builtin_memcpy(&operation.operand, &value, sizeof value);                                    \
    __shmem_atomic(word, operation, NULL, pe);                                                     \
  }
#define SHMEM_FETCHING(name, T, command)                                                           \
  SHMEM_INLINE T name(T* word, T value, int pe) {                                                  \
    cnet_atomic_t operation = {command, sizeof(T), 0, 0};                                          \
    __builtin_memcpy(&operation.operand, &value, sizeof value);                                    \
    __shmem_atomic(word, operation, &value, pe);                                                   \
    return value;                                                                                  \
  }
#define SHMEM_WORD_ATOMICS(prefix, named, T)                                                       \
  SHMEM_UPDATE(prefix##set, T, C64_SWITCH_SWAP)                                                    \
  SHMEM_FETCHING(prefix##swap, T, C64_SWITCH_SWAP)                                                 \
  SHMEM_INLINE T prefix##fetch(const T* word, int pe) { return shmem_##named##_g(word, pe); }
#define SHMEM_COUNTING(prefix, fetching, compare_swap, T)                                          \
  SHMEM_UPDATE(prefix##add, T, C64_SWITCH_ADD)                                                     \
  SHMEM_FETCHING(prefix##fetching##add, T, C64_SWITCH_ADD)                                         \
  SHMEM_INLINE void prefix##inc(T* word, int pe) { prefix##add(word, 1, pe); }                     \
  SHMEM_INLINE T prefix##fetching##inc(T* word, int pe) {                                          \
    return prefix##fetching##add(word, 1, pe);                                                     \
  }                                                                                                \
  SHMEM_INLINE T prefix##compare_swap(T* word, T expected, T value, int pe) {                      \
    const cnet_atomic_t operation = {C64_SWITCH_COMPARE_AND_SWAP, sizeof(T), (uint64_t)value,      \
                                     (uint64_t)expected};                                          \
    __shmem_atomic(word, operation, &value, pe);                                                   \
    return value;                                                                                  \
  }
#define SHMEM_BITWISE(name, T, operation, command)                                                 \
  SHMEM_UPDATE(shmem_##name##_atomic_##operation, T, command)                                      \
  SHMEM_FETCHING(shmem_##name##_atomic_fetch_##operation, T, command)
#define SHMEM_FLOAT_ATOMICS(name, T)                                                               \
  SHMEM_WORD_ATOMICS(shmem_##name##_atomic_, name, T)                                              \
  SHMEM_WORD_ATOMICS(shmem_##name##_, name, T)
#define SHMEM_INTEGER_ATOMICS(name, T)                                                             \
  SHMEM_FLOAT_ATOMICS(name, T)                                                                     \
  SHMEM_COUNTING(shmem_##name##_atomic_, fetch_, compare_swap, T)                                  \
  SHMEM_COUNTING(shmem_##name##_, f, cswap, T)                                                     \
  SHMEM_BITWISE(name, T, and, C64_SWITCH_AND)                                                      \
  SHMEM_BITWISE(name, T, or, C64_SWITCH_OR)                                                        \
  SHMEM_BITWISE(name, T, xor, C64_SWITCH_XOR)

SHMEM_INTEGERS(SHMEM_INTEGER_ATOMICS)
SHMEM_FLOATS(SHMEM_FLOAT_ATOMICS)

/* Waiting, asleep, for a put or an atomic */

#define SHMEM_WAITS(name, T)                                                                       \
  SHMEM_INLINE int shmem_##name##_test(volatile T* word, int comparison, T value) {                \
    const T seen = *word;                                                                          \
    __asm__ volatile("" : : : "memory");                                                           \
    return __shmem_holds(comparison, (seen > value) - (seen < value));                             \
  }                                                                                                \
  SHMEM_INLINE void shmem_##name##_wait_until(volatile T* word, int comparison, T value) {         \
    cnet_watch(word);                                                                              \
    while (!shmem_##name##_test(word, comparison, value)) {                                        \
      __shmem_doze();                                                                              \
    }                                                                                              \
    cnet_watch(NULL);                                                                              \
  }                                                                                                \
  SHMEM_INLINE void shmem_##name##_wait(volatile T* word, T value) {                               \
    shmem_##name##_wait_until(word, SHMEM_CMP_NE, value);                                          \
  }

SHMEM_INTEGERS(SHMEM_WAITS)
SHMEM_SHORTS(SHMEM_WAITS)

/* Collectives */

#define SHMEM_SET_PARAMETERS int first, int log_stride, int size
#define SHMEM_SET (__shmem_set_t){first, log_stride, size, sync}

#define SHMEM_GATHER(name, bits)                                                                   \
  SHMEM_INLINE void shmem_##name##bits(void* to, const void* from, size_t count,                   \
                                       SHMEM_SET_PARAMETERS, long* sync) {                         \
    __shmem_##name(to, from, count * (bits / 8), SHMEM_SET);                                       \
  }
#define SHMEM_COLLECTIVES(bits)                                                                    \
  SHMEM_GATHER(collect, bits)                                                                      \
  SHMEM_GATHER(fcollect, bits)                                                                     \
  SHMEM_INLINE void shmem_broadcast##bits(void* to, const void* from, size_t count, int root,      \
                                          SHMEM_SET_PARAMETERS, long* sync) {                      \
    __shmem_broadcast(to, from, count * (bits / 8), root, SHMEM_SET);                              \
  }                                                                                                \
  SHMEM_INLINE void shmem_alltoalls##bits(void* to, const void* from, ptrdiff_t to_stride,         \
                                          ptrdiff_t from_stride, size_t count,                     \
                                          SHMEM_SET_PARAMETERS, long* sync) {                      \
    __shmem_alltoalls(to, from, (__shmem_strides_t){bits / 8, count, to_stride, from_stride},      \
                      SHMEM_SET);                                                                  \
  }                                                                                                \
  SHMEM_INLINE void shmem_alltoall##bits(void* to, const void* from, size_t count,                 \
                                         SHMEM_SET_PARAMETERS, long* sync) {                       \
    shmem_alltoalls##bits(to, from, 1, 1, count, first, log_stride, size, sync);                   \
  }

SHMEM_COLLECTIVES(32)
SHMEM_COLLECTIVES(64)

#define SHMEM_REDUCTION(name, T, operation, result)                                                \
  SHMEM_INLINE void __shmem_##name##_##operation(void* into, const void* from, size_t count) {     \
    for (size_t index = 0; index < count; index++) {                                               \
      const T a = ((T*)into)[index];                                                               \
      const T b = ((const T*)from)[index];                                                         \
      ((T*)into)[index] = (T)(result);                                                             \
    }                                                                                              \
  }                                                                                                \
  SHMEM_INLINE void shmem_##name##_##operation##_to_all(                                           \
      T* to, const T* from, int count, SHMEM_SET_PARAMETERS, T* work, long* sync) {                \
    (void)work;                                                                                    \
    __shmem_reduce(to, from, sizeof(T), count, __shmem_##name##_##operation, SHMEM_SET);           \
  }
#define SHMEM_NUMBER_REDUCTIONS(name, T)                                                           \
  SHMEM_REDUCTION(name, T, sum, a + b)                                                             \
  SHMEM_REDUCTION(name, T, prod, a * b)
#define SHMEM_ORDERED_REDUCTIONS(name, T)                                                          \
  SHMEM_NUMBER_REDUCTIONS(name, T)                                                                 \
  SHMEM_REDUCTION(name, T, min, b < a ? b : a)                                                     \
  SHMEM_REDUCTION(name, T, max, b > a ? b : a)
#define SHMEM_INTEGER_REDUCTIONS(name, T)                                                          \
  SHMEM_ORDERED_REDUCTIONS(name, T)                                                                \
  SHMEM_REDUCTION(name, T, and, a & b)                                                             \
  SHMEM_REDUCTION(name, T, or, a | b)                                                              \
  SHMEM_REDUCTION(name, T, xor, a ^ b)

SHMEM_INTEGER_REDUCTIONS(short, short)
SHMEM_INTEGER_REDUCTIONS(int, int)
SHMEM_INTEGER_REDUCTIONS(long, long)
SHMEM_INTEGER_REDUCTIONS(longlong, long long)
SHMEM_FLOATS(SHMEM_ORDERED_REDUCTIONS)
SHMEM_ORDERED_REDUCTIONS(longdouble, long double)
SHMEM_NUMBER_REDUCTIONS(complexf, float _Complex)
SHMEM_NUMBER_REDUCTIONS(complexd, double _Complex)

// clang-format on
// NOLINTEND(bugprone-macro-parentheses)
