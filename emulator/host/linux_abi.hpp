// The numbers and layouts of Linux on MIPS n64, several of which differ from any other Linux.
#pragma once

#include <array>

#include "emulator/host/linux_calls.hpp"

// A macro, for the same test as the calls: our name, the kernel's, and the value.
// clang-format off
#define HECATON_LINUX_CONSTANTS(CONSTANT)                                                          \
  CONSTANT(open_access_mode, O_ACCMODE, 3) CONSTANT(open_append, O_APPEND, 0x8)                    \
  CONSTANT(open_create, O_CREAT, 0x100) CONSTANT(open_truncate, O_TRUNC, 0x200)                    \
  CONSTANT(open_exclusive, O_EXCL, 0x400) CONSTANT(open_directory, O_DIRECTORY, 0x10000)           \
  CONSTANT(open_no_follow, O_NOFOLLOW, 0x20000)                                                    \
  CONSTANT(at_working_directory, (unsigned)AT_FDCWD, 0xffffff9c)                                   \
  CONSTANT(at_no_follow, AT_SYMLINK_NOFOLLOW, 0x100) CONSTANT(at_directory, AT_REMOVEDIR, 0x200)   \
  CONSTANT(at_empty_path, AT_EMPTY_PATH, 0x1000) CONSTANT(statx_basic, STATX_BASIC_STATS, 0x7ff)   \
  CONSTANT(duplicate, F_DUPFD, 0) CONSTANT(get_descriptor, F_GETFD, 1)                             \
  CONSTANT(set_descriptor, F_SETFD, 2) CONSTANT(get_flags, F_GETFL, 3)                             \
  CONSTANT(set_flags, F_SETFL, 4) CONSTANT(duplicate_closing, F_DUPFD_CLOEXEC, 1030)               \
  CONSTANT(get_terminal, TCGETS, 0x540d) CONSTANT(terminal_bytes, sizeof(struct termios), 40)      \
  CONSTANT(protection_write, PROT_WRITE, 2) CONSTANT(map_shared, MAP_SHARED, 1)                    \
  CONSTANT(map_fixed, MAP_FIXED, 0x10) CONSTANT(map_anonymous, MAP_ANONYMOUS, 0x800)               \
  CONSTANT(advise_discard, MADV_DONTNEED, 4)                                                       \
  CONSTANT(clone_thread, CLONE_THREAD, 0x10000) CONSTANT(clone_tls, CLONE_SETTLS, 0x80000)         \
  CONSTANT(clone_tell_parent, CLONE_PARENT_SETTID, 0x100000)                                       \
  CONSTANT(clone_clear_at_exit, CLONE_CHILD_CLEARTID, 0x200000)                                    \
  CONSTANT(clone_tell_child, CLONE_CHILD_SETTID, 0x1000000)                                        \
  CONSTANT(futex_wait, FUTEX_WAIT, 0) CONSTANT(futex_wake, FUTEX_WAKE, 1)                          \
  CONSTANT(futex_wait_bits, FUTEX_WAIT_BITSET, 9) CONSTANT(futex_wake_bits, FUTEX_WAKE_BITSET, 10) \
  CONSTANT(futex_options, FUTEX_PRIVATE_FLAG | FUTEX_CLOCK_REALTIME, 0x180)                        \
  CONSTANT(absolute_time, TIMER_ABSTIME, 1) CONSTANT(ignore_signal, (long)SIG_IGN, 1)              \
  CONSTANT(signal_count, _NSIG, 128) CONSTANT(signal_set_bytes, sizeof(sigset_t), 16)              \
  CONSTANT(limit_stack, RLIMIT_STACK, 3) CONSTANT(limit_files, RLIMIT_NOFILE, 5)                   \
  CONSTANT(usage_bytes, sizeof(struct rusage), 144)                                                \
  CONSTANT(aux_headers, AT_PHDR, 3) CONSTANT(aux_header_size, AT_PHENT, 4)                         \
  CONSTANT(aux_header_count, AT_PHNUM, 5) CONSTANT(aux_page_size, AT_PAGESZ, 6)                    \
  CONSTANT(aux_entry, AT_ENTRY, 9) CONSTANT(aux_clock_ticks, AT_CLKTCK, 17)                        \
  CONSTANT(aux_secure, AT_SECURE, 23) CONSTANT(aux_random, AT_RANDOM, 25)

// Those beyond ERANGE that a call can return. Every Linux agrees on the older ones.
#define HECATON_LINUX_ERRORS(ERROR)                                                                \
  ERROR(EDEADLK, 45) ERROR(ENOLCK, 46) ERROR(ENAMETOOLONG, 78) ERROR(EOVERFLOW, 79)                \
  ERROR(EILSEQ, 88) ERROR(ENOSYS, 89) ERROR(ELOOP, 90) ERROR(ENOTEMPTY, 93) ERROR(EOPNOTSUPP, 122) \
  ERROR(ETIMEDOUT, 145) ERROR(ESTALE, 151) ERROR(EDQUOT, 1133)
// clang-format on

namespace hecaton::host::abi {

#define HECATON_CONSTANT(name, kernel_name, value) constexpr u64 name = value;
HECATON_LINUX_CONSTANTS(HECATON_CONSTANT)
#undef HECATON_CONSTANT

constexpr u64 page_bytes = 4096;
constexpr u64 ticks_per_second = 100;

struct Stat {
  u32 device = 1;
  std::array<u32, 3> padding0{};
  u64 inode = 0;
  u32 mode = 0;
  u32 links = 1;
  u32 user = 0;
  u32 group = 0;
  u32 special_device = 0;
  std::array<u32, 3> padding1{};
  i64 size = 0;
  std::array<u32, 6> times{};
  u32 block_size = page_bytes;
  u32 padding2 = 0;
  u64 blocks = 0;
};

struct Statx {
  u32 mask = statx_basic;
  u32 block_size = page_bytes;
  u64 attributes = 0;
  u32 links = 1;
  u32 user = 0;
  u32 group = 0;
  u32 mode = 0;
  u64 inode = 0;
  i64 size = 0;
  u64 blocks = 0;
  std::array<u64, 10> times{};
  u32 device_major = 0;
  u32 device_minor = 1;
  std::array<u64, 14> spare{};
};

struct Timespec {
  i64 seconds = 0;
  i64 nanoseconds = 0;
};

struct SignalAction {
  u64 flags = 0;
  Address handler = 0;
  std::array<u64, 2> mask{};
};

struct SystemInformation {
  std::array<u64, 4> uptime_and_loads{};
  u64 total_memory = 0;
  u64 free_memory = 0;
  std::array<u64, 7> unused{};
  u64 memory_unit = 1;
};

using SystemName = std::array<std::array<char, 65>, 6>;

/// The guest's number for one of the host's errno values.
u64 guest_errno(int host_errno);

/// The x86 number of a MIPS signal, or 0 for one that does not end a process.
int fatal_signal(u64 guest_signal);

}  // namespace hecaton::host::abi
