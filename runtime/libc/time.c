/* Every clock shows simulated time since the start of the run, read from the cycle counter. */
#include <errno.h>
#include <reent.h>
#include <sys/time.h>
#include <sys/times.h>
#include <time.h>
#include <tnt.h>
#include <unistd.h>

#include "libc/cycles.h"

#define NANOSECONDS 1000000000L
#define MICROSECONDS 1000000L

__extension__ typedef unsigned __int128 wide_t;

static struct timespec time_of(uint64_t cycles) {
  const uint64_t hz = tnt_clock_hz();
  return (struct timespec){(time_t)(cycles / hz), (long)((wide_t)(cycles % hz) * NANOSECONDS / hz)};
}

bool __cycles_of(const struct timespec* time, uint64_t* cycles) {
  const wide_t hz = tnt_clock_hz();
  const wide_t total = ((uint64_t)time->tv_sec * hz) +
                       ((((uint64_t)time->tv_nsec * hz) + NANOSECONDS - 1) / NANOSECONDS);
  *cycles = total < UINT64_MAX ? (uint64_t)total : UINT64_MAX;
  if (time->tv_sec < 0) {
    *cycles = 0;
  }
  return time->tv_nsec >= 0 && time->tv_nsec < NANOSECONDS;
}

int clock_gettime(clockid_t clock, struct timespec* time) {
  (void)clock;
  *time = time_of(tnt_cycles());
  return 0;
}

int clock_getres(clockid_t clock, struct timespec* resolution) {
  (void)clock;
  if (resolution != NULL) {
    *resolution = tnt_clock_hz() < NANOSECONDS ? time_of(1) : (struct timespec){0, 1};
  }
  return 0;
}

int timespec_get(struct timespec* time, int base) {
  *time = time_of(tnt_cycles());
  return base;
}

int _gettimeofday_r(struct _reent* thread, struct timeval* time, void* zone) {
  (void)thread;
  (void)zone;
  const struct timespec now = time_of(tnt_cycles());
  if (time != NULL) {
    *time = (struct timeval){now.tv_sec, now.tv_nsec / (NANOSECONDS / MICROSECONDS)};
  }
  return 0;
}

clock_t _times_r(struct _reent* thread, struct tms* times) {
  (void)thread;
  const clock_t ticks = (clock_t)((wide_t)tnt_cycles() * CLOCKS_PER_SEC / tnt_clock_hz());
  *times = (struct tms){.tms_utime = ticks};
  return ticks;
}

int clock_nanosleep(clockid_t clock, int flags, const struct timespec* time,
                    struct timespec* left) {
  (void)clock;
  (void)left;
  uint64_t cycles = 0;
  if (time->tv_sec < 0 || !__cycles_of(time, &cycles)) {
    return EINVAL;
  }
  const uint64_t start = flags & TIMER_ABSTIME ? tnt_cycles() : 0;
  tnt_sleep(cycles > start ? cycles - start : 0);
  return 0;
}

int nanosleep(const struct timespec* duration, struct timespec* left) {
  const int error = clock_nanosleep(CLOCK_MONOTONIC, 0, duration, left);
  if (error != 0) {
    errno = error;
  }
  return error != 0 ? -1 : 0;
}

int usleep(useconds_t microseconds) {
  const long rest = (long)(microseconds % MICROSECONDS) * (NANOSECONDS / MICROSECONDS);
  return nanosleep(&(struct timespec){(time_t)(microseconds / MICROSECONDS), rest}, NULL);
}

unsigned sleep(unsigned seconds) {
  nanosleep(&(struct timespec){seconds, 0}, NULL);
  return 0;
}
