// The system calls of Linux on MIPS n64 that Hecaton knows.
#pragma once

#include "isa/abi/base.h"
#include "isa/integers.hpp"

// A macro, so that a test can hold each name and number against the kernel's headers.
// clang-format off
#define HECATON_LINUX_CALLS(CALL)                                                                  \
  CALL(read, 5000) CALL(write, 5001) CALL(open, 5002) CALL(close, 5003) CALL(stat, 5004)           \
  CALL(fstat, 5005) CALL(lstat, 5006) CALL(lseek, 5008) CALL(mmap, 5009) CALL(mprotect, 5010)      \
  CALL(munmap, 5011) CALL(brk, 5012) CALL(rt_sigaction, 5013) CALL(rt_sigprocmask, 5014)           \
  CALL(ioctl, 5015) CALL(pread64, 5016) CALL(pwrite64, 5017) CALL(readv, 5018) CALL(writev, 5019)  \
  CALL(access, 5020) CALL(sched_yield, 5023) CALL(mremap, 5024) CALL(madvise, 5027)                \
  CALL(dup, 5031) CALL(dup2, 5032) CALL(nanosleep, 5034) CALL(getpid, 5038) CALL(clone, 5055)      \
  CALL(exit, 5058) CALL(kill, 5060) CALL(uname, 5061) CALL(fcntl, 5070) CALL(fsync, 5072)          \
  CALL(fdatasync, 5073) CALL(ftruncate, 5075) CALL(getcwd, 5077) CALL(chdir, 5078)                 \
  CALL(rename, 5080) CALL(mkdir, 5081) CALL(rmdir, 5082) CALL(unlink, 5085) CALL(readlink, 5087)   \
  CALL(umask, 5093) CALL(gettimeofday, 5094) CALL(getrlimit, 5095) CALL(getrusage, 5096)           \
  CALL(sysinfo, 5097) CALL(times, 5098) CALL(getuid, 5100) CALL(getgid, 5102) CALL(geteuid, 5105)  \
  CALL(getegid, 5106) CALL(getppid, 5108) CALL(sigaltstack, 5129) CALL(gettid, 5178)               \
  CALL(tkill, 5192) CALL(futex, 5194) CALL(sched_setaffinity, 5195) CALL(sched_getaffinity, 5196)  \
  CALL(exit_group, 5205) CALL(set_tid_address, 5212) CALL(clock_gettime, 5222)                     \
  CALL(clock_getres, 5223) CALL(clock_nanosleep, 5224) CALL(tgkill, 5225)                          \
  CALL(set_thread_area, 5242) CALL(openat, 5247) CALL(mkdirat, 5248) CALL(newfstatat, 5252)        \
  CALL(unlinkat, 5253) CALL(renameat, 5254) CALL(readlinkat, 5257) CALL(faccessat, 5259)           \
  CALL(set_robust_list, 5268) CALL(getcpu, 5271) CALL(dup3, 5286) CALL(prlimit64, 5297)            \
  CALL(getdents64, 5308) CALL(getrandom, 5313) CALL(statx, 5326) CALL(rseq, 5327)                  \
  CALL(clone3, 5435) CALL(faccessat2, 5439)
// clang-format on

namespace hecaton::host::abi {

enum class Call : u16 {
#define HECATON_ENUMERATOR(name, number) name = (number),
  HECATON_LINUX_CALLS(HECATON_ENUMERATOR)
#undef HECATON_ENUMERATOR
      region_begin = HECATON_CALL_REGION_BEGIN,
  region_end = HECATON_CALL_REGION_END,
  exit_all_chips = HECATON_CALL_EXIT_ALL_CHIPS,
};

}  // namespace hecaton::host::abi
