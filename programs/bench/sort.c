/* Heapsort of random numbers on the stack: branches that no predictor can learn. */
#include "kernel.h"

enum { COUNT = 512 };

static void sift_down(uint64_t* heap, long root, long end) {
  const uint64_t value = heap[root];
  for (long child = (2 * root) + 1; child < end; child = (2 * root) + 1) {
    if (child + 1 < end && heap[child + 1] > heap[child]) {
      child++;
    }
    if (heap[child] <= value) {
      break;
    }
    heap[root] = heap[child];
    root = child;
  }
  heap[root] = value;
}

uint64_t kernel(int id, long rounds) {
  uint64_t values[COUNT];
  uint64_t random = first_random(id);
  uint64_t checksum = 0;
  for (long round = 0; round < rounds; round++) {
    for (long i = 0; i < COUNT; i++) {
      values[i] = next_random(&random);
    }
    for (long root = (COUNT / 2) - 1; root >= 0; root--) {
      sift_down(values, root, COUNT);
    }
    for (long end = COUNT - 1; end > 0; end--) {
      checksum = (checksum * 3) + values[0];
      values[0] = values[end];
      sift_down(values, 0, end);
    }
  }
  return checksum;
}
