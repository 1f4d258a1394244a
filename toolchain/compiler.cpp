#include "toolchain/compiler.hpp"

#include <fmt/ranges.h>
#include <llvm/Support/FileSystem.h>
#include <llvm/Support/Program.h>

#include "loader/input.hpp"
#include "toolchain/assembler.hpp"
#include "toolchain/compiler_arguments.hpp"
#include "toolchain/temporary_directory.hpp"

namespace hecaton::toolchain {
namespace {

namespace fs = std::filesystem;
using Command = std::vector<std::string>;
using Input = CompilerArguments::Input;
using Stage = CompilerArguments::Stage;

void append(Command& command, const Command& words) {
  command.insert(command.end(), words.begin(), words.end());
}

class Driver {
public:
  Driver(Target target, CompilerArguments arguments)
      : target_(std::move(target)), arguments_(std::move(arguments)) {}

  int run() {
    if (arguments_.stage != Stage::query && arguments_.inputs.empty()) {
      throw InputError("cc", "no input files");
    }
    switch (arguments_.stage) {
      case Stage::link:
        return link();
      case Stage::object:
        return compile_each();
      default:
        return leave_to_clang();
    }
  }

private:
  [[nodiscard]] std::string in_sysroot(const char* file) const {
    return (target_.sysroot / file).string();
  }

  [[nodiscard]] int execute(const Command& command) const {
    if (arguments_.verbose) {
      fmt::print(stderr, "{}\n", fmt::join(command, " "));
    }
    const std::vector<llvm::StringRef> words(command.begin(), command.end());
    std::string problem;
    const int status = llvm::sys::ExecuteAndWait(command[0], words, {}, {}, 0, 0, &problem);
    if (status < 0) {
      throw InputError(command[0], problem);
    }
    return status;
  }

  /// `defaults` come before the user's flags, which can therefore override them.
  [[nodiscard]] Command clang(const Command& defaults) const {
    Command command{HECATON_CLANG, "@" + in_sysroot("compiler-flags"), "-Qunused-arguments"};
    append(command, defaults);
    append(command, arguments_.compiler_flags);
    // Before the <omp.h> that a clang with libomp has among its own headers.
    append(command, {"-isystem", in_sysroot("include/openmp")});
    // After clang's own headers, some of which reach the C library's by #include_next.
    append(command, {"-idirafter", in_sysroot("include")});
    return command;
  }

  [[nodiscard]] int leave_to_clang() const {
    // Without the integrated assembler, extension mnemonics pass through as they were written.
    Command command = clang({"-fno-integrated-as"});
    for (const Input& source : arguments_.sources()) {
      append(command, {"-x", source.language, source.word});
    }
    if (arguments_.output) {
      append(command, {"-o", *arguments_.output});
    }
    return execute(command);
  }

  [[nodiscard]] int compile_one(const Input& source, const std::string& object) const {
    if (source.language == "assembler") {
      const AssemblerOptions options{target_.features, arguments_.include_directories};
      return assemble_file(source.word, object, options) ? 0 : 1;
    }
    // Line tables are on by default, so that a fault can name its line.
    Command command = clang({"-gline-tables-only", "-I" + in_sysroot("prelude"), "-include",
                             in_sysroot("prelude/hecaton_mnemonics.h")});
    // Otherwise a function that the compiler has proved undefined runs on into the next.
    append(command, {"-mllvm", "-trap-unreachable", "-mllvm", "-no-trap-after-noreturn"});
    append(command, {"-c", "-x", source.language, source.word, "-o", object});
    return execute(command);
  }

  [[nodiscard]] int compile_each() const {
    const std::vector<Input> sources = arguments_.sources();
    if (sources.empty()) {
      throw InputError("cc", "no source files to compile");
    }
    if (arguments_.output && sources.size() > 1) {
      throw InputError("cc", "-o with -c takes one source file");
    }
    int status = 0;
    for (const Input& source : sources) {
      const std::string beside = fs::path(source.word).filename().replace_extension(".o").string();
      status = std::max(status, compile_one(source, arguments_.output.value_or(beside)));
    }
    return status;
  }

  [[nodiscard]] int link() const {
    const TemporaryDirectory objects;
    Command command{HECATON_LLD,
                    "-static",
                    "--gc-sections",
                    "-zmax-page-size=4096",
                    "-o",
                    arguments_.output.value_or("a.out")};
    int status = 0;
    for (const Input& input : arguments_.inputs) {
      if (input.language.empty()) {
        command.push_back(input.word);
        continue;
      }
      const std::string stem = fs::path(input.word).stem().string();
      command.push_back((objects.path() / fmt::format("{}-{}.o", stem, command.size())).string());
      status = std::max(status, compile_one(input, command.back()));
    }
    if (!arguments_.linker_script) {
      append(command, {"-T", in_sysroot("lib/program.ld")});
    }
    append(command, {"-L" + in_sysroot("lib"), "--whole-archive", "-lmachine"});
    if (arguments_.start_files) {
      command.emplace_back("-lstart");
    }
    command.emplace_back("--no-whole-archive");
    if (arguments_.default_libraries) {
      append(command, {"-lomp", "-lsync", "-lruntime", "-lc", "-lm", "-lhelpers"});
    }
    return status != 0 ? status : execute(command);
  }

  Target target_;
  CompilerArguments arguments_;
};

}  // namespace

fs::path find_sysroot(std::string_view machine) {
  const fs::path here = fs::path(llvm::sys::fs::getMainExecutable(nullptr, nullptr)).parent_path();
  for (const char* folder : {"guest", "../lib/hecaton"}) {
    const fs::path sysroot = (here / folder / machine).lexically_normal();
    if (std::error_code unknown; fs::exists(sysroot / "compiler-flags", unknown)) {
      return sysroot;
    }
  }
  throw InputError((here / "guest" / machine).string(),
                   "the guest libraries for this machine are missing; run `make` to build them");
}

int compile(const Target& target, const std::vector<std::string>& words) {
  return Driver(target, parse_compiler_arguments(words)).run();
}

}  // namespace hecaton::toolchain
