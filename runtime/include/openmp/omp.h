/* The OpenMP routines. Compile with -fopenmp. */
#pragma once

#include <stdint.h>

typedef enum omp_sched_t {
  omp_sched_static = 1,
  omp_sched_dynamic = 2,
  omp_sched_guided = 3,
  omp_sched_auto = 4,
  omp_sched_monotonic = INT32_MIN,
} omp_sched_t;

typedef enum omp_proc_bind_t {
  omp_proc_bind_false,
  omp_proc_bind_true,
  omp_proc_bind_master,
  omp_proc_bind_primary = omp_proc_bind_master,
  omp_proc_bind_close,
  omp_proc_bind_spread,
} omp_proc_bind_t;

/* Hints are accepted, and change nothing. */
typedef enum omp_sync_hint_t {
  omp_sync_hint_none = 0,
  omp_sync_hint_uncontended = 1,
  omp_sync_hint_contended = 2,
  omp_sync_hint_nonspeculative = 4,
  omp_sync_hint_speculative = 8,
  omp_lock_hint_none = omp_sync_hint_none,
  omp_lock_hint_uncontended = omp_sync_hint_uncontended,
  omp_lock_hint_contended = omp_sync_hint_contended,
  omp_lock_hint_nonspeculative = omp_sync_hint_nonspeculative,
  omp_lock_hint_speculative = omp_sync_hint_speculative,
} omp_sync_hint_t,
    omp_lock_hint_t;

typedef enum omp_pause_resource_t { omp_pause_soft = 1, omp_pause_hard } omp_pause_resource_t;

typedef struct {
  void* words[3];
} omp_lock_t;

typedef struct {
  omp_lock_t lock;
  const void* volatile owner;
  int depth;
} omp_nest_lock_t;

typedef void* omp_depend_t;

void omp_set_num_threads(int threads);
int omp_get_num_threads(void);
int omp_get_max_threads(void);
int omp_get_thread_num(void);
int omp_get_num_procs(void);
int omp_get_thread_limit(void);
int omp_in_parallel(void);
int omp_in_final(void);
void omp_set_dynamic(int adjusts);
int omp_get_dynamic(void);
void omp_set_schedule(omp_sched_t kind, int chunk);
void omp_get_schedule(omp_sched_t* kind, int* chunk);

/* At most one level of regions has more than one thread. */
void omp_set_nested(int nested);
int omp_get_nested(void);
void omp_set_max_active_levels(int levels);
int omp_get_max_active_levels(void);
int omp_get_supported_active_levels(void);
int omp_get_level(void);
int omp_get_active_level(void);
int omp_get_ancestor_thread_num(int level);
int omp_get_team_size(int level);

/* There is no cancellation, no priority, no placement and no other device. */
int omp_get_cancellation(void);
int omp_get_max_task_priority(void);
omp_proc_bind_t omp_get_proc_bind(void);
int omp_get_num_places(void);
int omp_get_num_devices(void);
int omp_get_initial_device(void);
int omp_is_initial_device(void);
int omp_get_num_teams(void);
int omp_get_team_num(void);

/* Ends the threads that sleep between the caller's regions, which frees their thread units. */
int omp_pause_resource_all(omp_pause_resource_t kind);
int omp_pause_resource(omp_pause_resource_t kind, int device);

void omp_init_lock(omp_lock_t* lock);
void omp_init_lock_with_hint(omp_lock_t* lock, omp_sync_hint_t hint);
void omp_destroy_lock(omp_lock_t* lock);
void omp_set_lock(omp_lock_t* lock);
void omp_unset_lock(omp_lock_t* lock);
int omp_test_lock(omp_lock_t* lock);

void omp_init_nest_lock(omp_nest_lock_t* lock);
void omp_init_nest_lock_with_hint(omp_nest_lock_t* lock, omp_sync_hint_t hint);
void omp_destroy_nest_lock(omp_nest_lock_t* lock);
void omp_set_nest_lock(omp_nest_lock_t* lock);
void omp_unset_nest_lock(omp_nest_lock_t* lock);
int omp_test_nest_lock(omp_nest_lock_t* lock);

/* Simulated time. */
double omp_get_wtime(void);
double omp_get_wtick(void);
