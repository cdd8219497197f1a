// A cache of the states from which a search failed. It may forget; it confuses two states only if
// their fingerprints collide, and docs/chance.md has the odds.
#pragma once

#include <array>
#include <utility>
#include <vector>

#include "core/random.hpp"
#include "core/secret.hpp"

namespace tww::integrity {

// `slot` is the same in every run, so evictions repeat. `values` takes the halves of the words for
// the coefficients of a polynomial modulo a prime, and evaluates it at two secret points.
struct Fingerprint {
  std::uint64_t slot = 1;
  std::array<std::uint64_t, 2> values{1, 1};

  bool operator==(const Fingerprint&) const = default;
};

class Fingerprinter {
 public:
  Fingerprinter() {
    static const auto secrets = draw_secret<std::array<std::uint64_t, 2>>();
    for (int i = 0; i < 2; ++i) {
      points_[i] = secrets[i] & kPrime;
      squares_[i] = folded(Wide{points_[i]} * points_[i]);
    }
  }

  void add(std::uint64_t word) {
    print.slot = mix(print.slot + word);
    for (int i = 0; i < 2; ++i)
      print.values[i] = folded(Wide{print.values[i]} * squares_[i] + Wide{word >> 32} * points_[i] +
                               (word & 0xffffffff));
  }

  Fingerprint print;

 private:
  using Wide = __uint128_t;
  static constexpr std::uint64_t kPrime = (std::uint64_t{1} << 61) - 1;

  // A number of at most kPrime + 4 that is congruent to x < 2^123.
  static std::uint64_t folded(Wide x) {
    const std::uint64_t once = (std::uint64_t(x) & kPrime) + std::uint64_t(x >> 61);
    return (once & kPrime) + (once >> 61);
  }

  std::array<std::uint64_t, 2> points_, squares_;
};

class FailedStates {
 public:
  bool contains(Fingerprint print) const { return slots_[print.slot % slots_.size()] == print; }

  void insert(Fingerprint print) {
    if (4 * ++inserted_ > slots_.size() && slots_.size() < kMostSlots)
      for (Fingerprint old : std::exchange(slots_, std::vector<Fingerprint>(4 * slots_.size())))
        if (old != Fingerprint{}) slots_[old.slot % slots_.size()] = old;
    slots_[print.slot % slots_.size()] = print;
  }

 private:
  static constexpr std::size_t kMostSlots = 1 << 20;  // 24 MB

  std::vector<Fingerprint> slots_ = std::vector<Fingerprint>(1 << 10);
  std::size_t inserted_ = 0;
};

}  // namespace tww::integrity
