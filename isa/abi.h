/* Numbers that guests and the emulator share. This is C, because the runtime includes it too.
   Stored binaries depend on every value: add to the lists, and never renumber. */
#pragma once

#include "abi/base.h"
#include "abi/c64.h"
#include "abi/mesh.h"
#include "abi/processor.h"
#include "abi/ssb.h"
