#include <stdio.h>

static long fibonacci(int n) {
  long first = n;
  long second = 0;
  if (n > 1) {
#pragma omp task shared(first)
    first = fibonacci(n - 1);
    second = fibonacci(n - 2);
#pragma omp taskwait
  }
  return first + second;
}

int main(void) {
  long sum = 0;
  long threads = 0;
#pragma omp parallel
  {
#pragma omp for reduction(+ : sum) schedule(dynamic, 7)
    for (long number = 1; number <= 10000; number++) {
      sum += number;
    }
#pragma omp critical
    threads++;
#pragma omp single
    printf("%ld %ld\n", sum, fibonacci(12));
  }
  printf("%ld threads\n", threads);
  return 0;
}
