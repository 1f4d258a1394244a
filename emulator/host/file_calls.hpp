#pragma once

#include "emulator/host/call.hpp"
#include "emulator/host/outside.hpp"

namespace hecaton::host {

/// Serves the call if it is one on files.
std::optional<Result> serve_file_call(const Call& call, Outside& outside);

}  // namespace hecaton::host
