#include <fmt/format.h>

#include "emulator/engine/json_file.hpp"
#include "tests/emulator/gdb/debuggee.hpp"
#include "tests/support/check.hpp"

namespace hecaton::test {
namespace {

constexpr const char* adding = R"(#include <stdio.h>
#include <tnt.h>
TNT_SRAM long total; char text[40] = "unchanged"; tnt_mutex_t mutex;
long twice(long n) { return 2 * n; }
void add(long n) {
  total += twice(n);
  printf("added %ld\n", n);
}
void work(int id, void* unused) {
  tnt_mutex_lock(&mutex);
  add(id + 1);
  tnt_mutex_unlock(&mutex);
}
int main(void) {
  tnt_parallel(3, work, NULL);
  text[33] = text[2];
  return total;
})";

/// Each machine, timed and functional.
template <class Check>
void everywhere(const Debuggee& debuggee, std::string_view source, Check check) {
  for (const std::string machine : {"c64", "mamba", "mips64"}) {
    debuggee.build(source, "-O0 --machine " + machine);
    for (const std::string mode : {"", "--functional"}) {
      INFO(machine, " ", mode);
      check(mode);
    }
  }
}

TEST_CASE_FIXTURE(Debuggee,
                  "gdb breaks, steps, reads, writes and calls, and gets the exit status") {
  everywhere(*this, adding, [&](const std::string& mode) {
    check_in_order(
        gdb("break add if n == 2\ncontinue\nbacktrace\nstep\nfinish\nprint twice(21)\n"
            "delete\nbreak p.c:17\ncontinue\nprint total\nset var total = 40\nprint $pc\n"
            "print $zero\nprint text\ncontinue",
            mode),
        {"\"thread 1\" hit Breakpoint 1, add (n=2) at p.c:6", "in work (id=1, ", "in __tnt_run",
         "twice (n=2) at p.c:4", "Value returned is $1 = 4", "$2 = 42", "$3 = 12", "<main+",
         "$5 = 0", "\"unchanged\", ", "exited with code 050"});
  });
}

TEST_CASE_FIXTURE(Debuggee, "a backtrace ends cleanly, in every thread") {
  everywhere(*this, adding, [&](const std::string& mode) {
    const std::string text =
        gdb("break add if n == 2\ncontinue\nset backtrace past-main\n"
            "thread apply all backtrace",
            mode);
    CHECK_CONTAINS(text, " in main ");
    CHECK((!contains(text, "??") && !contains(text, "Backtrace stopped") &&
           !contains(text, "warning")));
  });
}

TEST_CASE_FIXTURE(Debuggee, "write, read and access watchpoints of any length work both ways") {
  everywhere(*this, adding, [&](const std::string& mode) {
    check_in_order(
        gdb("break p.c:16\ncontinue\nwatch text\ncontinue\ndelete\nrwatch -l "
            "text[2]\nreverse-continue\n"
            "delete\nwatch total\nreverse-continue\nprint total < 12\nreverse-continue\n"
            "reverse-continue\nreverse-continue\ndelete\nawatch total\ncontinue\ncontinue",
            mode),
        {R"(Old value = "unchanged", '\000' <repeats 30)", "New value = ", "\"c\\000",
         "Value = 99 'c'", "Old value = 12", "in add ", "$1 = 1", "Old value", "New value = 0",
         "No more reverse-execution history", "Value = 0", "Old value = 0"});
  });
}

TEST_CASE_FIXTURE(Debuggee, "a session with reversals ends as an undisturbed run, and prints once" *
                                doctest::test_suite("slow")) {
  everywhere(*this, adding, [&](const std::string& mode) {
    const std::string options = mode + " --seed 2 --trace t.txt --stats s.json";
    const auto results = [&] {
      Json statistics = Json::parse(read("s.json"));
      statistics.erase("host");
      return statistics.dump() + read("t.txt");
    };
    const std::string printed = shell("hecaton run " + options + " p").out;
    const std::string undisturbed = results();
    shell("rm s.json t.txt");
    const std::string text =
        gdb("break p.c:16\ncontinue\nbreak twice\nreverse-continue\nreverse-finish\nreverse-next\n"
            "reverse-stepi 3\nnext\nwatch total\nreverse-continue\ncontinue\ndelete\ncontinue",
            options);
    CHECK_CONTAINS(text, "exited with code 014");
    CHECK((results() == undisturbed));
    for (const char* line : {"added 1\n", "added 2\n", "added 3\n"}) {
      CHECK(
          (contains(printed, line) && contains(text, line) && text.find(line) == text.rfind(line)));
    }
  });
}

TEST_CASE_FIXTURE(Debuggee, "stepping back retraces stepping forward") {
  everywhere(*this, adding, [&](const std::string& mode) {
    check_in_order(gdb("break p.c:16\ncontinue\nset $at = $pc\nstepi 7\nreverse-stepi 7\n"
                       "print $pc == $at\nreverse-next\nnext\nprint $pc == $at",
                       mode),
                   {"$1 = 1", "15\t", "$2 = 1"});
  });
}

TEST_CASE_FIXTURE(Debuggee, "breakpoints in hot code stop where they do when all is stepped" *
                                doctest::test_suite("slow")) {
  const char* hot = R"(#include <tnt.h>
__attribute__((noinline)) void rarely(long i) { __asm__ volatile("" : : "r"(i)); }
void work(int id, void* unused) {
  for (long i = 1; i <= 60000; ++i) {
    __asm__ volatile("");
    if (i == 20000 + 7 * id || i == 50000 - id) rarely(i);
  }
}
int main(void) { tnt_parallel(3, work, 0); })";
  std::string commands = "break rarely\n";
  for (const char* move : {"continue", "continue", "continue", "continue", "reverse-continue",
                           "reverse-continue", "continue", "continue 2"}) {
    commands += fmt::format("{}\nmonitor cycle\n", move);
  }
  commands += "delete\ncontinue";
  const auto check = [&](const std::string& options) {
    const std::string stepped = gdb(commands, options + " --profile profile.txt");
    check_in_order(stepped, {"(i=200", "(i=200", "(i=200", "exited normally"});
    CHECK(gdb(commands, options + " --jit-threshold 1") == stepped);
  };
  everywhere(*this, hot, check);
  build(hot);
  check("--set chips=2x1x1");
}

TEST_CASE_FIXTURE(Debuggee, "a write starts a new future, which replays keep") {
  build(adding);
  check_in_order(gdb("break p.c:17\ncontinue\nbreak twice\nreverse-continue\nset var total += 100\n"
                     "delete 2\ncontinue\nprint total\nbreak main\nreverse-continue\nprint total\n"
                     "continue\nprint total"),
                 {"$1 = 112", "$2 = 0", "$3 = 112"});
}

TEST_CASE_FIXTURE(Debuggee, "input is replayed, and files are written once") {
  build(R"(#include <stdio.h>
      int number;
      int main(void) {
        scanf("%d", &number);
        FILE* file = fopen("out", "a"); fprintf(file, "%d", number); fclose(file);
        return number;
      })");
  write("in", "41\n42\n");
  write("script",
        "break p.c:6\ncontinue\nreverse-continue\nprint number\ncontinue\nprint number\ndetach\n");
  const Finished finished =
      serve("p <in", "gdb-multiarch -nx -batch -ex \"target remote 127.0.0.1:$port\" -x script p");
  check_in_order(finished.out, {"$1 = 0", "$2 = 41", "detached"});
  CHECK(finished.status == 41);
  CHECK(read("out") == "41");
}

TEST_CASE_FIXTURE(Debuggee, "threads that reach a breakpoint together are all reported") {
  everywhere(*this, R"(#include <tnt.h>
      tnt_barrier_t barrier;
      void mark(int id) {}
      void work(int id, void* unused) {
        for (int n = 0; n < 2; n++) { tnt_barrier_wait(&barrier); mark(id); }
      }
      int main(void) { tnt_barrier_init(&barrier, 12); tnt_parallel(12, work, 0); })",
             [&](const std::string& mode) {
               check_in_order(gdb("break mark\nignore 1 99\ncontinue\ninfo breakpoints", mode),
                              {"exited normally", "already hit 24 times"});
             });
}

TEST_CASE_FIXTURE(Debuggee,
                  "watchpoints see atomics, SSB instructions and blocks, and stores in flight") {
  build(R"c(#include <ssb.h>
      #include <string.h>
      TNT_SRAM uint64_t word; _Alignas(64) long from[64] = {[37] = 5}, to[64], busy[1024];
      void* (*volatile copy)(void*, const void*, size_t) = memcpy;
      int main(void) {
        c64_add64(&word, 3);
        ssb_write1(&word, 9);
        copy(to, from, sizeof to);
        __asm__ volatile(".rept 12; sd $0, 0(%0); .endr; sd %1, 8(%0); ld $8, 8(%0);"
                         ".set noreorder; b 1f; sd %1, 16(%0); li $8, 0; 1: .set reorder;"
                         "sd $8, 24(%0)" : : "r"(busy), "r"(77) : "$8", "memory");
        return busy[3];
      })c",
        "-O2");
  check_in_order(
      gdb("watch word\ncontinue\ncontinue\nmonitor word word\nmonitor counters ssb\nreverse-stepi\n"
          "monitor disassemble\ndelete\nrwatch from[37]\nwatch to[37]\ncontinue\ncontinue\ndelete\n"
          "watch busy[2]\ncontinue\nprint busy[1]\nprint $a4\ndelete\ncontinue"),
      {"New value = 3", "New value = 9", "SR1, count 0", "ssb.attempts 1", "=> ", "sswsr_w1 $",
       "Value = 5", "New value = 5", "New value = 77", "$1 = 77", "$2 = 77",
       "exited with code 0115"});
}

TEST_CASE_FIXTURE(Debuggee, "a fault stops in the debugger, and can be run back from") {
  everywhere(
      *this, "long x; long* pointer = &x;\nint main(void) {\npointer = 0;\nreturn *pointer; }",
      [&](const std::string& mode) {
        check_in_order(gdb("continue\nprint pointer\nwatch pointer\nreverse-continue\ndelete\n"
                           "continue\ncontinue",
                           mode),
                       {"bad address at 0x0", "SIGSEGV", "p.c:4", "$1 = (long *) 0x0", "p.c:3",
                        "received signal SIGSEGV", "terminated with signal SIGSEGV"});
      });
}

constexpr const char* crowd = R"(#include <tnt.h>
    tnt_barrier_t barrier;
    void wait(int id, void* unused) { tnt_barrier_wait(&barrier); }
    int main(void) { tnt_barrier_init(&barrier, THREADS + 1); tnt_parallel(THREADS, wait, 0); })";

TEST_CASE_FIXTURE(Debuggee,
                  "a deadlock stops in the debugger, with labels for threads in no context") {
  for (const std::string machine : {"c64", "mamba", "mips64"}) {
    build(crowd, "-DTHREADS=100 --machine " + machine);
    check_in_order(gdb("continue\ninfo threads\nthread 100\nbacktrace\nmonitor queues\nmonitor "
                       "cycle\nmonitor waits"),
                   {"deadlock", "SIGSTOP",
                    machine == "c64" ? "\"thread 3\" (unit 3, " : "\"thread 3\" (node 3, ",
                    "waiting for the barrier at 0x", "(barrier))",
                    " in wait (id=", machine == "c64" ? "no scheduler" : "node 7: in contexts [",
                    "cycle ", "threads 1-99: waiting"});
  }
}

TEST_CASE_FIXTURE(Debuggee, "reading an empty word touches no presence bit") {
  build(R"(#include <mamba.h>
      volatile uint64_t word;
      int main(void) { mamba_prepare(&word); return word; })",
        "--machine mamba");
  check_in_order(
      gdb("continue\nprint word != 0\nmonitor word word\ninfo threads"),
      {"$1 = 1", "empty, and register ", " of thread 0 waits", "waiting for the word at"});
}

TEST_CASE_FIXTURE(Debuggee, "Ctrl-C stops a running guest, and one that waits for input") {
  build(R"(#include <stdio.h>
      int main(int count, char** words) {
        puts("ready"); if (count > 1) getchar(); for (;;) words++;
      })");
  shell("mkfifo silent");
  for (const char* rest : {"p >o", "p wait >o <>silent"}) {
    const Finished finished =
        serve(std::string("--stats s.json ") + rest,
              "gdb-multiarch -nx -batch -ex \"target remote 127.0.0.1:$port\" -ex continue -ex "
              "backtrace -ex kill p &"
              "until grep -q ready o; do sleep 0.05; done; sleep 0.3; kill -INT $!; wait");
    check_in_order(finished.out, {"SIGINT", "main (count=", "killed"});
    CHECK(finished.status == 130);
    CHECK(Json::parse(read("s.json"))["outcome"]["kind"] == "interrupted");
  }
}

TEST_CASE_FIXTURE(Debuggee, "lldb breaks, steps, lists threads, and reads and writes") {
  build(adding);
  write("script",
        "breakpoint set -n add -c 'n == 1'\ncontinue\nframe variable n\nthread list\nthread "
        "backtrace\n"
        "thread step-inst\nregister read pc\nbreakpoint delete 1\nwatchpoint set variable total\n"
        "continue\nwatchpoint delete 1\nbreakpoint set -l 17 -f p.c\n"
        "continue\ntarget variable total\nmemory write -s 8 &total 7\ncontinue\n");
  const Finished finished =
      serve("p", "timeout 60 lldb-19 -x -b -o \"gdb-remote 127.0.0.1:$port\" -s script p");
  check_in_order(finished.out, {"stop reason = breakpoint 1.1", "(long) n = 1", "p`work(id=0",
                                "instruction step", "pc = 0x", "stop reason = watchpoint 1",
                                "(long) total = 12", "exited with status = 7"});
}

TEST_CASE_FIXTURE(Debuggee, "the manual's hunt for a race finds both sales") {
  REQUIRE(shell("cp \"$SOURCE\"/programs/examples/race.c p.c; hecaton cc -O2 -g p.c -o p").status ==
          0);
  const std::string seed = shell(
                               "for seed in $(seq 100); do hecaton run --seed $seed p >o 2>&1 || "
                               "break; done; printf $seed")
                               .out;
  check_in_order(gdb("continue\nwatch seats\nreverse-continue\nreverse-continue", "--seed " + seed),
                 {"SIGABRT", "hit Hardware watchpoint", "Old value = -1",
                  "sell (id=", "hit Hardware watchpoint", "New value = 1", "sell (id="});
}

TEST_CASE_FIXTURE(Debuggee, "bad packets get a refusal, and a dropped line ends the run") {
  build("int main(void) { for (;;) __asm__ volatile(\"nop\"); }");
  const auto talk = [&](const std::string& bytes) {
    write("bytes", bytes);
    return shell("timeout -s KILL 60 hecaton run --quiet --gdb - p <bytes");
  };
  CHECK(talk("$?#00$?#3f").out == "-+$T05thread:1;#d7");
  CHECK(talk("$nonsense#69").out == "+$#00");
  CHECK(talk("$" + std::string(1 << 20, '@') + "#00").out == "+$E01#a6");
  CHECK(talk("$m0,ffffffffffffffff#29$P99=#ff$Z2#8c").out == "+$E01#a6+$E01#a6+$E01#a6");
  for (const char* bytes : {"", "$c#63", "$vCont", "\x03\x03-+-"}) {
    CHECK(talk(bytes).status == 130);
  }
}

}  // namespace
}  // namespace hecaton::test
