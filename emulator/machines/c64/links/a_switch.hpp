#pragma once

#include <deque>
#include <set>
#include <utility>

#include "emulator/engine/event_queue.hpp"
#include "emulator/machines/c64/links/links.hpp"
#include "emulator/processor/platform.hpp"

namespace hecaton::c64 {

/// The A-switch: it turns the units' commands into parcels, passes on those of other chips, and
/// reads and writes its own chip's memory for them.
///
/// Each link, and the loop, has a lane to the memory for what leaves and another for what arrives.
/// A lane keeps its parcels in order.
class ASwitch {
public:
  static constexpr u32 lanes = 2 * (Links::count + 1);

  struct Visit {
    u32 lane = 0;
    Address address = 0;
    u64 size = 0;
    bool atomic = false;
  };

  /// Whoever gives the chip its time.
  class Client {
  public:
    /// Must be answered by `visited`, in order within a lane.
    virtual void visit(const Visit& visit) = 0;
    virtual void alert(u32 unit) = 0;

  protected:
    Client() = default;
    Client(const Client&) = default;
    Client& operator=(const Client&) = default;
    ~Client() = default;
  };

  ASwitch(const Config& config, Platform& platform);

  /// A unit has stored to one of the switch's registers.
  void written(Address address, const Origin& origin, Cycle now);

  [[nodiscard]] Cycle next_event() const { return events_.next(); }
  void advance(Cycle now, Client& client);
  /// The oldest visit of the lane takes effect.
  void visited(u32 lane, Cycle now, Client& client);

  // The whole of what passes between chips.
  std::vector<Hop> take_departures() { return std::exchange(departures_, {}); }
  void expect(const Hop& hop) { events_.post(hop.arrival, hop); }

  [[nodiscard]] const Links& links() const { return links_; }

private:
  /// As a hop's link: the parcel comes from a unit of this chip.
  static constexpr u32 from_unit = Links::loop + 1;

  struct Account {
    u64 pending = 0;
    u64 unsent = 0;
  };

  [[nodiscard]] u8* register_of(u32 unit, u64 offset) const;
  void command(u32 unit, Address pc, Cycle now);
  [[nodiscard]] bool reaches(Address address, u64 size) const;
  [[nodiscard]] bool may_write(Address address, u64 size) const;
  void refuse(const Parcel& parcel, std::optional<Address> address, const char* note);
  void publish(u32 unit);
  void report(const Parcel& parcel, u32 home, Address address, bool wrote) const;

  [[nodiscard]] static Visit visit_of(const Parcel& parcel, u32 lane);
  void enter(u32 lane, const Parcel& parcel, Cycle now, Client& client);
  void leave(u32 lane, Parcel& parcel, Cycle now, Client& client);
  void carry_out(Parcel& parcel, Client& client);
  void conclude(const Parcel& parcel, Client& client);
  void send(const Parcel& parcel, Cycle now);

  const Config* config_;
  Platform* platform_;
  u32 number_;
  Links links_;
  EventQueue<Hop> events_;
  std::array<std::deque<Parcel>, lanes> lanes_;
  std::vector<Hop> departures_;
  std::vector<Account> accounts_;
  /// An address, and a unit that is to be woken when a parcel writes there.
  std::set<std::pair<Address, u32>> watches_;
  std::vector<Address> watched_;
};

}  // namespace hecaton::c64
