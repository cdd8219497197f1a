// A cache of the states from which a search failed. It may forget; it confuses two states only if
// their 128-bit fingerprints collide.
#pragma once

#include <utility>
#include <vector>

#include "core/random.hpp"

namespace tww::integrity {

struct Fingerprint {
  std::uint64_t low = 1, high = 2;

  void add(std::uint64_t word) { low = mix(low + word), high = mix(high ^ word) + 1; }
  bool operator==(const Fingerprint&) const = default;
};

class FailedStates {
 public:
  bool contains(Fingerprint print) const { return slots_[print.low % slots_.size()] == print; }

  void insert(Fingerprint print) {
    if (4 * ++inserted_ > slots_.size() && slots_.size() < kMostSlots)
      for (Fingerprint old : std::exchange(slots_, std::vector<Fingerprint>(4 * slots_.size())))
        if (old != Fingerprint{}) slots_[old.low % slots_.size()] = old;
    slots_[print.low % slots_.size()] = print;
  }

 private:
  static constexpr std::size_t kMostSlots = 1 << 20;  // 16 MB

  std::vector<Fingerprint> slots_ = std::vector<Fingerprint>(1 << 10);
  std::size_t inserted_ = 0;
};

}  // namespace tww::integrity
