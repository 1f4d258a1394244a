/* A team's one queue of tasks. Idle threads take the oldest, and a waiting task only its own kin,
   newest first. */
#include "openmp/tasks.h"

enum { DEPENDS_IN = 1, DEPENDS_ON_ALL = 0x80 };
enum { NEWS_OF_TASKS = 0, BARRIER_IS_OVER = 2 };

static void lock(struct team* team) {
  if (team != NULL) {
    tnt_mutex_lock(&team->task_mutex);
  }
}

static void unlock(struct team* team) {
  if (team != NULL) {
    tnt_mutex_unlock(&team->task_mutex);
  }
}

static bool conflict(const struct task* first, const struct task* second) {
  for (long i = 0; i < first->dependence_count; i++) {
    for (long j = 0; j < second->dependence_count; j++) {
      const struct dependence* a = &first->dependences[i];
      const struct dependence* b = &second->dependences[j];
      const int kinds = a->kind | b->kind;
      if ((kinds & DEPENDS_ON_ALL) || (a->address == b->address && kinds != DEPENDS_IN)) {
        return true;
      }
    }
  }
  return false;
}

static void rouse(struct worker* worker) {
  if (worker->awaits_tasks) {
    worker->awaits_tasks = false;
    mailbox_send(&worker->task_news, NEWS_OF_TASKS);
  }
}

static void rouse_kin(const struct task* task) {
  if (!task->parent->finished) {
    rouse(task->parent->worker);
  }
  if (task->group != NULL) {
    rouse(task->group->owner);
  }
}

static void enqueue(struct team* team, struct task* task) {
  task->older = team->newest;
  task->newer = NULL;
  *(team->newest != NULL ? &team->newest->newer : &team->oldest) = task;
  team->newest = task;
  team->queued++;
  struct worker* idle = team->idle;
  if (idle != NULL) {
    team->idle = idle->next_idle;
    team->busy++;
    mailbox_send(&idle->task_news, NEWS_OF_TASKS);
  } else {
    rouse_kin(task);
  }
}

void __omp_admit(struct team* team, struct task* task, bool waits_here) {
  struct task* parent = task->parent;
  task->worker = waits_here ? &__omp_self : NULL;
  lock(team);
  parent->children++;
  if (task->group != NULL) {
    task->group->unfinished++;
  }
  if (task->dependence_count > 0) {
    for (const struct task* older = parent->dependents; older; older = older->next_sibling) {
      task->blockers += conflict(older, task);
    }
    task->next_sibling = parent->dependents;
    parent->dependents = task;
  }
  if (!waits_here && task->blockers == 0) {
    enqueue(team, task);
  }
  unlock(team);
}

static void release_dependents(struct team* team, const struct task* task) {
  struct task** link = &task->parent->dependents;
  for (; *link != task; link = &(*link)->next_sibling) {
    struct task* newer = *link;
    if (conflict(task, newer) && --newer->blockers == 0 && newer->worker == NULL) {
      enqueue(team, newer);
    }
  }
  *link = task->next_sibling;
}

void __omp_begin_task(struct member* member, struct task* task) {
  task->worker = &__omp_self;
  task->suspended = member->task;
  member->task = task;
}

/* A task's block is freed when it and its children have all finished. */
void __omp_complete_task(struct member* member) {
  struct task* task = member->task;
  struct task* parent = task->parent;
  while (task->resumes) {
    task->resumes = false;
    code_of(task)->run(0, code_of(task));
  }
  member->task = task->suspended;

  lock(member->team);
  if (task->dependence_count > 0) {
    release_dependents(member->team, task);
  }
  if (task->group != NULL) {
    task->group->unfinished--;
  }
  task->finished = true;
  const bool frees_parent = --parent->children == 0 && parent->finished;
  const bool frees_itself = task->children == 0;
  void* dependences = (void*)task->dependences;
  rouse_kin(task);
  unlock(member->team);

  if (dependences != NULL) {
    __port_free_shared(dependences);
  }
  if (frees_itself) {
    __port_free_shared(task);
  }
  if (frees_parent) {
    __port_free_shared(parent);
  }
}

/* The caller holds the mutex before and after. */
static void run_queued(struct member* member, struct task* task) {
  struct team* team = member->team;
  *(task->older != NULL ? &task->older->newer : &team->oldest) = task->newer;
  *(task->newer != NULL ? &task->newer->older : &team->newest) = task->older;
  team->queued--;
  unlock(team);
  __omp_begin_task(member, task);
  task->resumes = true;
  __omp_complete_task(member);
  lock(team);
}

static struct task* newest_kin(const struct team* team, const struct task* waiter) {
  const struct task_group* group = waiter->group;
  const bool owns_group = group != NULL && group->opener == waiter;
  struct task* task = team->newest;
  while (task != NULL && task->parent != waiter && !(owns_group && task->group == group)) {
    task = task->older;
  }
  return task;
}

void __omp_help_until(struct member* member, const long* count, long most, const char* awaited) {
  struct team* team = member->team;
  if (team == NULL) {
    return;
  }
  lock(team);
  while (*count > most) {
    struct task* task = newest_kin(team, member->task);
    if (task != NULL) {
      run_queued(member, task);
    } else {
      __omp_self.awaits_tasks = true;
      unlock(team);
      mailbox_receive(&__omp_self.task_news, awaited);
      lock(team);
    }
  }
  unlock(team);
}

/* `busy` counts the threads that are not idle here. Whoever wakes one counts it again. */
void __omp_task_barrier(struct team* team) {
  do {
    lock(team);
    while (team->oldest != NULL) {
      run_queued(__omp_self.member, team->oldest);
    }
    __omp_self.next_idle = team->idle;
    if (--team->busy == 0) {
      team->busy = team->size;
      team->idle = NULL;
      unlock(team);
      break;
    }
    team->idle = &__omp_self;
    unlock(team);
  } while (mailbox_receive(&__omp_self.task_news, "the barrier") != BARRIER_IS_OVER);
  if (__omp_self.next_idle != NULL) {
    mailbox_send(&__omp_self.next_idle->task_news, BARRIER_IS_OVER);
  }
}
