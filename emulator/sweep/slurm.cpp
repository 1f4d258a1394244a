#include "emulator/sweep/slurm.hpp"

#include <fmt/ranges.h>
#include <llvm/ADT/StringRef.h>

#include <chrono>
#include <thread>

#include "emulator/engine/description.hpp"
#include "loader/input.hpp"

namespace hecaton::sweep {
namespace {

/// Slurm's default MaxArraySize allows this many.
constexpr std::size_t longest_array = 1000;

/// Nothing of the user's is in it: the paths come as arguments, and the rest from each folder.
constexpr std::string_view script = R"sh(#!/bin/sh
# usage: job.sh HECATON LINES-TO-SKIP
exec >>slurm.log 2>&1
exec "$1" point "points/$(sed -n "$(($2 + SLURM_ARRAY_TASK_ID + 1))p" pending.txt)"
)sh";

/// Returns the last line that it prints, and whether it succeeded.
std::pair<std::string, bool> ask(const Words& command, const Workshop& workshop) {
  const std::filesystem::path log = workshop.out / "slurm-reply.txt";
  bool succeeded = false;
  run_jobs({{command, log, workshop.out}}, {},
           [&](std::size_t, int status) { succeeded = status == 0; });
  const std::string text = llvm::StringRef(read_file(log, gib)).trim().str();
  return {text.substr(text.find_last_of('\n') + 1), succeeded};
}

std::string submit(std::size_t first, std::size_t count, const Workshop& workshop) {
  const auto [reply, accepted] =
      ask({"sbatch", "--parsable", "--job-name=hecaton", fmt::format("--array=0-{}", count - 1),
           "--output=/dev/null", "job.sh", workshop.hecaton, std::to_string(first)},
          workshop);
  if (!accepted) {
    throw InputError("--slurm", reply);
  }
  return reply.substr(0, reply.find(';'));
}

/// A controller that does not answer for a while is no reason to give up.
bool is_queued(const std::string& job, const Workshop& workshop) {
  const auto [reply, answered] =
      ask({"squeue", "--noheader", "--format=%i", "--jobs=" + job}, workshop);
  return answered ? !reply.empty() : reply.find("Invalid job id") == std::string::npos;
}

}  // namespace

void run_on_slurm(const std::vector<PointFolder>& points, const Workshop& workshop) {
  std::string names;
  for (const PointFolder& point : points) {
    names += point.path().filename().string() + '\n';
  }
  save(workshop.out / "pending.txt", names);
  save(workshop.out / "job.sh", script);
  for (std::size_t first = 0; first < points.size() && !*workshop.interrupted;
       first += longest_array) {
    const std::span batch =
        std::span(points).subspan(first, std::min(longest_array, points.size() - first));
    const std::string job = submit(first, batch.size(), workshop);
    for (std::size_t done = 0, look = 1; done < batch.size(); ++look) {
      std::this_thread::sleep_for(std::chrono::milliseconds(250));
      done = static_cast<std::size_t>(std::ranges::count_if(batch, &PointFolder::finished));
      workshop.progress(first + done, points.size());
      if (*workshop.interrupted) {
        ask({"scancel", job}, workshop);
        return;
      }
      constexpr std::size_t looks_per_query = 20;
      if (look % looks_per_query == 0 && !is_queued(job, workshop)) {
        break;
      }
    }
  }
}

}  // namespace hecaton::sweep
