/* An ordinary C program runs on one thread unit.
     hecaton run hello.c Ada */
#include <stdio.h>
#include <tnt.h>

int main(int argc, char** argv) {
  printf("Hello, %s, from one of %d threads.\n", argc > 1 ? argv[1] : "world",
         tnt_hardware_threads());
  return 0;
}
