#include "emulator/observe/timeline.hpp"

#include <fmt/format.h>

#include <utility>

#include "emulator/observe/text.hpp"

namespace hecaton::observe {
namespace {

constexpr int timeline_format = 1;
constexpr int region_process = 1;
constexpr int thread_process = 2;

/// Perfetto keeps track 0 for itself.
u64 track_number(u32 thread) {
  return u64{thread} + 1;
}

}  // namespace

Timeline::Timeline(const Simulation& simulation, Stream& stream)
    : stream_(&stream), clock_hz_(static_cast<double>(simulation.description()["clock_hz"])) {
  stream.buffer() +=
      fmt::format(R"({{"format":{},"displayTimeUnit":"ns","traceEvents":[)", timeline_format);
  for (const auto& [process, name] :
       {std::pair{region_process, "regions"}, {thread_process, "threads"}}) {
    event(fmt::format(R"("ph":"M","name":"process_name","pid":{},"args":{{"name":"{}"}})", process,
                      name));
  }
}

double Timeline::microseconds(Cycle cycles) const {
  return static_cast<double>(cycles) * 1e6 / clock_hz_;
}

void Timeline::event(const std::string& members) {
  stream_->buffer() +=
      fmt::format("{}\n{{{}}}", std::exchange(first_event_, false) ? "" : ",", members);
  stream_->drain();
}

void Timeline::name_track(int process, u64 track, std::string_view name) {
  event(fmt::format(R"("ph":"M","name":"thread_name","pid":{},"tid":{},"args":{{"name":{}}})",
                    process, track, json_text(name)));
}

void Timeline::slice(int process, u64 track, std::string_view quoted_name, Cycle begin, Cycle end) {
  if (end > begin) {
    event(fmt::format(R"("ph":"X","name":{},"pid":{},"tid":{},"ts":{},"dur":{},)"
                      R"("args":{{"cycle":{},"cycles":{}}})",
                      quoted_name, process, track, microseconds(begin), microseconds(end - begin),
                      begin, end - begin));
  }
}

Timeline::Track& Timeline::track_of(u32 thread) {
  const auto [entry, added] = threads_.try_emplace(thread);
  if (added) {
    name_track(thread_process, track_number(thread), fmt::format("thread {}", thread));
  }
  return entry->second;
}

/// Writes the track up to `end`.
void Timeline::close(u32 thread, Track& track, Cycle end) {
  const u64 number = track_number(thread);
  end = std::max(end, track.since);
  if (!track.rest) {
    const Cycle stall = end >= track.free_at + shortest_stall ? track.free_at : end;
    slice(thread_process, number, R"("running")", track.since, stall);
    slice(thread_process, number, R"("stalled")", stall, end);
  } else if (track.rest != Rest::ended) {
    slice(thread_process, number, track.rest == Rest::ready ? R"("ready")" : R"("asleep")",
          track.since, end);
  }
  track.since = end;
}

void Timeline::on(const Retirement& retirement) {
  if (retirement.between_threads) {
    return;
  }
  Track& track = track_of(retirement.origin.thread);
  if (track.rest || retirement.cycle >= track.free_at + shortest_stall) {
    close(retirement.origin.thread, track, retirement.cycle);
    track.rest.reset();
  }
  track.free_at = std::max(retirement.cycle + 1, track.since);
}

void Timeline::on(const StateChange& change) {
  Track& track = track_of(change.thread);
  close(change.thread, track, change.cycle);
  track.rest = change.rest;
}

/// An arrow, from a mark on one track to a mark on the other.
void Timeline::on(const Synchronization& synchronization) {
  if (synchronization.kind != Synchronization::Kind::wake) {
    return;
  }
  const u32 waker = synchronization.thread;
  const auto sleeper = static_cast<u32>(synchronization.object);
  const Cycle cycle = synchronization.cycle;
  ++flows_;
  for (const auto& [thread, phase] : {std::pair{waker, "s"}, {sleeper, "f"}}) {
    track_of(thread);
    const std::string where =
        fmt::format(R"("name":"wake-up","pid":{},"tid":{},"ts":{})", thread_process,
                    track_number(thread), microseconds(cycle));
    event(
        fmt::format(R"("ph":"i","s":"t",{},"args":{{"from":{},"to":{}}})", where, waker, sleeper));
    event(fmt::format(R"("ph":"{}","cat":"wake-up","bp":"e","id":{},{})", phase, flows_, where));
  }
}

void Timeline::mark_region(const std::string& name, bool opens, Cycle cycle) {
  const auto [entry, added] = regions_.try_emplace(name, RegionTrack{regions_.size() + 1});
  RegionTrack& track = entry->second;
  if (added) {
    name_track(region_process, track.number, name);
  }
  if (track.opened) {
    slice(region_process, track.number, json_text(name), *track.opened, cycle);
  }
  track.opened = opens ? std::optional(cycle) : std::nullopt;
}

void Timeline::finish(Cycle end) {
  for (auto& [thread, track] : threads_) {
    close(thread, track, end);
  }
  for (const auto& region : regions_) {
    mark_region(region.first, /*opens=*/false, end);
  }
  stream_->buffer() += "\n]}\n";
  stream_->close();
}

}  // namespace hecaton::observe
