#include "isa/llvm_target.hpp"

#include <llvm/Support/TargetSelect.h>

#include <string>

namespace hecaton::isa {
namespace {

const llvm::Target* register_mips(const llvm::Triple& triple) {
  LLVMInitializeMipsTargetInfo();
  LLVMInitializeMipsTargetMC();
  LLVMInitializeMipsAsmParser();
  LLVMInitializeMipsDisassembler();
  std::string error;
  return llvm::TargetRegistry::lookupTarget(triple.str(), error);
}

/// LLVM's registry is global, and may be filled only by one thread.
const llvm::Target* mips_target(const llvm::Triple& triple) {
  static const llvm::Target* const target = register_mips(triple);
  return target;
}

}  // namespace

LlvmTarget::LlvmTarget(bool soft_float)
    : triple("mips64el-unknown-elf"),
      target(mips_target(triple)),
      registers(target->createMCRegInfo(triple.str())),
      instructions(target->createMCInstrInfo()),
      subtarget(target->createMCSubtargetInfo(
          triple.str(), "mips64r2", soft_float ? "+noabicalls,+soft-float" : "+noabicalls")) {
  options.ABIName = "n64";
  assembly.reset(target->createMCAsmInfo(*registers, triple.str(), options));
}

}  // namespace hecaton::isa
