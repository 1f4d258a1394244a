#pragma once

#include "emulator/parts/routers.hpp"

namespace hecaton {

/// A 2D mesh that carries any payload. Routers has the timing; the payloads stay here, so that a
/// hop does not copy them.
template <class Payload>
class Mesh {
public:
  /// `delayed` is told of each payload that had to wait at a router. The rest is as for Routers.
  Mesh(const MeshConfig& config, bool bounded, u64 seed, Routers::Doorbell doorbell,
       std::function<void(const Payload&)> delayed)
      : routers_(config, bounded, seed, std::move(doorbell),
                 [this, delayed = std::move(delayed)](u32 slot) { delayed(payloads_[slot]); }) {}
  Mesh(const Mesh&) = delete;
  Mesh& operator=(const Mesh&) = delete;
  ~Mesh() = default;

  [[nodiscard]] Routers& routers() { return routers_; }
  [[nodiscard]] const Routers& routers() const { return routers_; }

  /// It leaves the core at cycle `at`.
  void send(u32 from, u32 to, u32 flits, Cycle at, const Payload& payload) {
    if (vacant_.empty()) {
      vacant_.push_back(static_cast<u32>(payloads_.size()));
      payloads_.emplace_back();
    }
    payloads_[vacant_.back()] = payload;
    routers_.send(from, {.payload = vacant_.back(), .to = to, .flits = flits, .at = at});
    vacant_.pop_back();
  }

  /// The first that has arrived at the node.
  Payload take(u32 node, Cycle now) {
    vacant_.push_back(routers_.take(node, now).payload);
    return payloads_[vacant_.back()];
  }

private:
  Routers routers_;
  std::vector<Payload> payloads_;
  std::vector<u32> vacant_;
};

}  // namespace hecaton
