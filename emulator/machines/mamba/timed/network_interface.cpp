// Memory actions: from the pipeline, from the networks, and from the node's own memory.
#include <algorithm>

#include "emulator/machines/mamba/timed/node.hpp"

namespace hecaton::mamba {
namespace {

u32 flits_of(const Config& config, const isa::Access& access) {
  if (access.atomic()) {
    return config.flits.compare_and_swap;
  }
  return access.writes() ? config.flits.write : config.flits.read;
}

}  // namespace

bool TimedNode::accepts(Address address) {
  if (incoming_ != nullptr) {
    return false;
  }
  return home_of(address) == core_->node() ? backlog_.started_at <= now_
                                           : fabric_->requests.has_room(core_->node(), now_);
}

void TimedNode::send(Context& /*context*/, const Request& request) {
  const u32 home = home_of(request.access.address);
  if (home == core_->node()) {
    serve(request, backlog_.started_at, now_ + config_->pipeline);
    return;
  }
  fabric_->requests.send(core_->node(), {request, home, flits_of(*config_, request.access), now_});
  stop_before_echo();
}

/// The action takes effect at once, since nothing can overtake it. So does a response to the
/// requester's own register that is back before `wanted_by`.
void TimedNode::serve(const Request& request, Cycle& started_at, Cycle wanted_by) {
  const isa::Access& access = request.access;
  started_at = memory_.start(now_, request.origin, access.address, core_->probes());
  const bool sets_line = access.synchronizes() && access.variant == MAMBA_DO_SET_LINE;
  const Home::Effects effects = core_->perform(request, now_);
  Cycle done = started_at + 1;
  if (sets_line) {
    done = memory_.set_line(access.address, started_at);
  } else if (core_->home().holds(access.address)) {
    done = memory_.access(access.address, {effects.wrote_data, effects.wrote_presence}, started_at);
  }

  if (request.stores != nullptr) {
    --request.stores->unperformed;
    request.stores->known_at = std::max(request.stores->known_at,
                                        done + idle_latency(*config_, core_->node(), request.node));
  }
  if (effects.wrote_data && core_->code().view().overlaps(access.first_byte(), access.size)) {
    post(CodeWritten{align_down(access.address, word_bytes)});
  }
  const Response& response = effects.response;
  if (response.kind == Reply::none) {
    return;
  }
  if (const u32 home = home_of(response.to); home != core_->node()) {
    fabric_->responses.send(core_->node(), {response, home, config_->flits.reply, done});
    stop_before_echo();
  } else if (response.to == request.reply_to && done < wanted_by) {
    deliver(response);
  } else {
    backlog_.responses.emplace_back(done + 1, response);
  }
}

void TimedNode::deliver(const Response& response) {
  if (!core_->receive(response, now_)) {
    memory_.access(response.to, {true, true}, now_);
    if (response.kind != Reply::data) {
      memory_.access(frame_of(response.to) + (MAMBA_FRAME_STATUS * word_bytes), {true}, now_);
    }
  }
}

void TimedNode::collect_mail() {
  const u32 node = core_->node();
  replays_ = 0;
  last_active_ = now_;
  if (incoming_ != nullptr && now_ < swap_until_) {
    plan_mail();
    return;
  }
  if (Context* context = std::exchange(incoming_, nullptr)) {
    context->thread->clock.change(Activity::running, now_);
    rotation_.push(*context, now_);
  }
  for (; !backlog_.responses.empty() && backlog_.responses.front().first <= now_;
       backlog_.responses.pop_front()) {
    deliver(backlog_.responses.front().second);
  }
  while (fabric_->responses.next_arrival(node) <= now_) {
    deliver(std::get<Response>(fabric_->responses.take(node, now_).message));
  }
  if (std::max(fabric_->requests.next_arrival(node), network_started_at_) <= now_ &&
      fabric_->responses.has_room(node, now_)) {
    serve(std::get<Request>(fabric_->requests.take(node, now_).message), network_started_at_, 0);
    stop_before_echo();
  }
  while (core_->next_alarm() <= now_) {
    if (const std::optional<Request> store = core_->ring_alarm()) {
      serve(*store, backlog_.started_at, 0);
    }
  }
  if (Context* idle = core_->ready().empty() ? nullptr : core_->idle_context()) {
    swap(*idle, /*occupied=*/false);
  }
  plan_mail();
}

void TimedNode::plan_mail() {
  if (incoming_ != nullptr) {
    next_mail_ = swap_until_;
    return;
  }
  const u32 node = core_->node();
  const bool takes_frame = !core_->ready().empty() && core_->idle_context() != nullptr;
  next_mail_ = std::min({takes_frame ? now_ : never,
                         backlog_.responses.empty() ? never : backlog_.responses.front().first,
                         fabric_->responses.next_arrival(node),
                         std::max(fabric_->requests.next_arrival(node), network_started_at_),
                         core_->next_alarm()});
  next_mail_ = std::max(next_mail_, now_ + 1);
}

void TimedNode::post(const MachineEvent& event) {
  fabric_->events.post(now_ + config_->lookahead(), event, core_->node());
  until_ = std::min(until_, now_ + config_->lookahead());
}

/// A router answers what a core does after this long at the soonest.
void TimedNode::stop_before_echo() {
  until_ = std::min(until_, now_ + (2 * config_->network.core_latency));
}

}  // namespace hecaton::mamba
