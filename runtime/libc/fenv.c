#include <fenv.h>

enum { ROUNDING = 3, ENABLES_SHIFT = 5, CAUSE_SHIFT = 10 };

const fenv_t __default_fenv = 0;

#ifdef __mips_hard_float
static fenv_t read_fcsr(void) {
  fenv_t fcsr;
  __asm__ volatile("cfc1 %0, $31" : "=r"(fcsr) : : "memory");
  return fcsr;
}

static int write_fcsr(fenv_t fcsr) {
  __asm__ volatile("ctc1 %0, $31" : : "r"(fcsr) : "memory");
  return 0;
}
#else
/* Software floating point rounds to nearest, and keeps no flags. */
static fenv_t read_fcsr(void) {
  return 0;
}

static int write_fcsr(fenv_t fcsr) {
  return fcsr != 0;
}
#endif

static fenv_t flags_of(int exceptions) {
  return (fenv_t)exceptions & FE_ALL_EXCEPT;
}

int fegetround(void) {
  return (int)(read_fcsr() & ROUNDING);
}

int fesetround(int mode) {
  return mode & ~ROUNDING ? 1 : write_fcsr((read_fcsr() & ~(fenv_t)ROUNDING) | (fenv_t)mode);
}

int fetestexcept(int exceptions) {
  return (int)(read_fcsr() & flags_of(exceptions));
}

int feclearexcept(int exceptions) {
  const fenv_t flags = flags_of(exceptions);
  return write_fcsr(read_fcsr() & ~(flags | flags << CAUSE_SHIFT));
}

int feraiseexcept(int exceptions) {
  const fenv_t flags = flags_of(exceptions);
  return write_fcsr(read_fcsr() | flags | flags << CAUSE_SHIFT);
}

int fegetexceptflag(fexcept_t* saved, int exceptions) {
  *saved = (fexcept_t)fetestexcept(exceptions);
  return 0;
}

int fesetexceptflag(const fexcept_t* saved, int exceptions) {
  const fenv_t flags = flags_of(exceptions);
  return write_fcsr((read_fcsr() & ~flags) | (*saved & flags));
}

int fegetenv(fenv_t* environment) {
  *environment = read_fcsr();
  return 0;
}

int fesetenv(const fenv_t* environment) {
  return write_fcsr(*environment);
}

int feholdexcept(fenv_t* environment) {
  const fenv_t flags = FE_ALL_EXCEPT;
  *environment = read_fcsr();
  return write_fcsr(*environment & ~(flags | flags << ENABLES_SHIFT | flags << CAUSE_SHIFT));
}

int feupdateenv(const fenv_t* environment) {
  const int raised = fetestexcept(FE_ALL_EXCEPT);
  write_fcsr(*environment);
  return feraiseexcept(raised);
}
