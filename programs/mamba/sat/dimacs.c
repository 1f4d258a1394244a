/* DIMACS as it is found: comments anywhere, clauses across lines, a header whose counts are wrong,
   a last clause with no 0, CRLF, a byte-order mark, and SATLIB's closing % line. */
#include "../../benchmark.h"
#include "formula.h"

enum { MOST_VARIABLES = 1 << 24 };

static _Noreturn void refuse(const char* name, long line, const char* problem) {
  fprintf(stderr, "%s:%ld: %s\n", name, line, problem);
  exit(2);
}

static void append(struct formula* formula, int literal) {
  if ((formula->length & (formula->length - 1)) == 0) {
    const size_t room = formula->length == 0 ? 1 : 2 * (size_t)formula->length;
    formula->literals = allocated(realloc(formula->literals, room * sizeof(int)));
  }
  formula->literals[formula->length++] = literal;
  formula->clauses += literal == 0;
  formula->variables = abs(literal) > formula->variables ? abs(literal) : formula->variables;
}

/* Returns the rest of the line, which is empty if it is all literals. */
static const char* read_literals(struct formula* formula, const char* text) {
  for (;;) {
    char* end = NULL;
    const long literal = strtol(text, &end, 10);
    if (end == text || literal > MOST_VARIABLES || literal < -MOST_VARIABLES) {
      return text + strspn(text, " \t\r\n");
    }
    append(formula, (int)literal);
    text = end;
  }
}

struct formula read_dimacs(FILE* file, const char* name) {
  struct formula formula = {0};
  char* line = NULL;
  size_t room = 0;
  long number = 1;
  bool has_header = false;
  for (; __getline(&line, &room, file) >= 0; number++) {
    const char* text = line + strspn(line, number == 1 ? "\xef\xbb\xbf \t" : " \t");
    if (*text == '%') {
      break;
    }
    char kind[4] = "";
    if (*text == 'p' && (sscanf(text, "p %3s", kind) != 1 || strcmp(kind, "cnf") != 0)) {
      refuse(name, number, "expected 'p cnf VARIABLES CLAUSES'");
    }
    has_header |= *text == 'p';
    text = *text == 'p' ? "" : read_literals(&formula, text);
    if (*text != '\0' && *text != 'c') {
      refuse(name, number, "expected literals, each from -16777216 to 16777216");
    }
  }
  free(line);
  if (!has_header) {
    refuse(name, number, "there is no 'p cnf' line");
  }
  if (formula.length > 0 && formula.literals[formula.length - 1] != 0) {
    append(&formula, 0);
  }
  return formula;
}
