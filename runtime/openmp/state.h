/* What the OpenMP runtime knows of threads, teams and tasks. Only a team is in shared memory: the
   rest is thread-local or on a stack, and so on Cyclops-64 in a scratchpad. */
#pragma once

#include <omp.h>

#include "openmp/mailbox.h"

/* clang passes every call a place in the source and a thread's number, and we need neither. */
#define CALLER const void *place __attribute__((unused)), int32_t caller __attribute__((unused))

/* The control variables that a task inherits. */
struct settings {
  int threads;
  omp_sched_t schedule;
  int chunk;
  bool dynamic;
  bool may_be_active;
};

struct task_group {
  struct task_group* outer;
  const struct task* opener;
  struct worker* owner;
  long unfinished;
};

struct task {
  struct settings settings;
  struct task* parent;
  struct task_group* group;
  /* Who runs it, and what they did before. */
  struct worker* worker;
  struct task* suspended;
  long children;
  bool final;
  bool finished;
  /* It is untied, and has more parts to run. */
  bool resumes;

  /* In the team's queue. */
  struct task* older;
  struct task* newer;

  const struct dependence* dependences;
  long dependence_count;
  long blockers;
  struct task* next_sibling;
  /* The unfinished children that have dependences, newest first. */
  struct task* dependents;
  size_t bytes;
};

enum { MOST_OPEN_LOOPS = 8 };

/* Threads can be in different loops, since `nowait` lets them run ahead. */
struct shared_loop {
  _Alignas(PORT_LINE) volatile long next;
  volatile long ordered_turn;
  volatile long leavers;
  volatile long uses;
};

/* One thread's view of its present loop. Iterations count from 0. */
struct loop {
  omp_sched_t schedule;
  uint64_t count;
  uint64_t chunk;
  uint64_t next;
  struct shared_loop* shared;
  /* For `ordered`. */
  uint64_t iteration;
  bool passed_turn;
};

struct team {
  int size;
  tnt_barrier_t barrier;
  struct worker** workers;
  volatile long singles;
  void* volatile copied;
  struct shared_loop loops[MOST_OPEN_LOOPS];

  /* The mutex also guards the counts and links of every task and group in the team. */
  tnt_mutex_t task_mutex;
  struct task* oldest;
  struct task* newest;
  volatile long queued;
  long busy;
  struct worker* idle;
};

/* A thread's part in one parallel region. */
struct member {
  struct member* outer;
  /* NULL in a region of one thread. */
  struct team* team;
  int rank;
  int size;
  int level;
  long singles;
  long loops;
  struct loop loop;
  struct task* task;
  struct task implicit;
};

struct worker {
  struct member* member;
  mailbox_t orders;
  mailbox_t task_news;
  mailbox_t offer;
  mailbox_t offer_taken;
  struct worker* next_idle;
  bool awaits_tasks;
  int next_size;
};

extern _Thread_local struct worker __omp_self;

/* Gives a thread that is in no region a member of its own. */
struct member* __omp_first_member(void);

static inline struct member* this_member(void) {
  struct member* member = __omp_self.member;
  return member != NULL ? member : __omp_first_member();
}

int __omp_thread_limit(void);
size_t __omp_stack_size(void);
void* __omp_allocate(size_t size);
void __omp_barrier(struct member* member);
void __omp_dismiss_team(void);

/* Weak: only a program that has tasks pays for a barrier that can run them. */
__attribute__((weak)) void __omp_task_barrier(struct team* team);
