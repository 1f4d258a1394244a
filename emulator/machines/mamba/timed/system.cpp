#include "emulator/machines/mamba/timed/system.hpp"

namespace hecaton::mamba {

TimedSystem::TimedSystem(const Config& config, const loader::Program& program,
                         host::Process& process, u64 seed, Routers::Doorbell doorbell)
    : system_(config, program, process),
      doorbell_([this, outer = std::move(doorbell)](u32 index, Cycle at) {
        nodes_[index].expect_input(at);
        outer(index, at);
      }),
      fabric_{{config.network, /*bounded=*/true, seed, doorbell_,
               [this](const Request& request) {
                 system_.probes().contended(request.origin, request.access.address, 1);
               }},
              {config.network, /*bounded=*/false, seed, doorbell_,
               [this](const Response& response) {
                 system_.probes().contended(response.origin, response.address, 1);
               }},
              {}} {
  for (u32 index = 0; index < config.nodes(); ++index) {
    nodes_.emplace_back(system_.core(index), fabric_, seed);
  }
}

bool TimedSystem::handle_events(Cycle now) {
  now_ = now;
  while (next_event() == now && !system_.outcome()) {
    std::visit([this](const auto& event) { handle(event); }, fabric_.events.take());
  }
  return !system_.outcome();
}

void TimedSystem::handle(const HostCall& call) {
  Core& core = system_.core(call.node);
  Context& context = core.contexts()[call.context];
  nodes_[call.node].catch_up(now_);
  system_.serve(core, context, call.request, {.cycles = now_, .contention = contention()});
  nodes_[call.node].rejoin(context, now_);
  doorbell_(call.node, now_ + 1);
}

void TimedSystem::handle(const CodeWritten& written) {
  system_.memory().code().refresh(written.address, word_bytes);
}

void TimedSystem::handle(const Halt& halt) {
  system_.end(halt.outcome, halt.waiter);
}

/// A thread's last instruction, a system call, retires in the cycle of the event.
Outcome TimedSystem::finish(Cycle cycle, const Outcome& otherwise) {
  for (TimedNode& node : nodes_) {
    node.catch_up(cycle);
  }
  now_ = system_.outcome() ? cycle + 1 : cycle;
  return system_.outcome().value_or(otherwise);
}

Congestion TimedSystem::memory_congestion() const {
  Congestion sum;
  for (const TimedNode& node : nodes_) {
    sum += node.congestion();
  }
  return sum;
}

u64 TimedSystem::contention() const {
  return memory_congestion().contention + fabric_.requests.routers().congestion().contention +
         fabric_.responses.routers().congestion().contention;
}

Shortcuts TimedSystem::shortcuts() const {
  Shortcuts sum;
  for (const TimedNode& node : nodes_) {
    sum += node.shortcuts();
  }
  return sum;
}

Counter TimedSystem::counters() const {
  Counter nodes = Counter::list("nodes", "one entry per node, row by row", {});
  for (const TimedNode& node : nodes_) {
    nodes.children.push_back(node.counters());
  }
  Counter all = Counter::item(
      {Counter::group("congestion", "why requests waited",
                      {memory_congestion().counter("memory", "a node's memory was busy"),
                       fabric_.requests.routers().congestion().counter(
                           "request_mesh", "a router's output was busy"),
                       fabric_.responses.routers().congestion().counter(
                           "response_mesh", "a router's output was busy")})});
  all.children.push_back(thread_counters(system_, now_));
  all.children.push_back(std::move(nodes));
  return all;
}

}  // namespace hecaton::mamba
