/* Writes random expressions and evaluates them by recursive descent: short functions, deep calls.
 */
#include "kernel.h"

enum { ROOM = 1024, DEPTH = 5 };

struct text {
  char letters[ROOM];
  long position;
};

static void put(struct text* text, char letter) {
  text->letters[text->position++] = letter;
}

static char random_operator(uint64_t* random) {
  const uint64_t choice = next_random(random) % 4;
  if (choice < 2) {
    return choice == 0 ? '+' : '-';
  }
  return choice == 2 ? '*' : '^';
}

static void write_expression(struct text* text, uint64_t* random, int depth) {
  if (depth == 0 || next_random(random) % 8 == 0) {
    for (uint64_t digits = 1 + (next_random(random) % 4); digits > 0; digits--) {
      put(text, (char)('0' + (next_random(random) % 8)));
    }
    return;
  }
  put(text, '(');
  write_expression(text, random, depth - 1);
  put(text, ' ');
  put(text, random_operator(random));
  write_expression(text, random, depth - 1);
  put(text, ')');
}

__attribute__((noinline)) static char peek(struct text* text) {
  while (text->letters[text->position] == ' ') {
    text->position++;
  }
  return text->letters[text->position];
}

__attribute__((noinline)) static int accept(struct text* text, char letter) {
  const int found = peek(text) == letter;
  text->position += found;
  return found;
}

static uint64_t expression(struct text* text);

static uint64_t primary(struct text* text) {
  uint64_t value = 0;
  if (accept(text, '(')) {
    value = expression(text);
    accept(text, ')');
    return value;
  }
  for (; peek(text) >= '0' && peek(text) <= '9'; text->position++) {
    value = (value * 10) + (uint64_t)(peek(text) - '0');
  }
  return value;
}

static uint64_t product(struct text* text) {
  uint64_t value = primary(text);
  while (accept(text, '*')) {
    value *= primary(text);
  }
  return value;
}

static uint64_t sum(struct text* text) {
  for (uint64_t value = product(text);;) {
    if (accept(text, '+')) {
      value += product(text);
    } else if (accept(text, '-')) {
      value -= product(text);
    } else {
      return value;
    }
  }
}

static uint64_t expression(struct text* text) {
  uint64_t value = sum(text);
  while (accept(text, '^')) {
    value ^= sum(text);
  }
  return value;
}

uint64_t kernel(int id, long rounds) {
  struct text text;
  uint64_t random = first_random(id);
  uint64_t checksum = 0;
  for (long round = 0; round < rounds; round++) {
    text.position = 0;
    write_expression(&text, &random, DEPTH);
    put(&text, '\0');
    text.position = 0;
    checksum = (checksum * 3) + expression(&text);
  }
  return checksum;
}
