#include "toolchain/assembler.hpp"

#include <llvm/MC/MCAsmBackend.h>
#include <llvm/MC/MCCodeEmitter.h>
#include <llvm/MC/MCContext.h>
#include <llvm/MC/MCObjectFileInfo.h>
#include <llvm/MC/MCObjectWriter.h>
#include <llvm/MC/MCParser/MCAsmParser.h>
#include <llvm/MC/MCParser/MCTargetAsmParser.h>
#include <llvm/MC/MCStreamer.h>
#include <llvm/Support/SourceMgr.h>

#include <iostream>

#include "isa/llvm_target.hpp"
#include "isa/syntax.hpp"
#include "loader/input.hpp"

namespace hecaton::toolchain {
namespace {

constexpr u64 largest_source = u64{256} << 20;
constexpr std::string_view byte_order_mark = "\xef\xbb\xbf";

/// LLVM reports an error inside a macro at the macro's own text, and only then names the caller.
/// Users wrote no macro, so they get the message at their own line.
class Diagnostics {
public:
  static void handle(const llvm::SMDiagnostic& diagnostic, void* self) {
    static_cast<Diagnostics*>(self)->add(diagnostic);
  }

  [[nodiscard]] const std::string& text() const { return text_; }

private:
  void add(const llvm::SMDiagnostic& diagnostic) {
    llvm::raw_string_ostream stream(text_);
    const bool is_note = diagnostic.getKind() == llvm::SourceMgr::DK_Note;
    if (diagnostic.getFilename() == "<instantiation>") {
      if (!is_note) {
        held_ = diagnostic;
      }
    } else if (held_ && is_note) {
      diagnostic.getSourceMgr()
          ->GetMessage(diagnostic.getLoc(), held_->getKind(), held_->getMessage())
          .print(nullptr, stream, false);
      held_.reset();
    } else {
      diagnostic.print(nullptr, stream, false);
    }
  }

  std::string text_;
  std::optional<llvm::SMDiagnostic> held_;
};

std::unique_ptr<llvm::MCStreamer> object_streamer(const isa::LlvmTarget& mips,
                                                  llvm::MCContext& context,
                                                  llvm::raw_pwrite_stream& output) {
  std::unique_ptr<llvm::MCAsmBackend> backend(
      mips.target->createMCAsmBackend(*mips.subtarget, *mips.registers, mips.options));
  std::unique_ptr<llvm::MCCodeEmitter> emitter(
      mips.target->createMCCodeEmitter(*mips.instructions, context));
  auto writer = backend->createObjectWriter(output);
  return std::unique_ptr<llvm::MCStreamer>(
      mips.target->createMCObjectStreamer(mips.triple, context, std::move(backend),
                                          std::move(writer), std::move(emitter), *mips.subtarget));
}

}  // namespace

Assembly assemble(const std::string& name, std::string_view source,
                  const AssemblerOptions& options) {
  if (source.starts_with(byte_order_mark)) {
    source.remove_prefix(byte_order_mark.size());
  }
  const isa::LlvmTarget mips(!has(options.features, isa::Features::fpu));
  Diagnostics diagnostics;
  llvm::SourceMgr sources;
  sources.setDiagHandler(Diagnostics::handle, &diagnostics);
  sources.setIncludeDirs(options.include_directories);
  const unsigned program =
      sources.AddNewSourceBuffer(llvm::MemoryBuffer::getMemBufferCopy(source, name), {});
  const unsigned macros = sources.AddNewSourceBuffer(
      llvm::MemoryBuffer::getMemBufferCopy(isa::extension_macros(options.features)), {});

  llvm::MCContext context(mips.triple, mips.assembly.get(), mips.registers.get(),
                          mips.subtarget.get(), &sources, &mips.options);
  context.setDiagnosticHandler([&](const llvm::SMDiagnostic& diagnostic, auto&&... /*rest*/) {
    Diagnostics::handle(diagnostic, &diagnostics);
  });
  const std::unique_ptr<llvm::MCObjectFileInfo> format(
      mips.target->createMCObjectFileInfo(context, /*PIC=*/false));
  context.setObjectFileInfo(format.get());

  llvm::SmallString<0> object;
  llvm::raw_svector_ostream output(object);
  const auto streamer = object_streamer(mips, context, output);
  const auto parse = [&](unsigned buffer, bool last) {
    const std::unique_ptr<llvm::MCAsmParser> parser(
        llvm::createMCAsmParser(sources, context, *streamer, *mips.assembly, buffer));
    const std::unique_ptr<llvm::MCTargetAsmParser> target_parser(
        mips.target->createMCAsmParser(*mips.subtarget, *parser, *mips.instructions, mips.options));
    parser->setTargetParser(*target_parser);
    return !parser->Run(/*NoInitialTextSection=*/last, /*NoFinalize=*/!last);
  };
  // The macros live in the context, so a parser of their own leaves the program's lines alone.
  bool succeeded = parse(macros, false);
  context.setGenDwarfForAssembly(true);
  context.setGenDwarfRootFile(name, source);
  succeeded = succeeded && parse(program, true);
  return {succeeded, object.str().str(), diagnostics.text()};
}

bool assemble_file(const std::filesystem::path& source, const std::filesystem::path& output,
                   const AssemblerOptions& options) {
  const bool piped = source == "-";
  const Assembly assembly =
      assemble(piped ? "<stdin>" : source.string(),
               read_file(piped ? "/dev/stdin" : source, largest_source), options);
  std::cerr << assembly.diagnostics;
  if (!assembly.succeeded) {
    return false;
  }
  llvm::Error error = llvm::writeToOutput(output.string(), [&](llvm::raw_ostream& stream) {
    stream << assembly.object;
    return llvm::Error::success();
  });
  if (error) {
    throw InputError(output.string(), llvm::errorToErrorCode(std::move(error)).message());
  }
  return true;
}

}  // namespace hecaton::toolchain
