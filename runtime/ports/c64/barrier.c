/* Barriers on the signal bus, and in software once its lines have run out. */
#include "tnt/software_barrier.h"
#include "tnt/waiting.h"
#include "unit.h"

enum { NO_LINE = -1 };

TNT_SRAM static tnt_mutex_t lines_mutex;

static long line_of(const tnt_barrier_t* owner, long lines) {
  const struct unit* unit = this_unit();
  for (long line = 0; line < lines; line++) {
    if (unit->line_owners[line] == owner) {
      return line;
    }
  }
  return NO_LINE;
}

static void give_line(long line, const tnt_barrier_t* owner) {
  for (int unit = tnt_hardware_threads() - 1; unit >= 0; unit--) {
    unit_at(unit)->line_owners[line] = owner;
  }
}

void tnt_barrier_init(tnt_barrier_t* barrier, int n) {
  __tnt_software_barrier_init(barrier, n);
  tnt_mutex_lock(&lines_mutex);
  long line = line_of(barrier, C64_MAX_SIGNAL_LINES);
  if (line == NO_LINE) {
    line = line_of(NULL, (long)c64_read_special(C64_SIGNAL_LINES));
    if (line != NO_LINE) {
      give_line(line, barrier);
    }
  }
  if (line != NO_LINE) {
    c64_signal_arm(line, n);
  }
  tnt_mutex_unlock(&lines_mutex);
}

bool tnt_barrier_elect(tnt_barrier_t* barrier) {
  const long line = line_of(barrier, C64_MAX_SIGNAL_LINES);
  if (line == NO_LINE) {
    return __tnt_software_barrier_wait(barrier);
  }
  note_wait("the barrier", barrier, NULL);
  const bool last = c64_signal_arrive(line);
  c64_signal_wait(line);
  note_no_wait();
  return last;
}

void tnt_barrier_wait(tnt_barrier_t* barrier) {
  tnt_barrier_elect(barrier);
}

void tnt_barrier_destroy(tnt_barrier_t* barrier) {
  tnt_mutex_lock(&lines_mutex);
  const long line = line_of(barrier, C64_MAX_SIGNAL_LINES);
  if (line != NO_LINE) {
    give_line(line, NULL);
  }
  tnt_mutex_unlock(&lines_mutex);
}
