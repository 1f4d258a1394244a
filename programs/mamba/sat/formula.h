#pragma once

#include <stdio.h>

/* In conjunctive normal form. A literal is a variable's number, negative for its negation, and a
   0 ends each clause. */
struct formula {
  long variables;
  long clauses;
  long length;
  int* literals;
};

/* Exits with a message that names the file, if it is not DIMACS. */
struct formula read_dimacs(FILE* file, const char* name);

/* Writes as DIMACS the problem of restacking some blocks in so many moves. It has a solution. */
void write_blocks_world(FILE* file, int blocks, int moves);
