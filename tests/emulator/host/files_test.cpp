#include "emulator/host/files.hpp"

#include <cerrno>

#include "tests/support/check.hpp"
#include "tests/support/guest.hpp"
#include "tests/support/workspace.hpp"

namespace hecaton::test {
namespace {

struct Sandboxed {
  Sandboxed() {
    workspace.shell(
        "mkdir -p work/inner work2 extra; touch secret work2/secret work/own extra/shared; cd work;"
        "ln -s .. up; ln -s ../secret leak; ln -s ../new dangling; ln -s inner/../own alias;"
        "ln -s loop loop");
    files = std::make_unique<host::Files>(
        console, host::Sandbox(workspace.path() / "work", {workspace.path() / "extra"}));
  }

  Workspace workspace;
  host::StringConsole console;
  std::unique_ptr<host::Files> files;

  using Kind = host::Errand::Kind;
  static constexpr u64 here = host::abi::at_working_directory;

  [[nodiscard]] host::Result on_path(Kind kind, const std::string& path, u64 number = 0) const {
    return files->serve({kind, here, {number, 0666}, path}).result;
  }

  [[nodiscard]] host::Result rename(const std::string& from, const std::string& to) const {
    return files->serve({Kind::rename, here, {here}, from, to}).result;
  }
};

TEST_CASE_FIXTURE(Sandboxed, "a guest opens files under the working directory and each --dir") {
  for (const char* path :
       {"own", "./inner/../own", "alias", "../extra/shared", "up/work/own", "/dev/null"}) {
    CHECK(on_path(Kind::open, path) > 2);
  }
  CHECK(console.output.empty());
}

TEST_CASE_FIXTURE(Sandboxed, "no path leads a guest out of them") {
  for (const char* path : {"../secret", "../work2/secret", "up/secret", "leak", "dangling", "loop",
                           "inner/../../secret", "absent/../up/secret", "own/../../secret"}) {
    INFO(std::string(path));
    CHECK(on_path(Kind::open, path, host::abi::open_create) < 0);
  }
  CHECK(on_path(Kind::open, workspace.path() / "secret") == -EACCES);
  CHECK(on_path(Kind::unlink, "up/secret") == -EACCES);
  CHECK(rename("own", "../taken") == -EACCES);
  CHECK(rename("../secret", "taken") == -EACCES);
  CHECK(on_path(Kind::make_directory, "up/made", 0777) == -EACCES);
  CHECK_FALSE(exists(workspace.path() / "new"));
  CHECK_CONTAINS(console.output, "--dir");
}

TEST_CASE_FIXTURE(Sandboxed, "removing a link removes the link") {
  CHECK(on_path(Kind::unlink, "leak") == 0);
  CHECK(exists(workspace.path() / "secret"));
}

TEST_CASE("an unknown system call returns ENOSYS, with one warning") {
  const Ran ran =
      run(link_assembly("li $2, 5999; syscall; li $2, 5999; syscall; daddu $4, $2, $7;"
                        "li $2, 5205; syscall"));
  CHECK(ran.outcome.status == 89 + 1);
  CHECK(ran.output == "warning: system call 5999 is not supported\n");
}

}  // namespace
}  // namespace hecaton::test
