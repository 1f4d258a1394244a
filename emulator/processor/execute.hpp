// The fast path of every machine: translated code where there is some, and else the interpreter.
#pragma once

#include "emulator/processor/interpreter.hpp"
#include "emulator/translator/block.hpp"
#include "emulator/translator/translations.hpp"

namespace hecaton {

template <class Core>
Progress interpret(isa::Registers& registers, Core& core, Cycle start, Cycle limit) {
  Progress progress{start, start, 0};
  Interpreter<Core>::run(registers, core, progress, limit, never);
  return progress;
}

/// Does exactly what `interpret` does. The translations must be in the core's style.
template <class Core>
Progress execute(isa::Registers& registers, Core& core, translator::Translations& translations,
                 Cycle start, Cycle limit) {
  using Ending = translator::Translator::Ending;
  if (!translations.enabled()) {
    return interpret(registers, core, start, limit);
  }
  const translator::Translator& translator = translations.prepare(core.mix != nullptr);
  for (Progress progress{start, start, 0};;) {
    const u8* block = translations.find(registers.pc);
    const Ending ending = block != nullptr
                              ? translator.run(block, registers, core, core.code, limit, progress)
                              : Ending::interpret;
    if (ending == Ending::stop ||
        (ending == Ending::interpret &&
         !Interpreter<Core>::run(registers, core, progress, limit,
                                 translator::distance_to_block_end(registers.pc, core.code)))) {
      return progress;
    }
  }
}

}  // namespace hecaton
