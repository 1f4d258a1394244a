#include "emulator/sweep/processes.hpp"

#include <fcntl.h>
#include <spawn.h>
#include <sys/wait.h>
#include <unistd.h>

#include <chrono>
#include <csignal>
#include <cstring>
#include <thread>

#include "loader/input.hpp"

namespace hecaton::sweep {
namespace {

pid_t start(const Job& job) {
  Words words = job.command;
  std::vector<char*> pointers;
  for (std::string& word : words) {
    pointers.push_back(word.data());
  }
  pointers.push_back(nullptr);
  posix_spawn_file_actions_t actions;
  posix_spawn_file_actions_init(&actions);
  posix_spawn_file_actions_addopen(&actions, STDIN_FILENO, "/dev/null", O_RDONLY, 0);
  posix_spawn_file_actions_addopen(&actions, STDOUT_FILENO, job.log.c_str(),
                                   O_WRONLY | O_CREAT | O_TRUNC, 0666);
  posix_spawn_file_actions_adddup2(&actions, STDOUT_FILENO, STDERR_FILENO);
  posix_spawn_file_actions_addchdir_np(&actions, job.directory.c_str());
  pid_t process = 0;
  const int error =
      posix_spawnp(&process, pointers[0], &actions, nullptr, pointers.data(), environ);
  posix_spawn_file_actions_destroy(&actions);
  if (error != 0) {
    throw InputError(words.front(), std::string("cannot be started: ") + std::strerror(error));
  }
  return process;
}

}  // namespace

void run_jobs(const std::vector<Job>& jobs, const Workshop& workshop,
              const std::function<void(std::size_t, int)>& ended) {
  constexpr int by_signal = 128;
  std::map<pid_t, std::size_t> running;
  for (std::size_t next = 0;;) {
    const bool stopping = workshop.interrupted != nullptr && *workshop.interrupted;
    for (; !stopping && next < jobs.size() && running.size() < workshop.jobs; ++next) {
      running[start(jobs[next])] = next;
    }
    if (running.empty()) {
      return;
    }
    const auto reaped = std::erase_if(running, [&](const auto& entry) {
      int status = 0;
      if (stopping) {
        kill(entry.first, SIGTERM);
      }
      if (waitpid(entry.first, &status, WNOHANG) == 0) {
        return false;
      }
      ended(entry.second, WIFEXITED(status) ? WEXITSTATUS(status) : by_signal + WTERMSIG(status));
      return true;
    });
    if (reaped == 0) {
      std::this_thread::sleep_for(std::chrono::milliseconds(3));
    }
  }
}

}  // namespace hecaton::sweep
