/* The C library, and the compiler's helpers. */
#include <complex.h>
#include <errno.h>
#include <fcntl.h>
#include <fenv.h>
#include <math.h>
#include <setjmp.h>
#include <stdatomic.h>
#include <sys/stat.h>
#include <sys/time.h>
#include <time.h>
#include <tnt.h>
#include <unistd.h>

#include "tests/support/case.h"

enum { THREADS = 24, LINES = 3 };

static void print_lines(int id, void* stream) {
  for (int line = 0; line < LINES; line++) {
    CHECK(fprintf(stream, "%d %.2f\n", id, id / 4.0) > 0);
  }
}

CASE(printing_threads) {
  char* text = NULL;
  size_t size = 0;
  FILE* stream = open_memstream(&text, &size);
  tnt_parallel(THREADS, print_lines, stream);
  CHECK(fclose(stream) == 0);
  int lines[THREADS] = {0};
  for (char* next = text; *next != '\0'; next++) {
    const long id = strtol(next, &next, 10);
    CHECK(strtod(next, &next) == (double)id / 4 && *next == '\n');
    lines[id]++;
  }
  for (int id = 0; id < THREADS; id++) {
    CHECK(lines[id] == LINES);
  }
}

static void keep_errno(int id, void* barrier) {
  CHECK(id == 0 || errno == 0);
  errno = id;
  tnt_barrier_wait(barrier);
  CHECK(errno == id);
}

CASE(own_errno) {
  tnt_barrier_t barrier;
  tnt_barrier_init(&barrier, THREADS);
  tnt_parallel(THREADS, keep_errno, &barrier);
  tnt_parallel(THREADS, keep_errno, &barrier);
}

CASE(files) {
  char line[20];
  struct stat status;
  CHECK(mkdir("folder", 0777) == 0);
  FILE* file = fopen("folder/a", "w");
  CHECK(file != NULL && fputs("one\n", file) >= 0 && fclose(file) == 0);
  file = fopen("folder/a", "a+");
  CHECK(file != NULL && fputs("two\n", file) >= 0 && fseek(file, 4, SEEK_SET) == 0);
  CHECK(fgets(line, sizeof line, file) && strcmp(line, "two\n") == 0 && fclose(file) == 0);
  CHECK(rename("folder/a", "folder/b") == 0 && stat("folder/b", &status) == 0);
  CHECK(status.st_size == 8 && S_ISREG(status.st_mode));
  CHECK(fopen("folder/a", "r") == NULL && errno == ENOENT);
  CHECK(open("folder/b", O_CREAT | O_EXCL | O_WRONLY, 0666) == -1 && errno == EEXIST);
  CHECK(rmdir("folder") == -1 && errno == ENOTEMPTY);
  CHECK(remove("folder/b") == 0 && rmdir("folder") == 0);
  CHECK(read(77, line, 1) == -1 && errno == EBADF);
  CHECK(write(1, (void*)8, 1) == -1 && errno == EFAULT);
}

CASE(simulated_time) {
  struct timespec start;
  struct timeval end;
  clock_gettime(CLOCK_MONOTONIC, &start);
  sleep(2);
  usleep(500000);
  gettimeofday(&end, NULL);
  CHECK(start.tv_sec == 0 && end.tv_sec == 2 && end.tv_usec / 1000 == 500);
  CHECK(time(NULL) == 2 && clock() / (CLOCKS_PER_SEC / 10) == 25);
  CHECK(tnt_cycles() / 1000000 == 1250);
  __asm__ volatile("li $2, 5222; move $5, %0; syscall"
                   :
                   : "r"(&start)
                   : "$2", "$5", "$7", "memory");
  CHECK(start.tv_sec == 2 && start.tv_nsec / 1000000 == 500);
}

CASE(arithmetic) {
  volatile double two = 2;
  volatile long double third = 1.0L / 3;
  volatile unsigned __int128 large = (unsigned __int128)1 << 100;
  volatile double complex unit = I;
  CHECK(fabs(sin(M_PI / 3 / two) - 0.5) < 1e-15 && fabs(exp(log(two)) - 2) < 1e-15);
  CHECK(sqrt(two) == M_SQRT2 && pow(two, 10) == 1024 && isnan(sqrt(-two)));
  CHECK(third * 3 == 1 && third - (double)third > 0 &&
        (long)(third * 3e18L) == 1000000000000000000);
  CHECK(large % 7 == 2 && large / 1024 == large >> 10 && (double)large == 0x1p100);
  CHECK(unit * unit == -1 && 1 / unit == -I && cabs(3 + (4 * unit)) == 5);
  char text[60];
  CHECK(snprintf(text, sizeof text, "%.17g %zu %lld %a %.1Lf", 0.1, sizeof text, -1LL, two, third) >
        0);
  CHECK(strcmp(text, "0.10000000000000001 60 -1 0x1p+1 0.3") == 0);
}

#ifdef __mips_hard_float
CASE(floating_environment) {
  volatile double one = 1;
  volatile double result[2];
  CHECK(fesetround(FE_UPWARD) == 0 && feclearexcept(FE_ALL_EXCEPT) == 0);
  result[0] = one / 3;
  CHECK(fesetround(FE_DOWNWARD) == 0 && fetestexcept(FE_ALL_EXCEPT) == FE_INEXACT);
  result[1] = one / 3;
  CHECK(fesetenv(FE_DFL_ENV) == 0 && fegetround() == FE_TONEAREST);
  CHECK(result[0] - result[1] == 0x1p-54);
  result[0] = one / 0;
  CHECK(fetestexcept(FE_ALL_EXCEPT) == FE_DIVBYZERO);
}
#else
CASE(floating_environment) {
  CHECK(fesetround(FE_TONEAREST) == 0 && fesetround(1) != 0 && fegetround() == FE_TONEAREST);
}
#endif

CASE(long_jump) {
  static jmp_buf place;
  static int visits;
  const int value = setjmp(place);
  CHECK(value == visits);
  if (++visits < 3) {
    longjmp(place, visits);
  }
}

struct triple {
  long parts[3];
};

#pragma clang diagnostic ignored "-Watomic-alignment"

static void advance_triple(int id, void* argument) {
  _Atomic struct triple* shared = argument;
  struct triple seen = atomic_load(shared);
  struct triple next;
  do {
    next = (struct triple){{seen.parts[0] + 1, seen.parts[1] + id, seen.parts[2] - 1}};
  } while (!atomic_compare_exchange_weak(shared, &seen, next));
}

CASE(large_atomics) {
  static _Atomic struct triple shared;
  tnt_parallel(THREADS, advance_triple, &shared);
  const struct triple end = atomic_exchange(&shared, (struct triple){{0}});
  CHECK(end.parts[0] == THREADS && end.parts[1] == THREADS * (THREADS - 1) / 2);
}
