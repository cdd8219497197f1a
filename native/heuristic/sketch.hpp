// A vertex's edges in one cache line, from which the red degree of a merge is estimated at once.
//
// Each edge flips a bit that is a hash of its far end, and a black edge flips a second one. Shared
// edges cancel between two sketches, so the bits that differ tell how many flips were not shared:
// the *odd sketch* of Mitzenmacher, Pagh and Pham. That number, plus both red degrees, is twice the
// red degree of the union of two vertices that are not adjacent.
#pragma once

#include <array>

#include "core/trigraph.hpp"

namespace tww::heuristic {

class alignas(64) Sketch {
 public:
  // Beyond this red degree, nearly half of the bits differ, as between strangers.
  static constexpr int kLargestEstimate = 200;

  // Adds the edge, or takes it away.
  void flip_edge(Vertex to, bool is_red) {
    flip(hash(to) >> 55, true), flip(hash(to) >> 46, !is_red);
  }
  void redden(Vertex to) { flip(hash(to) >> 46, true); }

  // About how many flips are not shared.
  template <class Kernel>
  int distance(const Sketch& other) const {
    int differing = 0;
    for (int k = 0; k < kWords; ++k) differing += Kernel::count(words_[k] ^ other.words_[k]);
    return kFlips[differing];
  }

 private:
  static constexpr int kWords = 8, kBits = 64 * kWords;
  // The number of flips after which that many bits are expected to be set.
  static constexpr auto kFlips = [] {
    std::array<std::uint16_t, kBits + 1> flips{};
    double set = 0;
    for (int count = 0, bits = 0; bits <= kBits; ++bits) {
      for (; set + 0.5 < bits && count < 2 * kBits; ++count) set += 1 - 2 * set / kBits;
      flips[bits] = count;
    }
    return flips;
  }();

  static std::uint64_t hash(Vertex v) {
    const std::uint64_t product = (v + 1) * 0x9e3779b97f4a7c15;
    return (product ^ product >> 32) * 0xbf58476d1ce4e5b9;
  }
  void flip(unsigned bit, std::uint64_t one) { words_[bit / 64 % kWords] ^= one << bit % 64; }

  std::array<std::uint64_t, kWords> words_{};
};

}  // namespace tww::heuristic
