// The packaged asmjit is compiled for programs, and so takes `stderr` to be in its own module. In
// the shared library, the linker's --wrap points it at this copy.
#include <cstdio>

extern std::FILE* const real_stderr __asm__("__real_stderr");
extern std::FILE* const wrapped_stderr __asm__("__wrap_stderr");

std::FILE* const wrapped_stderr = real_stderr;
