/* clang's entry points for tasks. */
#include "openmp/tasks.h"

#include <string.h>

enum { TASK_IS_FINAL = 2 };

/* Past these numbers for each thread, whoever makes tasks runs some instead. */
enum { QUEUED_EACH = 4, CHILDREN_EACH = 16 };

struct task* __omp_new_task(size_t bytes) {
  struct task* parent = this_member()->task;
  struct task* task = __omp_allocate(TASK_HEADER + bytes);
  *task = (struct task){.settings = parent->settings,
                        .parent = parent,
                        .group = parent->group,
                        .final = parent->final,
                        .bytes = bytes};
  return task;
}

struct task_code* __kmpc_omp_task_alloc(CALLER, int32_t flags, size_t own_bytes,
                                        size_t shared_bytes,
                                        int32_t (*run)(int32_t, struct task_code*)) {
  own_bytes += -own_bytes % sizeof(void*);
  struct task* task = __omp_new_task(own_bytes + shared_bytes);
  task->final |= (flags & TASK_IS_FINAL) != 0;
  struct task_code* code = code_of(task);
  *code = (struct task_code){(char*)code + own_bytes, run};
  return code;
}

static void begin_here(struct member* member, struct task* task) {
  __omp_admit(member->team, task, true);
  if (task->dependence_count > 0) {
    __omp_help_until(member, &task->blockers, 0, "a task's dependences");
  }
  __omp_begin_task(member, task);
}

void __omp_spawn(struct task* task, bool deferrable) {
  struct member* member = this_member();
  struct team* team = member->team;
  const bool depends = task->dependence_count > 0;
  if (deferrable && team != NULL && !task->parent->final &&
      (depends || team->queued < QUEUED_EACH * (long)member->size)) {
    __omp_admit(team, task, false);
    if (depends) {
      __omp_help_until(member, &member->task->children, CHILDREN_EACH * (long)member->size,
                       "earlier tasks");
    }
  } else {
    begin_here(member, task);
    task->resumes = true;
    __omp_complete_task(member);
  }
}

/* An untied task submits itself again wherever it could move to another thread. */
int32_t __kmpc_omp_task(CALLER, struct task_code* code) {
  struct task* task = task_of(code);
  if (task == this_member()->task) {
    task->resumes = true;
  } else {
    __omp_spawn(task, true);
  }
  return 0;
}

static void set_dependences(struct task* task, int32_t count, const struct dependence* list) {
  if (count > 0) {
    const size_t bytes = (size_t)count * sizeof *list;
    task->dependences = memcpy(__omp_allocate(bytes), list, bytes);
    task->dependence_count = count;
  }
}

int32_t __kmpc_omp_task_with_deps(CALLER, struct task_code* code, int32_t count,
                                  const struct dependence* list) {
  set_dependences(task_of(code), count, list);
  __omp_spawn(task_of(code), true);
  return 0;
}

/* The same as an empty task that is not deferred. */
void __kmpc_omp_taskwait_deps_51(CALLER, int32_t count, const struct dependence* list) {
  struct task* task = __omp_new_task(0);
  set_dependences(task, count, list);
  begin_here(this_member(), task);
  __omp_complete_task(this_member());
}

void __kmpc_omp_task_begin_if0(CALLER, struct task_code* code) {
  begin_here(this_member(), task_of(code));
}

void __kmpc_omp_task_complete_if0(CALLER) {
  __omp_complete_task(this_member());
}

int32_t __kmpc_omp_taskwait(CALLER) {
  struct member* member = this_member();
  __omp_help_until(member, &member->task->children, 0, "its child tasks");
  return 0;
}

int32_t __kmpc_omp_taskyield(CALLER) {
  port_spin();
  return 0;
}

void __kmpc_taskgroup(CALLER) {
  struct task* task = this_member()->task;
  struct task_group* group = __omp_allocate(sizeof *group);
  *group = (struct task_group){.outer = task->group, .opener = task, .owner = &__omp_self};
  task->group = group;
}

void __kmpc_end_taskgroup(CALLER) {
  struct member* member = this_member();
  struct task_group* group = member->task->group;
  __omp_help_until(member, &group->unfinished, 0, "the taskgroup");
  member->task->group = group->outer;
  __port_free_shared(group);
}
