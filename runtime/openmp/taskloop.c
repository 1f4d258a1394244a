#include <string.h>

#include "openmp/loops.h"
#include "openmp/tasks.h"

enum { BY_GRAIN_SIZE = 1, BY_TASK_COUNT = 2, TASKS_EACH = 4 };

typedef void duplicate_t(struct task_code* copy, struct task_code* pattern, int32_t has_last);

static uint64_t task_count(uint64_t iterations, int32_t rule, uint64_t figure) {
  /* The bound of an empty loop can have wrapped round. Its tasks then find nothing to do. */
  if (rule == BY_GRAIN_SIZE && iterations <= UINT32_MAX) {
    return iterations < figure || figure == 0 ? iterations != 0 : iterations / figure;
  }
  return least(iterations,
               rule == BY_TASK_COUNT ? figure : TASKS_EACH * (uint64_t)this_member()->size);
}

/* `pattern` is copied for each task, and holds the bounds. */
void __kmpc_taskloop(CALLER, struct task_code* pattern, int32_t deferrable, uint64_t* lower,
                     uint64_t* upper, int64_t stride, int32_t has_no_group, int32_t rule,
                     uint64_t figure, duplicate_t* duplicate) {
  (void)stride;
  if (!has_no_group) {
    __kmpc_taskgroup(NULL, 0);
  }
  const struct task* original = task_of(pattern);
  const uint64_t iterations = *upper + 1;
  const uint64_t tasks = task_count(iterations, rule, figure);
  for (uint64_t index = 0; index < tasks; index++) {
    const struct span span = even_share(iterations, index, tasks);
    *lower = span.first;
    *upper = span.end - 1;
    struct task* task = __omp_new_task(original->bytes);
    task->final = original->final;
    struct task_code* code = memcpy(code_of(task), pattern, original->bytes);
    code->shared = (char*)code + ((char*)pattern->shared - (char*)pattern);
    if (duplicate != NULL) {
      duplicate(code, pattern, span.end == iterations);
    }
    __omp_spawn(task, deferrable != 0);
  }
  __port_free_shared(task_of(pattern));
  if (!has_no_group) {
    __kmpc_end_taskgroup(NULL, 0);
  }
}
