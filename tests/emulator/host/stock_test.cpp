// Static programs from Debian's cross compilers, with glibc.
#include <fmt/format.h>

#include "emulator/engine/json_file.hpp"
#include "emulator/host/linux_abi.hpp"
#include "tests/support/check.hpp"
#include "tests/support/workspace.hpp"

namespace hecaton::test {
namespace {

struct Stock : Workspace {
  void build(const std::string& compiler, const std::string& rest) const {
    const Finished finished =
        shell("mips64el-linux-gnuabi64-" + compiler + " -O2 -g -static -o p " + rest);
    INFO(finished.err);
    REQUIRE(finished.status == 0);
  }

  void build_main(const std::string& body) const {
    write("p.c", R"(#define _GNU_SOURCE
        #include <errno.h>
        #include <fcntl.h>
        #include <pthread.h>
        #include <stdio.h>
        #include <stdlib.h>
        #include <string.h>
        #include <sys/mman.h>
        #include <sys/random.h>
        #include <sys/socket.h>
        #include <unistd.h>
        void* idle(void* mutex) { pthread_mutex_lock(mutex); return 0; }
        void* deep(void* n) {
          volatile char room[999]; room[0] = 1; return (char*)deep(n) + room[(long)n];
        }
        pthread_mutex_t mutex; pthread_t thread;
        int main(void) {)" +
                     body + "}");
    build("gcc", "p.c -w");
  }

  void check_against_qemu(const std::string& compiler, const std::string& rest) const {
    build(compiler, "\"$SOURCE\"/tests/emulator/host/stock/" + rest);
    const Finished expected = shell("OMP_NUM_THREADS=6 qemu-mips64el p");
    REQUIRE(expected.out.size() > 20);
    for (const char* options : {"", "--functional", "--seed 4 --report r.html --timeline t.json"}) {
      const Finished ours =
          shell(fmt::format("hecaton run --quiet --env OMP_NUM_THREADS=6 {} p", options));
      INFO(options);
      CHECK(ours.out == expected.out);
      CHECK(ours.err == "");
      CHECK(ours.status == expected.status);
    }
  }
};

TEST_CASE_FIXTURE(Stock, "a stock pthreads program prints what it prints under QEMU" *
                             doctest::test_suite("slow")) {
  check_against_qemu("gcc", "threads.c");
}

TEST_CASE_FIXTURE(Stock, "a stock C++ program with exceptions, threads and files does too" *
                             doctest::test_suite("slow")) {
  check_against_qemu("g++", "language.cpp -std=c++20");
}

TEST_CASE_FIXTURE(Stock, "a stock Fortran program does too") {
  // libgfortran refers to this function weakly, so a static link leaves it out unless asked.
  check_against_qemu("gfortran", "matrices.f90 -fopenmp -Wl,-u,pthread_mutex_destroy");
}

TEST_CASE_FIXTURE(Stock, "a stock OpenMP program does too, and by default takes every unit") {
  check_against_qemu("gcc", "openmp.c -fopenmp");
  CHECK(shell("hecaton run --functional p").out.ends_with("\n160 threads\n"));
}

TEST_CASE_FIXTURE(Stock, "the 161st stock thread gets EAGAIN, and waiting for ever is a deadlock") {
  build_main(R"(int count = 1; idle(&mutex);
      while (pthread_create(&thread, 0, idle, &mutex) == 0) count++;
      printf("%d\n", count); idle(&mutex);)");
  const Finished finished = shell("hecaton run p");
  CHECK(finished.out == "160\n");
  CHECK(finished.status == 123);
  CHECK_CONTAINS(finished.err, "threads 1-159: waiting for the word at 0x");
  CHECK_CONTAINS(finished.err, "(mutex)");
  CHECK_CONTAINS(finished.err, " idle at ");
}

TEST_CASE_FIXTURE(Stock, "abort, an unmapped page and a stack's guard are faults") {
  for (const auto& [body, status, cause] :
       {std::tuple{"abort();", 134, ": abort"},
        {"volatile char* p = mmap(0, 9999, 3, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0); *p = 1;"
         "munmap(p, 9999); return *p;",
         139, ": bad address"},
        {"pthread_create(&thread, 0, deep, 0); pthread_join(thread, 0);", 139,
         "1: stack overflow"}}) {
    build_main(body);
    for (const char* mode : {"", "--functional"}) {
      const Finished finished = shell(fmt::format("hecaton run {} p", mode));
      CHECK(finished.status == status);
      CHECK_CONTAINS(finished.err, cause);
    }
  }
}

TEST_CASE_FIXTURE(Stock, "mappings come back zeroed, can hold a file, and have a limit") {
  write("data", "mapped text");
  build_main(R"(char* first = mmap(0, 1 << 20, 3, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
      first[70000] = 1; munmap(first + 65536, 65536);
      char* again = mmap(0, 65536, 3, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
      printf("%d %d %s ", again == first + 65536, first[70000],
             mmap(0, 11, 1, MAP_PRIVATE, open("data", 0), 0));
      printf("%d", mmap(0, 9L << 30, 3, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0) == MAP_FAILED);)");
  CHECK(shell("hecaton run p").out == "1 0 mapped text 1");
}

TEST_CASE_FIXTURE(Stock,
                  "a guest has no network, no processes and only the variables it is given") {
  build_main(R"(for (char** each = environ; *each; each++) printf("%s ", *each);
      for (int round = 0; round < 2; round++)
        printf("%d ", socket(AF_INET, SOCK_STREAM, 0) < 0 && errno == ENOSYS);
      printf("%d %d", fork(), execl("/bin/true", "true", NULL));)");
  const Finished finished =
      shell("A=host B=hidden hecaton run --quiet --env A --env C=1 --env UNSET p");
  CHECK(finished.out == "A=host C=1 1 1 -1 -1");
  CHECK(finished.err ==
        "hecaton: warning: system call 5040 is not supported\n"
        "hecaton: warning: system call 5057 is not supported\n");
}

TEST_CASE_FIXTURE(Stock, "a directory's descriptor or chdir leads no further than a path does") {
  build_main(R"(int here = open(".", O_DIRECTORY); char link[99];
      printf("%d ", openat(here, "../secret", 0)); printf("%d ", openat(here, "up/secret", 0));
      printf("%d ", chdir("..")); printf("%d ", chdir("up"));
      printf("%d ", open("up", O_DIRECTORY));
      printf("%d ", renameat(here, "p", here, "up/p"));
      printf("%d ", unlinkat(here, "up/secret", 0));
      printf("%d", (int)readlink("up", link, 99));)");
  CHECK(shell("touch secret; mkdir in; cd in; ln -s .. up; cp ../p .; hecaton run p").out ==
        "-1 -1 -1 -1 -1 -1 -1 2");
}

TEST_CASE_FIXTURE(Stock, "time and randomness are the same in every run") {
  build_main(R"(long a, b; getrandom(&a, 8, 0); read(open("/dev/urandom", 0), &b, 8);
      printf("%lx %lx %ld %ld %p", a, b, clock(), time(0), malloc(1 << 20)); return a == b;)");
  const Finished first = shell("hecaton run p");
  CHECK(first.status == 0);
  CHECK(shell("hecaton run p").out == first.out);
}

TEST_CASE_FIXTURE(Stock, "gdb debugs a stock program's threads, backwards too") {
  build("gcc", "-O0 \"$SOURCE\"/tests/emulator/host/stock/threads.c");
  const std::string text =
      shell(
          "gdb-multiarch -nx -batch -ex 'target remote | hecaton run --gdb - p' -ex 'break work if "
          "argument == 7' -ex continue -ex delete -ex 'break main' -ex reverse-continue p 2>&1")
          .out;
  CHECK_CONTAINS(text, "\"thread 8\" hit Breakpoint 1, work (argument=0x7)");
  CHECK_CONTAINS(text, "hit Breakpoint 2, main ()");
}

TEST_CASE_FIXTURE(Stock, "the meshes refuse a stock program, and say why") {
  build_main("");
  for (const char* machine : {"mamba", "mips64"}) {
    const Finished finished = shell(fmt::format("hecaton run --machine {} p", machine));
    CHECK(finished.status == 125);
    CHECK_CONTAINS(finished.err, "p: built for Linux, which needs an FPU");
  }
}

TEST_CASE_FIXTURE(Stock, "every number and layout is that of the MIPS kernel's headers") {
  namespace abi = host::abi;
  std::string source = "#include <stddef.h>\n";
  for (const char* header :
       {"asm/unistd", "asm/errno", "asm/stat", "asm/signal", "asm/termbits", "asm/ioctls",
        "linux/fcntl", "linux/mman", "linux/sched", "linux/futex", "linux/time", "linux/resource",
        "linux/auxvec", "linux/stat", "linux/sysinfo", "linux/utsname"}) {
    source += fmt::format("#include <{}.h>\n", header);
  }
  const auto same = [&](std::string_view theirs, u64 ours) {
    source += fmt::format("_Static_assert(({0}) == {1}, \"{0}\");\n", theirs, ours);
  };
#define SAME_CALL(name, number) same("__NR_" #name, number);
#define SAME_CONSTANT(name, kernel_name, value) same(#kernel_name, value);
#define SAME_ERROR(name, number) same(#name, abi::guest_errno(name));
#define SAME_FIELD(theirs, field, ours, member) \
  same("offsetof(struct " #theirs ", " #field ")", offsetof(abi::ours, member))
  HECATON_LINUX_CALLS(SAME_CALL)
  HECATON_LINUX_CONSTANTS(SAME_CONSTANT)
  HECATON_LINUX_ERRORS(SAME_ERROR)
  SAME_ERROR(ENOENT, 0)
  SAME_ERROR(EAGAIN, 0) SAME_ERROR(ERANGE, 0) SAME_FIELD(stat, st_ino, Stat, inode);
  SAME_FIELD(stat, st_mode, Stat, mode);
  SAME_FIELD(stat, st_nlink, Stat, links);
  SAME_FIELD(stat, st_size, Stat, size);
  SAME_FIELD(stat, st_blksize, Stat, block_size);
  SAME_FIELD(stat, st_blocks, Stat, blocks);
  SAME_FIELD(statx, stx_nlink, Statx, links);
  SAME_FIELD(statx, stx_mode, Statx, mode);
  SAME_FIELD(statx, stx_ino, Statx, inode);
  SAME_FIELD(statx, stx_size, Statx, size);
  SAME_FIELD(statx, stx_blocks, Statx, blocks);
  SAME_FIELD(statx, stx_dev_minor, Statx, device_minor);
  SAME_FIELD(sigaction, sa_handler, SignalAction, handler);
  SAME_FIELD(sysinfo, totalram, SystemInformation, total_memory);
  SAME_FIELD(sysinfo, mem_unit, SystemInformation, memory_unit);
  for (const auto& [name, size] : {std::pair{"stat", sizeof(abi::Stat)},
                                   {"statx", sizeof(abi::Statx)},
                                   {"sigaction", sizeof(abi::SignalAction)},
                                   {"sysinfo", sizeof(abi::SystemInformation)},
                                   {"new_utsname", sizeof(abi::SystemName)},
                                   {"timespec", sizeof(abi::Timespec)}}) {
    same(fmt::format("sizeof(struct {})", name), size);
  }
  write("abi.c", source);
  const Finished finished = shell("mips64el-linux-gnuabi64-gcc -fsyntax-only abi.c");
  CHECK(finished.err == "");
  CHECK(finished.status == 0);
}

}  // namespace
}  // namespace hecaton::test
