// The counters that every machine gives under the same names, so that reports can rely on them.
#pragma once

#include <string_view>

namespace hecaton::counter_names {

/// A list, at the top of the tree, with an item for each thread.
constexpr std::string_view threads = "threads";
/// In each of those items.
constexpr std::string_view instructions = "instructions";
/// In each item of a timed run: a group that splits every cycle of the run by use.
constexpr std::string_view cycles = "cycles";
/// The use of the cycles in which there was no such thread.
constexpr std::string_view halted = "halted";
/// Wherever requests can wait, and so somewhere in each item of a Grid.
constexpr std::string_view contention = "contention";

}  // namespace hecaton::counter_names
