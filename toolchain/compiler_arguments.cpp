#include "toolchain/compiler_arguments.hpp"

#include <llvm/Support/CommandLine.h>
#include <llvm/Support/Error.h>

#include <algorithm>
#include <filesystem>
#include <initializer_list>
#include <ranges>

#include "loader/input.hpp"

namespace hecaton::toolchain {
namespace {

using Stage = CompilerArguments::Stage;
using Words = std::initializer_list<std::string_view>;

bool among(std::string_view word, Words words) {
  return std::ranges::find(words, word) != words.end();
}

/// Every guest is static, at a fixed address and threaded, and has these libraries already.
bool means_nothing_here(std::string_view word) {
  return among(
      word, {"-static", "-static-libgcc", "-rdynamic", "-pie", "-no-pie", "-fPIC", "-fpic", "-fPIE",
             "-fpie", "-lpthread", "-lrt", "-ldl", "-latomic", "-lgcc", "-lgomp"});
}

bool compiler_flag_takes_value(std::string_view word) {
  return among(word, {"-D", "-U", "-include", "-imacros", "-isystem", "-iquote", "-idirafter",
                      "-isysroot", "--sysroot", "-MF", "-MT", "-MQ", "-MJ", "-Xclang",
                      "-Xassembler", "-Xpreprocessor", "-mllvm", "--param", "-B"});
}

std::optional<Stage> stage_of(std::string_view word) {
  if (among(word, {"--version", "-dumpversion", "-dumpmachine", "--help", "-###"}) ||
      word.starts_with("-print-") || word.starts_with("--print-")) {
    return Stage::query;
  }
  if (among(word, {"-E", "-M", "-MM", "-fsyntax-only"})) {
    return Stage::preprocess;
  }
  if (word == "-S") {
    return Stage::assembly;
  }
  return word == "-c" ? std::optional(Stage::object) : std::nullopt;
}

std::string language_of(const std::string& file) {
  const std::string extension = std::filesystem::path(file).extension().string();
  if (among(extension, {".cc", ".cpp", ".cxx", ".C"})) {
    throw InputError(file, "guests are written in C or assembly; there is no C++ library");
  }
  if (among(extension, {".c", ".i", ".h"}) || file == "-") {
    return "c";
  }
  if (among(extension, {".S", ".sx"})) {
    return "assembler-with-cpp";
  }
  return extension == ".s" ? "assembler" : "";
}

std::vector<std::string> expand_response_files(const std::vector<std::string>& words) {
  llvm::SmallVector<const char*> expanded;
  for (const std::string& word : words) {
    expanded.push_back(word.c_str());
  }
  llvm::BumpPtrAllocator storage;
  llvm::cl::ExpansionContext context(storage, llvm::cl::TokenizeGNUCommandLine);
  if (llvm::Error error = context.expandResponseFiles(expanded)) {
    throw InputError("cc", llvm::toString(std::move(error)));
  }
  return {expanded.begin(), expanded.end()};
}

class Parser {
public:
  explicit Parser(std::vector<std::string> words) : words_(std::move(words)) {}

  CompilerArguments parse() {
    while (next_ < words_.size()) {
      const std::string& word = words_[next_++];
      if (word == "-" || !word.starts_with('-')) {
        result_.inputs.push_back({word, language_ == "none" ? language_of(word) : language_});
      } else if (!means_nothing_here(word) && !driver_flag(word) && !linker_flag(word)) {
        compiler_flag(word);
      }
    }
    if (result_.verbose && result_.inputs.empty()) {
      result_.stage = Stage::query;
    }
    return result_;
  }

private:
  std::string next_word(const std::string& flag) {
    if (next_ == words_.size()) {
      throw InputError("cc", flag + " needs a value");
    }
    return words_[next_++];
  }

  /// The value of a one-letter flag, joined to it or not.
  std::string value_of(const std::string& word) {
    return word.size() > 2 ? word.substr(2) : next_word(word);
  }

  void link(std::string word) {
    result_.linker_script = result_.linker_script || word == "-T" || word.starts_with("--script") ||
                            (word.starts_with("-T") && word.find('=') == std::string::npos);
    if (!means_nothing_here(word)) {
      result_.inputs.push_back({std::move(word), ""});
    }
  }

  bool driver_flag(const std::string& word) {
    if (word == "-shared") {
      throw InputError("cc", "guests are static: build an archive instead of a shared library");
    }
    if (word.starts_with("-o")) {
      result_.output = value_of(word);
    } else if (word.starts_with("-x")) {
      language_ = value_of(word);
    } else if (among(word, {"-nostdlib", "-nostartfiles", "-nodefaultlibs"})) {
      result_.start_files = result_.start_files && word == "-nodefaultlibs";
      result_.default_libraries = result_.default_libraries && word == "-nostartfiles";
    } else {
      return false;
    }
    return true;
  }

  bool linker_flag(const std::string& word) {
    if (word.starts_with("-Wl,")) {
      for (const auto part : std::views::split(word.substr(4), ',')) {
        link({part.begin(), part.end()});
      }
    } else if (word == "-Xlinker") {
      link(next_word(word));
    } else if (word.starts_with("-l") || word.starts_with("-L") || word.starts_with("-T") ||
               among(word, {"-u", "-e", "-z"})) {
      link(word.substr(0, 2) + value_of(word));
    } else if (word == "-mcode-in-sram") {
      link("--defsym=__code_in_sram=1");
    } else if (word == "-s") {
      link(word);
    } else {
      return false;
    }
    return true;
  }

  void compiler_flag(const std::string& word) {
    if (word.starts_with("-I")) {
      result_.include_directories.push_back(value_of(word));
      result_.compiler_flags.push_back("-I" + result_.include_directories.back());
      return;
    }
    result_.stage = std::min(result_.stage, stage_of(word).value_or(Stage::link));
    result_.verbose = result_.verbose || word == "-v";
    result_.compiler_flags.push_back(word == "-pthread" ? "-D_REENTRANT" : word);
    if (compiler_flag_takes_value(word)) {
      result_.compiler_flags.push_back(next_word(word));
    }
  }

  std::vector<std::string> words_;
  std::size_t next_ = 0;
  std::string language_ = "none";
  CompilerArguments result_;
};

}  // namespace

std::vector<CompilerArguments::Input> CompilerArguments::sources() const {
  std::vector<Input> found;
  std::ranges::copy_if(inputs, std::back_inserter(found),
                       [](const Input& input) { return !input.language.empty(); });
  return found;
}

CompilerArguments parse_compiler_arguments(const std::vector<std::string>& words) {
  return Parser(expand_response_files(words)).parse();
}

}  // namespace hecaton::toolchain
