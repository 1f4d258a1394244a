/* A radix-2 fast Fourier transform of SIZE complex points, with a barrier after each stage. */
#include <math.h>

#include "team.h"

struct point {
  double real;
  double imaginary;
};

static struct point* points;
static struct point* roots;

static long reversed(long index) {
  long result = 0;
  for (long bit = 1; bit < size; bit *= 2) {
    result = (result * 2) + ((index & bit) != 0);
  }
  return result;
}

static void butterfly(struct point* low, struct point* high, struct point root) {
  const struct point turned = {(high->real * root.real) - (high->imaginary * root.imaginary),
                               (high->real * root.imaginary) + (high->imaginary * root.real)};
  *high = (struct point){low->real - turned.real, low->imaginary - turned.imaginary};
  *low = (struct point){low->real + turned.real, low->imaginary + turned.imaginary};
}

static void* work(void* argument) {
  const long id = (long)argument;
  const long first = share(id, size / 2);
  const long end = share(id + 1, size / 2);
  for (long i = first; i < end; i++) {
    const double angle = -2 * M_PI * (double)i / (double)size;
    roots[i] = (struct point){cos(angle), sin(angle)};
  }
  for (long round = 0; round < rounds; round++) {
    for (long i = 2 * first; i < 2 * end; i++) {
      points[reversed(i)] = (struct point){(double)(hash((uint64_t)i) % 1024) / 1024, 0};
    }
    pthread_barrier_wait(&barrier);
    for (long half = 1, stride = size / 2; half < size; half *= 2, stride /= 2) {
      for (long i = first; i < end; i++) {
        const long within = i & (half - 1);
        struct point* low = &points[(2 * (i - within)) + within];
        butterfly(low, low + half, roots[within * stride]);
      }
      pthread_barrier_wait(&barrier);
    }
  }
  return NULL;
}

int main(int count, char** words) {
  read_arguments(count, words);
  points = allocate(size, sizeof *points);
  roots = allocate(size / 2, sizeof *roots);
  run_team(work);
  printf("%.4f %.4f\n", points[1].real, points[1].imaginary);
  return 0;
}
