#include "tests/support/check.hpp"
#include "tests/support/guest.hpp"

namespace hecaton::test {
namespace {

TEST_CASE("lines that threads print to one stream stay whole") {
  passes("library", {"printing_threads"}, 3);
}

TEST_CASE("each thread has its own errno") {
  passes("library", {"own_errno"});
}

TEST_CASE("files are written, read, renamed and removed, with the right errors") {
  passes("library", {"files"});
}

TEST_CASE("every clock shows simulated time") {
  passes("library", {"simulated_time"});
}

TEST_CASE("mathematics, binary128, 128-bit integers and complex numbers work") {
  passes("library", {"arithmetic"});
}

TEST_CASE("fenv sets the rounding mode and reads the flags") {
  passes("library", {"floating_environment"});
}

TEST_CASE("longjmp returns to setjmp") {
  passes("library", {"long_jump"});
}

TEST_CASE("atomic objects larger than a word are atomic") {
  passes("library", {"large_atomics"}, 3);
}

TEST_CASE("constructors, main, exit handlers and destructors run in that order") {
  CHECK(run(compile_c(R"(#include <stdio.h>
      #include <stdlib.h>
      __attribute__((constructor(200))) static void second(void) { putchar('2'); }
      __attribute__((constructor(101))) static void first(void) { putchar('1'); }
      __attribute__((destructor)) static void fifth(void) { putchar('5'); }
      static void fourth(void) { putchar('4'); }
      int main(void) { atexit(fourth); putchar('3'); })"))
            .output == "12345");
}

TEST_CASE("what only another thread printed is flushed at exit") {
  CHECK(run(compile_c(R"(#include <stdio.h>
      #include <tnt.h>
      static void say(int id, void* unused) { if (id == 1) printf("no newline"); }
      int main(void) { tnt_parallel(2, say, 0); })"))
            .output == "no newline");
}

}  // namespace
}  // namespace hecaton::test
