/* Gaussian elimination of a SIZE by SIZE matrix of doubles. The rows are dealt out in turn. */
#include "team.h"

static double** rows;

static void* work(void* argument) {
  const long id = (long)argument;
  for (long round = 0; round < rounds; round++) {
    /* A heavy diagonal makes pivoting needless. */
    for (long row = id; row < size; row += threads) {
      for (long column = 0; column < size; column++) {
        rows[row][column] = (double)(hash((uint64_t)((row * size) + column)) % 1024) / 1024;
      }
      rows[row][row] += (double)size;
    }
    pthread_barrier_wait(&barrier);
    for (long pivot = 0; pivot < size; pivot++) {
      const double* above = rows[pivot];
      for (long row = id; row < size; row += threads) {
        double* own = rows[row];
        const double factor = row > pivot ? own[pivot] / above[pivot] : 0;
        for (long column = pivot; row > pivot && column < size; column++) {
          own[column] -= factor * above[column];
        }
      }
      pthread_barrier_wait(&barrier);
    }
  }
  return NULL;
}

int main(int count, char** words) {
  read_arguments(count, words);
  rows = (double**)allocate(size, sizeof *rows);
  for (long row = 0; row < size; row++) {
    rows[row] = allocate(size, sizeof **rows);
  }
  run_team(work);
  printf("%.6f\n", rows[size - 1][size - 1]);
  return 0;
}
