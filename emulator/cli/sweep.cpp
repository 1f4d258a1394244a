#include <fcntl.h>
#include <fmt/format.h>
#include <llvm/Support/FileSystem.h>
#include <sys/file.h>
#include <unistd.h>

#include <iostream>
#include <set>

#include "emulator/cli/commands.hpp"
#include "emulator/cli/signals.hpp"
#include "emulator/engine/host_threads.hpp"
#include "emulator/sweep/outputs.hpp"
#include "emulator/sweep/slurm.hpp"
#include "loader/input.hpp"

namespace hecaton::cli {
namespace {

namespace fs = std::filesystem;

/// The lock lasts as long as this process.
fs::path claim_folder(const std::string& name) {
  std::error_code error;
  fs::create_directories(name, error);
  const int folder = open(name.c_str(), O_RDONLY | O_DIRECTORY | O_CLOEXEC);
  if (error || folder < 0) {
    throw InputError(name, error ? error.message() : "cannot be opened");
  }
  if (flock(folder, LOCK_EX | LOCK_NB) != 0 && errno == EWOULDBLOCK) {
    throw InputError(name, "another sweep is using it");
  }
  return fs::absolute(name);
}

void show_progress(std::size_t done, std::size_t all) {
  constexpr std::size_t width = 40;
  if (isatty(STDERR_FILENO) == 1) {
    const std::string bar(all == 0 ? 0 : done * width / all, '#');
    std::cerr << (done < all ? fmt::format("\r[{:<{}}] {} of {} points", bar, width, done, all)
                             : "\r\033[K");
  }
}

std::vector<sweep::PointFolder> unfinished(const std::vector<sweep::Prepared>& points) {
  std::vector<sweep::PointFolder> folders;
  std::set<fs::path> seen;
  for (const sweep::Prepared& point : points) {
    if (point.folder && !point.folder->finished() && seen.insert(point.folder->path()).second) {
      folders.push_back(*point.folder);
    }
  }
  return folders;
}

void run_here(const std::vector<sweep::PointFolder>& folders, const sweep::Workshop& workshop) {
  std::vector<sweep::Job> jobs;
  jobs.reserve(folders.size());
  for (const sweep::PointFolder& folder : folders) {
    jobs.push_back({{workshop.hecaton, "point", folder.path()}});
  }
  std::size_t done = 0;
  sweep::run_jobs(jobs, workshop, [&](std::size_t job, int status) {
    std::error_code unknown;
    if (!folders[job].finished() && fs::file_size(folders[job].errors(), unknown) == 0) {
      sweep::save(folders[job].errors(), fmt::format("Hecaton ended with status {}\n", status));
    }
    workshop.progress(++done, jobs.size());
  });
}

int report_interruption() {
  std::cerr << "hecaton: interrupted; the same command goes on from here\n";
  return Outcome::interrupted().status;
}

}  // namespace

int run_sweep(const SweepOptions& options) {
  const sweep::Study study = sweep::read_study(options.study, options.quick);
  const sweep::Workshop workshop{llvm::sys::fs::getMainExecutable(nullptr, nullptr),
                                 claim_folder(options.out),
                                 options.jobs != 0 ? options.jobs : HostThreads::available(),
                                 &control().interrupt, show_progress};
  catch_signals();
  const std::vector<sweep::Prepared> points = sweep::prepare(study, workshop);
  if (control().interrupt) {
    return report_interruption();
  }
  const std::vector<sweep::PointFolder> folders = unfinished(points);
  show_progress(0, folders.size());
  options.slurm ? sweep::run_on_slurm(folders, workshop) : run_here(folders, workshop);
  show_progress(0, 0);

  const sweep::Results results = sweep::gather(study, points);
  sweep::write_outputs(study, results, workshop.out);
  if (control().interrupt) {
    return report_interruption();
  }
  std::cerr << fmt::format("hecaton: {}: {} point{}, of which {} had to run; see {}\n",
                           printable(study.title), points.size(), points.size() == 1 ? "" : "s",
                           folders.size(),
                           printable((fs::path(options.out) / "report.html").string()))
            << sweep::summarise(study, results);
  return results.is_complete(study.quick) ? 0 : 1;
}

int run_point(const std::string& name, const std::function<int(std::vector<std::string>)>& run) {
  const sweep::PointFolder folder(fs::absolute(name));
  const Json command = read_json_file(folder.command());
  if (std::freopen("/dev/null", "r", stdin) == nullptr ||
      std::freopen(folder.output().c_str(), "w", stdout) == nullptr ||
      std::freopen(folder.errors().c_str(), "w", stderr) == nullptr) {
    throw InputError(name, "cannot be written");
  }
  fs::current_path(folder.work());
  const int status = run(command.get<std::vector<std::string>>());
  if (!control().interrupt) {
    folder.mark_finished();
  }
  return status;
}

}  // namespace hecaton::cli
