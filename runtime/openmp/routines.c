/* The routines of <omp.h> that read and set the control variables. */
#include "openmp/state.h"

static struct settings* settings(void) {
  return &this_member()->task->settings;
}

static const struct member* ancestor(int level) {
  const struct member* member = this_member();
  while (member != NULL && member->level != level) {
    member = member->outer;
  }
  return member;
}

void omp_set_num_threads(int threads) {
  settings()->threads = threads > 0 ? threads : 1;
}

int omp_get_num_threads(void) {
  return this_member()->size;
}

int omp_get_max_threads(void) {
  return settings()->threads;
}

int omp_get_thread_num(void) {
  return this_member()->rank;
}

int omp_get_num_procs(void) {
  return tnt_hardware_threads();
}

int omp_get_thread_limit(void) {
  return __omp_thread_limit();
}

int omp_in_parallel(void) {
  const struct member* member = this_member();
  while (member != NULL && member->team == NULL) {
    member = member->outer;
  }
  return member != NULL;
}

int omp_in_final(void) {
  return this_member()->task->final;
}

void omp_set_dynamic(int adjusts) {
  settings()->dynamic = adjusts != 0;
}

int omp_get_dynamic(void) {
  return settings()->dynamic;
}

void omp_set_schedule(omp_sched_t kind, int chunk) {
  settings()->schedule = kind;
  settings()->chunk = chunk > 0 ? chunk : (kind & ~omp_sched_monotonic) != omp_sched_static;
}

void omp_get_schedule(omp_sched_t* kind, int* chunk) {
  *kind = settings()->schedule;
  *chunk = settings()->chunk;
}

void omp_set_nested(int nested) {
  settings()->may_be_active |= nested != 0;
}

int omp_get_nested(void) {
  return false;
}

void omp_set_max_active_levels(int levels) {
  settings()->may_be_active = levels != 0;
}

int omp_get_max_active_levels(void) {
  return settings()->may_be_active;
}

int omp_get_supported_active_levels(void) {
  return 1;
}

int omp_get_level(void) {
  return this_member()->level;
}

int omp_get_active_level(void) {
  return omp_in_parallel();
}

int omp_get_ancestor_thread_num(int level) {
  const struct member* member = ancestor(level);
  return member != NULL ? member->rank : -1;
}

int omp_get_team_size(int level) {
  const struct member* member = ancestor(level);
  return member != NULL ? member->size : -1;
}

int omp_get_cancellation(void) {
  return false;
}

int omp_get_max_task_priority(void) {
  return 0;
}

omp_proc_bind_t omp_get_proc_bind(void) {
  return omp_proc_bind_false;
}

int omp_get_num_places(void) {
  return 0;
}

int omp_get_num_devices(void) {
  return 0;
}

int omp_get_initial_device(void) {
  return 0;
}

int omp_is_initial_device(void) {
  return true;
}

int omp_get_num_teams(void) {
  return 1;
}

int omp_get_team_num(void) {
  return 0;
}

int omp_pause_resource_all(omp_pause_resource_t kind) {
  (void)kind;
  if (omp_get_level() > 0) {
    return -1;
  }
  __omp_dismiss_team();
  return 0;
}

int omp_pause_resource(omp_pause_resource_t kind, int device) {
  return device == omp_get_initial_device() ? omp_pause_resource_all(kind) : -1;
}

double omp_get_wtime(void) {
  return (double)tnt_cycles() * omp_get_wtick();
}

double omp_get_wtick(void) {
  return 1.0 / (double)tnt_clock_hz();
}
