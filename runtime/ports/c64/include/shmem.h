/* OpenSHMEM 1.4, without contexts, over <cnet.h>. docs/chips.md says what is symmetric. */
#pragma once

#include <hecaton/shmem_typed.h>

#define SHMEM_MAJOR_VERSION 1
#define SHMEM_MINOR_VERSION 4
#define SHMEM_VENDOR_STRING "Hecaton"
#define SHMEM_MAX_NAME_LEN 64

#define SHMEM_SYNC_VALUE 0L
#define SHMEM_SYNC_SIZE 20
#define SHMEM_BARRIER_SYNC_SIZE SHMEM_SYNC_SIZE
#define SHMEM_BCAST_SYNC_SIZE SHMEM_SYNC_SIZE
#define SHMEM_COLLECT_SYNC_SIZE SHMEM_SYNC_SIZE
#define SHMEM_REDUCE_SYNC_SIZE SHMEM_SYNC_SIZE
#define SHMEM_ALLTOALL_SYNC_SIZE SHMEM_SYNC_SIZE
#define SHMEM_ALLTOALLS_SYNC_SIZE SHMEM_SYNC_SIZE
#define SHMEM_REDUCE_MIN_WRKDATA_SIZE 1

enum { SHMEM_THREAD_SINGLE, SHMEM_THREAD_FUNNELED, SHMEM_THREAD_SERIALIZED, SHMEM_THREAD_MULTIPLE };

void shmem_init(void);
int shmem_init_thread(int requested, int* provided);
void shmem_query_thread(int* provided);
void shmem_finalize(void);
_Noreturn void shmem_global_exit(int status);
int shmem_my_pe(void);
int shmem_n_pes(void);
int shmem_pe_accessible(int pe);
int shmem_addr_accessible(const void* address, int pe);
/* NULL for a PE on another chip. */
void* shmem_ptr(const void* address, int pe);
void shmem_info_get_version(int* major, int* minor);
void shmem_info_get_name(char* name);

void* shmem_malloc(size_t size);
void* shmem_calloc(size_t count, size_t size);
void* shmem_align(size_t alignment, size_t size);
void* shmem_realloc(void* block, size_t size);
void shmem_free(void* block);

void shmem_fence(void);
void shmem_quiet(void);

void shmem_barrier_all(void);
void shmem_sync_all(void);
void shmem_barrier(int first, int log_stride, int size, long* sync);
void shmem_sync(int first, int log_stride, int size, long* sync);

/* First come, first served. */
void shmem_set_lock(volatile long* lock);
void shmem_clear_lock(volatile long* lock);
/* 0 if it has taken the lock. */
int shmem_test_lock(volatile long* lock);

/* Names that 1.4 keeps from earlier versions */

#define start_pes(unused) shmem_init()
#define _my_pe shmem_my_pe
#define _num_pes shmem_n_pes
#define shmalloc shmem_malloc
#define shmemalign shmem_align
#define shrealloc shmem_realloc
#define shfree shmem_free
#define _SHMEM_SYNC_VALUE SHMEM_SYNC_VALUE
#define _SHMEM_BARRIER_SYNC_SIZE SHMEM_BARRIER_SYNC_SIZE
#define _SHMEM_BCAST_SYNC_SIZE SHMEM_BCAST_SYNC_SIZE
#define _SHMEM_COLLECT_SYNC_SIZE SHMEM_COLLECT_SYNC_SIZE
#define _SHMEM_REDUCE_SYNC_SIZE SHMEM_REDUCE_SYNC_SIZE
#define _SHMEM_REDUCE_MIN_WRKDATA_SIZE SHMEM_REDUCE_MIN_WRKDATA_SIZE
#define _SHMEM_CMP_EQ SHMEM_CMP_EQ
#define _SHMEM_CMP_NE SHMEM_CMP_NE
#define _SHMEM_CMP_GT SHMEM_CMP_GT
#define _SHMEM_CMP_GE SHMEM_CMP_GE
#define _SHMEM_CMP_LT SHMEM_CMP_LT
#define _SHMEM_CMP_LE SHMEM_CMP_LE

/* C11's generic forms. <hecaton/shmem_typed.h> has those with a type or a size in their name. */

// clang-format off
#define SHMEM_FOR_INTEGERS(prefix, suffix)                                                         \
  int: prefix##int##suffix, long: prefix##long##suffix, long long: prefix##longlong##suffix,       \
  unsigned: prefix##uint##suffix, unsigned long: prefix##ulong##suffix,                            \
  unsigned long long: prefix##ulonglong##suffix
#define SHMEM_ON_INTEGER(object, suffix) _Generic(*(object), SHMEM_FOR_INTEGERS(shmem_, suffix))
#define SHMEM_ON_WORD(object, suffix)                                                              \
  _Generic(*(object), SHMEM_FOR_INTEGERS(shmem_, suffix),                                          \
           float: shmem_float##suffix, double: shmem_double##suffix)
#define SHMEM_ON_FLAG(object, suffix)                                                              \
  _Generic(*(object), SHMEM_FOR_INTEGERS(shmem_, suffix),                                          \
           short: shmem_short##suffix, unsigned short: shmem_ushort##suffix)
#define SHMEM_ON_ANY(object, suffix)                                                               \
  _Generic(*(object), SHMEM_FOR_INTEGERS(shmem_, suffix), float: shmem_float##suffix,              \
           double: shmem_double##suffix, long double: shmem_longdouble##suffix,                    \
           short: shmem_short##suffix, unsigned short: shmem_ushort##suffix,                       \
           char: shmem_char##suffix, signed char: shmem_schar##suffix,                             \
           unsigned char: shmem_uchar##suffix)
// clang-format on

#define shmem_put(at, ...) SHMEM_ON_ANY(at, _put)(at, __VA_ARGS__)
#define shmem_get(at, ...) SHMEM_ON_ANY(at, _get)(at, __VA_ARGS__)
#define shmem_put_nbi(at, ...) SHMEM_ON_ANY(at, _put_nbi)(at, __VA_ARGS__)
#define shmem_get_nbi(at, ...) SHMEM_ON_ANY(at, _get_nbi)(at, __VA_ARGS__)
#define shmem_iput(at, ...) SHMEM_ON_ANY(at, _iput)(at, __VA_ARGS__)
#define shmem_iget(at, ...) SHMEM_ON_ANY(at, _iget)(at, __VA_ARGS__)
#define shmem_p(at, ...) SHMEM_ON_ANY(at, _p)(at, __VA_ARGS__)
#define shmem_g(at, ...) SHMEM_ON_ANY(at, _g)(at, __VA_ARGS__)
#define shmem_atomic_fetch(at, ...) SHMEM_ON_WORD(at, _atomic_fetch)(at, __VA_ARGS__)
#define shmem_atomic_set(at, ...) SHMEM_ON_WORD(at, _atomic_set)(at, __VA_ARGS__)
#define shmem_atomic_swap(at, ...) SHMEM_ON_WORD(at, _atomic_swap)(at, __VA_ARGS__)
#define shmem_atomic_compare_swap(at, ...) \
  SHMEM_ON_INTEGER(at, _atomic_compare_swap)(at, __VA_ARGS__)
#define shmem_atomic_inc(at, ...) SHMEM_ON_INTEGER(at, _atomic_inc)(at, __VA_ARGS__)
#define shmem_atomic_fetch_inc(at, ...) SHMEM_ON_INTEGER(at, _atomic_fetch_inc)(at, __VA_ARGS__)
#define shmem_atomic_add(at, ...) SHMEM_ON_INTEGER(at, _atomic_add)(at, __VA_ARGS__)
#define shmem_atomic_fetch_add(at, ...) SHMEM_ON_INTEGER(at, _atomic_fetch_add)(at, __VA_ARGS__)
#define shmem_atomic_and(at, ...) SHMEM_ON_INTEGER(at, _atomic_and)(at, __VA_ARGS__)
#define shmem_atomic_fetch_and(at, ...) SHMEM_ON_INTEGER(at, _atomic_fetch_and)(at, __VA_ARGS__)
#define shmem_atomic_or(at, ...) SHMEM_ON_INTEGER(at, _atomic_or)(at, __VA_ARGS__)
#define shmem_atomic_fetch_or(at, ...) SHMEM_ON_INTEGER(at, _atomic_fetch_or)(at, __VA_ARGS__)
#define shmem_atomic_xor(at, ...) SHMEM_ON_INTEGER(at, _atomic_xor)(at, __VA_ARGS__)
#define shmem_atomic_fetch_xor(at, ...) SHMEM_ON_INTEGER(at, _atomic_fetch_xor)(at, __VA_ARGS__)
#define shmem_wait_until(at, ...) SHMEM_ON_FLAG(at, _wait_until)(at, __VA_ARGS__)
#define shmem_test(at, ...) SHMEM_ON_FLAG(at, _test)(at, __VA_ARGS__)
