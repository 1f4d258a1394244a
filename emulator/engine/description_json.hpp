// The file format of machine descriptions.
#pragma once

#include <nlohmann/json_fwd.hpp>
#include <string>

#include "emulator/engine/description.hpp"

namespace hecaton {

/// Every key, in a form that `apply_json` reads back.
nlohmann::ordered_json to_json(const Description& description);

/// Checks the file's format version, and returns the name of the machine that it varies.
std::string base_named_in(const nlohmann::ordered_json& file, const std::string& source);

/// Sets the keys that the file gives, whether nested or written with dots.
void apply_json(Description& description, const nlohmann::ordered_json& file,
                const std::string& source);

}  // namespace hecaton
