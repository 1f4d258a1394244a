#pragma once

#include "openmp/state.h"

/* The part of a task that clang lays out. It follows our `struct task` in one block. */
struct task_code {
  void* shared;
  int32_t (*run)(int32_t thread, struct task_code* code);
};

struct dependence {
  uintptr_t address;
  size_t size;
  uint8_t kind;
};

enum { TASK_HEADER = (sizeof(struct task) + 15) / 16 * 16 };

static inline struct task_code* code_of(struct task* task) {
  return (struct task_code*)((char*)task + TASK_HEADER);
}

static inline struct task* task_of(struct task_code* code) {
  return (struct task*)((char*)code - TASK_HEADER);
}

/* task_queue.c. `team` is NULL in a region of one thread, where nothing is ever queued. */

/* Counts the task among its parent's children. Queues it too, unless it `waits_here`. */
void __omp_admit(struct team* team, struct task* task, bool waits_here);
/* Runs the present task's children, or the tasks of its group, until `*count` is at most `most`. */
void __omp_help_until(struct member* member, const long* count, long most, const char* awaited);
void __omp_begin_task(struct member* member, struct task* task);
/* Runs whatever parts of the present task are left, and ends it. */
void __omp_complete_task(struct member* member);

/* tasks.c */

struct task* __omp_new_task(size_t bytes);
void __omp_spawn(struct task* task, bool deferrable);
void __kmpc_taskgroup(CALLER);
void __kmpc_end_taskgroup(CALLER);
