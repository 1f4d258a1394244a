/* The forces among SIZE bodies in a plane, by a quadtree as Barnes and Hut do it. One thread builds
   the tree, and all walk it. */
#include <math.h>

#include "team.h"

struct cell {
  double x;
  double y;
  double mass;
  /* 0 for a body. */
  double width;
  struct cell* quarters[4];
};

static struct cell* bodies;
static struct cell* root;
static double* pulls;

/* Returns the tree with the body added. The square has its corner at `left` and `bottom`. */
static struct cell* insert(struct cell* tree, struct cell* body, double left, double bottom,
                           double width) {
  if (tree == NULL) {
    return body;
  }
  if (tree->width == 0) {
    struct cell* parent = allocate(1, sizeof *parent);
    parent->width = width;
    tree = insert(parent, tree, left, bottom, width);
  }
  const double half = width / 2;
  const int right = body->x >= left + half;
  const int above = body->y >= bottom + half;
  struct cell** quarter = &tree->quarters[right + (2 * above)];
  *quarter = insert(*quarter, body, left + (right * half), bottom + (above * half), half);
  tree->mass += body->mass;
  tree->x += (body->x - tree->x) * body->mass / tree->mass;
  tree->y += (body->y - tree->y) * body->mass / tree->mass;
  return tree;
}

static double pull_along_x(const struct cell* body, const struct cell* tree) {
  const double dx = tree->x - body->x;
  const double dy = tree->y - body->y;
  const double square = (dx * dx) + (dy * dy) + 1e-4;
  if (tree->width * tree->width < square) {
    return tree->mass * dx / (square * sqrt(square));
  }
  double sum = 0;
  for (int quarter = 0; quarter < 4; quarter++) {
    if (tree->quarters[quarter] != NULL) {
      sum += pull_along_x(body, tree->quarters[quarter]);
    }
  }
  return sum;
}

static void* work(void* argument) {
  const long id = (long)argument;
  for (long round = 0; round < rounds; round++) {
    for (long i = id; i < size; i += threads) {
      pulls[i] += pull_along_x(&bodies[i], root);
    }
    pthread_barrier_wait(&barrier);
  }
  return NULL;
}

int main(int count, char** words) {
  read_arguments(count, words);
  bodies = allocate(size, sizeof *bodies);
  pulls = allocate(size, sizeof *pulls);
  for (long i = 0; i < size; i++) {
    bodies[i].x = (double)(uint32_t)hash((uint64_t)(2 * i)) / 0x1p32;
    bodies[i].y = (double)(uint32_t)hash((uint64_t)((2 * i) + 1)) / 0x1p32;
    bodies[i].mass = 1;
    root = insert(root, &bodies[i], 0, 0, 1);
  }
  run_team(work);
  printf("%.3f\n", pulls[size / 2]);
  return 0;
}
