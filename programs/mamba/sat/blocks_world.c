/* Planning as satisfiability. A move has an object, a source and a destination, and the state says
   what each block is on and which blocks are clear. The place after the last block is the table. */
#include "../../benchmark.h"
#include "formula.h"

enum { MOST_BLOCKS = 32 };
enum role { OBJECT, SOURCE, DESTINATION, ROLES };

struct world {
  /* NULL while the clauses are only counted. */
  FILE* file;
  int blocks;
  int moves;
  int clauses;
};

static int plays(const struct world* w, int move, enum role role, int place) {
  return 1 + (((move * ROLES) + (int)role) * (w->blocks + 1)) + place;
}

static int is_on(const struct world* w, int time, int upper, int lower) {
  return plays(w, w->moves, OBJECT, 0) + (((time * w->blocks) + upper) * (w->blocks + 1)) + lower;
}

/* No block is on itself, so that variable is free to mean this. */
static int is_clear(const struct world* w, int time, int block) {
  return is_on(w, time, block, block);
}

static void add(struct world* w, int literal) {
  w->clauses += literal == 0;
  if (w->file != NULL) {
    fprintf(w->file, literal == 0 ? "%d\n" : "%d ", literal);
  }
}

/* `second` and `third` may be 0, for none. */
static void clause(struct world* w, int first, int second, int third) {
  const int literals[] = {first, second, third, 0};
  for (int index = 0; index == 0 || literals[index - 1] != 0; index++) {
    add(w, literals[index]);
  }
}

/* Of the variables for the places from `first` on, but for one. */
static void exactly_one(struct world* w, int first, int skipped) {
  for (int place = 0; place <= w->blocks; place++) {
    if (place != skipped) {
      add(w, first + place);
    }
  }
  add(w, 0);
  for (int place = 0; place <= w->blocks; place++) {
    for (int other = 0; other < place && place != skipped; other++) {
      if (other != skipped) {
        clause(w, -(first + place), -(first + other), 0);
      }
    }
  }
}

static void describe_state(struct world* w, int time) {
  for (int block = 0; block < w->blocks; block++) {
    exactly_one(w, is_on(w, time, block, 0), block);
    for (int above = 0; above < w->blocks; above++) {
      add(w, is_on(w, time, above, block));
    }
    add(w, 0);
    for (int above = 0; above < w->blocks; above++) {
      for (int other = 0; other < above; other++) {
        clause(w, -is_on(w, time, above, block), -is_on(w, time, other, block), 0);
      }
    }
  }
}

static void describe_move(struct world* w, int move) {
  for (int role = OBJECT; role < ROLES; role++) {
    exactly_one(w, plays(w, move, role, 0), -1);
  }
  clause(w, -plays(w, move, OBJECT, w->blocks), 0, 0);
  clause(w, -plays(w, move, SOURCE, w->blocks), -plays(w, move, DESTINATION, w->blocks), 0);
  for (int block = 0; block < w->blocks; block++) {
    const int moved = plays(w, move, OBJECT, block);
    clause(w, -moved, is_clear(w, move, block), 0);
    clause(w, -plays(w, move, DESTINATION, block), is_clear(w, move, block), 0);
    clause(w, -moved, -plays(w, move, SOURCE, block), 0);
    clause(w, -moved, -plays(w, move, DESTINATION, block), 0);
    for (int place = 0; place <= w->blocks; place++) {
      if (place != block) {
        const int before = is_on(w, move, block, place);
        const int after = is_on(w, move + 1, block, place);
        clause(w, -moved, -plays(w, move, SOURCE, place), before);
        clause(w, -moved, -plays(w, move, DESTINATION, place), after);
        clause(w, -before, after, moved);
        clause(w, -before, after, plays(w, move, SOURCE, place));
        clause(w, before, -after, moved);
        clause(w, before, -after, plays(w, move, DESTINATION, place));
      }
    }
  }
}

static bool is_covered(const int* below, int blocks, int place) {
  for (int block = 0; block < blocks && place < blocks; block++) {
    if (below[block] == place) {
      return true;
    }
  }
  return false;
}

static void fix_state(struct world* w, int time, const int* below) {
  for (int block = 0; block < w->blocks; block++) {
    clause(w, is_on(w, time, block, below[block]), 0, 0);
  }
}

/* It starts from towers of three, and the goal is where some random moves lead. */
static void describe_problem(struct world* w) {
  int below[MOST_BLOCKS] = {0};
  for (int block = 0; block < w->blocks; block++) {
    below[block] = block % 3 == 0 ? w->blocks : block - 1;
  }
  fix_state(w, 0, below);
  uint64_t random = first_random(w->blocks);
  for (int move = 0; move < w->moves;) {
    const int block = (int)random_below(&random, w->blocks);
    const int place = (int)random_below(&random, w->blocks + 1);
    if (place != block && place != below[block] && !is_covered(below, w->blocks, block) &&
        !is_covered(below, w->blocks, place)) {
      below[block] = place;
      describe_state(w, move);
      describe_move(w, move++);
    }
  }
  describe_state(w, w->moves);
  fix_state(w, w->moves, below);
}

void write_blocks_world(FILE* file, int blocks, int moves) {
  require(blocks >= 2 && blocks <= MOST_BLOCKS && moves <= 1000, "that many do not fit");
  struct world world = {NULL, blocks, moves, 0};
  describe_problem(&world);
  fprintf(file, "c %d blocks, %d moves\np cnf %d %d\n", blocks, moves,
          is_on(&world, moves + 1, 0, 0) - 1, world.clauses);
  world.file = file;
  describe_problem(&world);
}
