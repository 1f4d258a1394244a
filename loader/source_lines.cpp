#include "loader/source_lines.hpp"

#include <llvm/ADT/StringExtras.h>
#include <llvm/DebugInfo/DWARF/DWARFContext.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

#include <array>
#include <cerrno>
#include <csignal>
#include <iomanip>
#include <sstream>

#include "loader/llvm_elf.hpp"

namespace hecaton::loader {
namespace {

constexpr unsigned patience_seconds = 30;

std::unique_ptr<llvm::DWARFContext> read_dwarf(const Image& image) {
  llvm::StringMap<std::unique_ptr<llvm::MemoryBuffer>> debugging;
  for (const Section& section : or_empty(image.sections())) {
    llvm::StringRef name = or_empty(image.getSectionName(section));
    if (name.consume_front(".") && name.starts_with("debug_")) {
      debugging[name] = llvm::MemoryBuffer::getMemBuffer(
          llvm::toStringRef(or_empty(image.getSectionContents(section))), name,
          /*RequiresNullTerminator=*/false);
    }
  }
  return llvm::DWARFContext::create(debugging, sizeof(Address), /*isLittleEndian=*/true,
                                    llvm::consumeError, llvm::consumeError);
}

std::string known(const std::string& text) {
  return text == llvm::DILineInfo::BadString ? "" : text;
}

/// For each address, the number of frames and then the frames.
std::string describe(const ElfFile& file, std::span<const Address> addresses) {
  using Specifier = llvm::DILineInfoSpecifier;
  const std::unique_ptr<llvm::DWARFContext> dwarf = read_dwarf(elf_of(file));
  std::ostringstream text;
  for (const Address address : addresses) {
    const llvm::DIInliningInfo chain = dwarf->getInliningInfoForAddress(
        {address, llvm::object::SectionedAddress::UndefSection},
        {Specifier::FileLineInfoKind::RelativeFilePath, Specifier::FunctionNameKind::ShortName});
    text << chain.getNumberOfFrames() << ' ';
    for (u32 depth = 0; depth < chain.getNumberOfFrames(); ++depth) {
      const llvm::DILineInfo& frame = chain.getFrame(depth);
      text << std::quoted(known(frame.FunctionName)) << std::quoted(known(frame.FileName))
           << frame.Line << ' ';
    }
  }
  return text.str();
}

/// If this dies, it does so without a word or a core file.
[[noreturn]] void be_child(int output, const ElfFile& file,
                           std::span<const Address> addresses) noexcept {
  for (const int number : {SIGSEGV, SIGBUS, SIGILL, SIGFPE, SIGABRT, SIGALRM}) {
    static_cast<void>(std::signal(number, SIG_DFL));
  }
  const rlimit no_core{};
  setrlimit(RLIMIT_CORE, &no_core);
  if (output != STDERR_FILENO) {
    close(STDERR_FILENO);
  }
  alarm(patience_seconds);
  llvm::raw_fd_ostream(output, /*shouldClose=*/false) << describe(file, addresses);
  _exit(0);
}

std::string describe_in_child(const ElfFile& file, std::span<const Address> addresses) {
  std::array<int, 2> ends{};
  if (pipe(ends.data()) != 0) {
    return "";
  }
  const pid_t child = fork();
  if (child == 0) {
    be_child(ends[1], file, addresses);
  }
  close(ends[1]);
  std::string text;
  std::array<char, 4096> chunk{};
  for (ssize_t count = 1; count > 0 || (count < 0 && errno == EINTR);) {
    count = read(ends[0], chunk.data(), chunk.size());
    text.append(chunk.data(), static_cast<std::size_t>(std::max<ssize_t>(count, 0)));
  }
  close(ends[0]);
  if (child > 0) {
    waitpid(child, nullptr, 0);
  }
  return text;
}

}  // namespace

std::vector<InlineChain> read_source_lines(const ElfFile& file,
                                           std::span<const Address> addresses) {
  std::istringstream text(describe_in_child(file, addresses));
  std::vector<InlineChain> chains(addresses.size());
  for (InlineChain& chain : chains) {
    std::size_t frames = 0;
    text >> frames;
    SourceFrame frame;
    while (chain.size() < frames &&
           text >> std::quoted(frame.function) >> std::quoted(frame.file) >> frame.line) {
      chain.push_back(frame);
    }
  }
  return chains;
}

}  // namespace hecaton::loader
