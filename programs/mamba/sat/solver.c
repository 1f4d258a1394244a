/* Chadwick's DPLL solver. A control thread makes the assignments, and process threads try each on
   their share of the clauses and send back the literals that it forces. Of THREADS on each node one
   on node 0 is in control. usage: solver THREADS FILE.cnf | solver THREADS BLOCKS MOVES */
#include "../primitives.h"
#include "formula.h"

/* An action is one of these, with a literal or a length of the trail above it. */
enum { ASSIGN = 1, BACKTRACK = 2, STOP = 3, ACTION_BITS = 2 };

/* The values of the literals, from -variables to variables, and the order they became true in. */
struct assignment {
  int8_t* values;
  int* trail;
  long length;
};

struct share {
  volatile uint64_t action;
  volatile uint64_t* result;
  fifo_t* forced;
  int* literals;
  long length;
  struct assignment assignment;
};

static struct formula formula;
static struct share** shares;
static long share_count;
/* With no process threads, the control thread does the one share's work itself. */
static bool is_sequential;
static long assignments;
static bool satisfiable;
static struct assignment model;

static struct assignment assignment_on(long node) {
  const size_t variables = (size_t)formula.variables;
  return (struct assignment){(int8_t*)zeros_on(node, (2 * variables) + 1) + variables,
                             zeros_on(node, (variables + 1) * sizeof(int)), 0};
}

static void set(struct assignment* assignment, int literal) {
  assignment->values[literal] = 1;
  assignment->values[-literal] = -1;
  assignment->trail[assignment->length++] = literal;
}

static void unset_down_to(struct assignment* assignment, long length) {
  while (assignment->length > length) {
    const int literal = assignment->trail[--assignment->length];
    assignment->values[literal] = 0;
    assignment->values[-literal] = 0;
  }
}

/* The one literal that can still satisfy the clause; else 0, with `*fails` set if none can. */
static int forced_by(const int* clause, const int8_t* values, bool* fails) {
  int open = 0;
  for (; *clause != 0; clause++) {
    if (values[*clause] > 0 || (values[*clause] == 0 && open != 0 && open != *clause)) {
      return 0;
    }
    open = values[*clause] == 0 ? *clause : open;
  }
  *fails = open == 0;
  return open;
}

/* Returns one more than the number of forced literals, negated after a conflict. Literal 0 makes
   it look at every clause. */
static long try_literal(struct share* share, int literal) {
  const int8_t* values = share->assignment.values;
  const int* clause = share->literals;
  const int* end = clause + share->length;
  long count = 0;
  bool fails = false;
  if (literal != 0) {
    set(&share->assignment, literal);
  }
  for (const int* at = clause; at < end && !fails; at++) {
    const int forced = *at == -literal ? forced_by(clause, values, &fails) : 0;
    if (forced != 0) {
      fifo_put(share->forced, (uint64_t)forced);
      count++;
    }
    clause = *at == 0 ? at + 1 : clause;
  }
  return fails ? -count - 1 : count + 1;
}

static long act(struct share* share, long action) {
  if ((action & STOP) == ASSIGN) {
    return try_literal(share, (int)(action >> ACTION_BITS));
  }
  unset_down_to(&share->assignment, action >> ACTION_BITS);
  return 1;
}

static void process(struct share* share) {
  for (long action; (action = (long)word_take(&share->action)) != STOP;) {
    word_put(share->result, (uint64_t)act(share, action));
  }
}

/* Has all shares act, and adds what they force to `model`. False on a conflict. */
static bool command(long kind, long operand) {
  const long action = (operand * (1 << ACTION_BITS)) + kind;
  for (long index = 0; index < share_count && !is_sequential; index++) {
    word_put(&shares[index]->action, (uint64_t)action);
  }
  bool holds = true;
  for (long index = 0; index < share_count && kind != STOP; index++) {
    struct share* share = shares[index];
    const long result = is_sequential ? act(share, action) : (long)word_take(share->result);
    holds &= result > 0;
    for (long left = labs(result) - 1; left > 0; left--) {
      const int literal = (int)fifo_take(share->forced);
      holds &= model.values[literal] >= 0;
      if (model.values[literal] == 0) {
        set(&model, literal);
      }
    }
  }
  return holds;
}

/* Sends the shares the model's trail from `told` on. */
static bool propagate(long told) {
  bool holds = true;
  for (; holds && told < model.length; told++, assignments++) {
    holds = command(ASSIGN, model.trail[told]);
  }
  return holds;
}

/* The first open variable is tried true and then false. `choices` has the trail's length before
   each that is still true. */
static bool solve(void) {
  long* choices = allocated(malloc((size_t)(formula.variables + 1) * sizeof(long)));
  long depth = 0;
  bool holds = command(ASSIGN, 0) && propagate(0);
  for (int literal = 1; holds ? literal <= formula.variables : depth > 0;
       literal = abs(literal) + 1) {
    if (!holds) {
      literal = -model.trail[choices[--depth]];
      unset_down_to(&model, choices[depth]);
      command(BACKTRACK, model.length);
    } else if (model.values[literal] == 0) {
      choices[depth++] = model.length;
    } else {
      continue;
    }
    set(&model, literal);
    holds = propagate(model.length - 1);
  }
  free(choices);
  return holds;
}

static void play_part(long id, long threads) {
  (void)threads;
  if (id > 0) {
    process(shares[id - 1]);
    return;
  }
  satisfiable = solve();
  command(STOP, 0);
}

/* Share k is for thread k + 1, and so lies on its node. The clauses are dealt in turn. */
static void deal(long count) {
  share_count = count;
  shares = (struct share**)allocated(malloc((size_t)count * sizeof(struct share*)));
  long* lengths = allocated(calloc((size_t)count, sizeof(long)));
  for (long at = 0, index = 0; at < formula.length;
       index = (index + !formula.literals[at++]) % count) {
    lengths[index]++;
  }
  for (long index = 0; index < count; index++) {
    const long node = (index + 1) % tnt_nodes();
    struct share* share = shares[index] = zeros_on(node, sizeof *share);
    share->result = zeros_on(0, sizeof(uint64_t));
    share->forced = fifo_on(0, UINT64_C(2) << (63 - __builtin_clzl((uint64_t)lengths[index] | 1)));
    share->literals = zeros_on(node, (size_t)(lengths[index] + 1) * sizeof(int));
    share->assignment = assignment_on(node);
    word_init(&share->action);
    word_init(share->result);
  }
  for (long at = 0, index = 0; at < formula.length;
       index = (index + !formula.literals[at++]) % count) {
    shares[index]->literals[shares[index]->length++] = formula.literals[at];
  }
  free(lengths);
  model = assignment_on(0);
  assignments = 0;
}

static bool satisfies_formula(const int8_t* values) {
  bool satisfied = false;
  for (long at = 0; at < formula.length; at++) {
    if (formula.literals[at] == 0 && !satisfied) {
      return false;
    }
    satisfied = formula.literals[at] != 0 && (satisfied || values[formula.literals[at]] > 0);
  }
  return true;
}

int main(int count, char** words) {
  require(count == 3 || count == 4, "usage: solver THREADS FILE.cnf | solver THREADS BLOCKS MOVES");
  const long threads = number(words[1]) * tnt_nodes();
  require(threads >= 2, "there must be two threads");
  const char* name = count == 3 ? words[2] : "blocks.cnf";
  FILE* file = fopen(name, count == 3 ? "r" : "w+");
  if (file == NULL) {
    perror(name);
    return 2;
  }
  if (count == 4) {
    write_blocks_world(file, (int)number(words[2]), (int)number(words[3]));
    require(fseek(file, 0, SEEK_SET) == 0, "the problem cannot be written");
  }
  formula = read_dimacs(file, name);

  is_sequential = true;
  deal(1);
  const bool expected = solve();
  is_sequential = false;
  deal(threads - 1);
  measure(threads, play_part);
  require(satisfiable == expected && (!satisfiable || satisfies_formula(model.values)),
          "the answer is wrong");
  report("variables", (double)formula.variables);
  report("clauses", (double)formula.clauses);
  report("assignments", (double)assignments);
  puts(satisfiable ? "s SATISFIABLE" : "s UNSATISFIABLE");
  return 0;
}
