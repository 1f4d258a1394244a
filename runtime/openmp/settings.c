/* The control variables' first values, from the environment. */
#include <ctype.h>
#include <limits.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "libc/fail.h"
#include "openmp/state.h"

_Thread_local struct worker __omp_self;

static _Thread_local struct member outermost;

static const char* after_spaces(const char* text) {
  return text + strspn(text, " \t");
}

static bool skip(const char** text, const char* word) {
  const bool found = strncasecmp(*text, word, strlen(word)) == 0;
  *text = found ? after_spaces(*text + strlen(word)) : *text;
  return found;
}

static int positive_number(const char** text, const char* complaint) {
  char* end = NULL;
  const long number = strtol(*text, &end, 10);
  if (number < 1 || number > INT_MAX) {
    __fail(complaint);
  }
  *text = after_spaces(end);
  return (int)number;
}

/* Of a list, only the first matters: nested regions have one thread. */
static int count_in(const char* variable, int otherwise, const char* complaint) {
  const char* text = getenv(variable);
  if (text == NULL) {
    return otherwise;
  }
  const int count = positive_number(&text, complaint);
  if (*text != '\0' && *text != ',') {
    __fail(complaint);
  }
  return count;
}

static void read_schedule(const char* text, struct settings* settings) {
  static const char* const kinds[] = {"static", "dynamic", "guided", "auto"};
  const char* complaint = "OMP_SCHEDULE must be static, dynamic, guided or auto, as in dynamic,4";
  text = after_spaces(text);
  const int modifier = skip(&text, "monotonic:") ? omp_sched_monotonic : 0;
  skip(&text, "nonmonotonic:");
  int kind = omp_sched_static;
  while (!skip(&text, kinds[kind - omp_sched_static])) {
    if (++kind > omp_sched_auto) {
      __fail(complaint);
    }
  }
  settings->schedule = (omp_sched_t)kind;
  settings->schedule |= modifier;
  settings->chunk = kind == omp_sched_static ? 0 : 1;
  if (skip(&text, ",")) {
    settings->chunk = positive_number(&text, complaint);
  }
  if (*text != '\0') {
    __fail(complaint);
  }
}

struct member* __omp_first_member(void) {
  struct settings settings = {
      .threads = count_in("OMP_NUM_THREADS", tnt_hardware_threads(),
                          "OMP_NUM_THREADS must be a positive number"),
      .schedule = omp_sched_static,
      .may_be_active = true,
  };
  const char* schedule = getenv("OMP_SCHEDULE");
  if (schedule != NULL) {
    read_schedule(schedule, &settings);
  }
  outermost = (struct member){
      .size = 1,
      .task = &outermost.implicit,
      .implicit = {.settings = settings, .worker = &__omp_self},
  };
  __omp_self.member = &outermost;
  return &outermost;
}

int __omp_thread_limit(void) {
  return count_in("OMP_THREAD_LIMIT", INT_MAX, "OMP_THREAD_LIMIT must be a positive number");
}

size_t __omp_stack_size(void) {
  static const char units[] = "BKMG";
  const char* complaint = "OMP_STACKSIZE must be a size, as in 256K";
  const char* text = getenv("OMP_STACKSIZE");
  if (text == NULL) {
    return 0;
  }
  const size_t count = (size_t)positive_number(&text, complaint);
  const char* unit = strchr(units, *text == '\0' ? 'K' : toupper((unsigned char)*text));
  if (unit == NULL) {
    __fail(complaint);
  }
  return count << (10 * (unit - units));
}

void* __omp_allocate(size_t size) {
  void* block = __port_alloc_shared(size);
  if (block == NULL) {
    __fail("OpenMP: out of memory");
  }
  return block;
}
