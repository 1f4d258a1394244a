// The numbers and layouts of Linux on MIPS n64, several of which differ from any other Linux.
#pragma once

#include <array>

#include "isa/abi.h"
#include "isa/integers.hpp"

namespace hecaton::host::abi {

enum class Call : u16 {
  read = 5000,
  write = 5001,
  open = 5002,
  close = 5003,
  stat = 5004,
  fstat = 5005,
  lseek = 5008,
  brk = 5012,
  access = 5020,
  getpid = 5038,
  kill = 5060,
  ftruncate = 5075,
  rename = 5080,
  mkdir = 5081,
  rmdir = 5082,
  unlink = 5085,
  exit_group = 5205,
  exit = 5058,
  clock_gettime = 5222,
  region_begin = HECATON_CALL_REGION_BEGIN,
  region_end = HECATON_CALL_REGION_END,
};

namespace open_flag {
constexpr u64 access_mode = 3;
constexpr u64 append = 0x8;
constexpr u64 create = 0x100;
constexpr u64 truncate = 0x200;
constexpr u64 exclusive = 0x400;
constexpr u64 directory = 0x10000;
}  // namespace open_flag

struct Stat {
  u32 device = 0;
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
  u32 block_size = 0;
  u32 padding2 = 0;
  u64 blocks = 0;
};

static_assert(sizeof(Stat) == 104);

struct Timespec {
  u64 seconds = 0;
  u64 nanoseconds = 0;
};

/// The guest's number for one of the host's errno values.
u64 guest_errno(int host_errno);

/// The x86 number of a MIPS signal, or 0 for one that does not end a process.
int fatal_signal(u64 guest_signal);

}  // namespace hecaton::host::abi
