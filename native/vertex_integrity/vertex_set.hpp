// A set of vertices below 64 * Words, by value.
#pragma once

#include <array>
#include <bit>

#include "core/trigraph.hpp"

namespace tww::integrity {

template <int Words>
struct VertexSet {
  std::array<std::uint64_t, Words> words{};

  bool has(Vertex v) const { return words[v / 64] >> (v % 64) & 1; }
  void put(Vertex v, bool member = true) {
    const std::uint64_t bit = std::uint64_t{1} << (v % 64);
    words[v / 64] = member ? words[v / 64] | bit : words[v / 64] & ~bit;
  }
  bool empty() const { return words == decltype(words){}; }
  // Counts no further than most + 1. Red degrees are small, so this beats a portable popcount.
  int size_up_to(int most) const {
    int size = 0;
    for (std::uint64_t word : words)
      for (; word != 0; word &= word - 1)
        if (++size > most) return size;
    return size;
  }
  template <class Visit>
  void each(Visit visit) const {
    for (int i = 0; i < Words; ++i)
      for (std::uint64_t word = words[i]; word != 0; word &= word - 1)
        visit(64 * i + std::countr_zero(word));
  }

  friend VertexSet operator|(VertexSet a, const VertexSet& b) {
    for (int i = 0; i < Words; ++i) a.words[i] |= b.words[i];
    return a;
  }
  friend VertexSet operator&(VertexSet a, const VertexSet& b) {
    for (int i = 0; i < Words; ++i) a.words[i] &= b.words[i];
    return a;
  }
  friend VertexSet operator^(VertexSet a, const VertexSet& b) {
    for (int i = 0; i < Words; ++i) a.words[i] ^= b.words[i];
    return a;
  }
  friend VertexSet operator-(VertexSet a, const VertexSet& b) {
    for (int i = 0; i < Words; ++i) a.words[i] &= ~b.words[i];
    return a;
  }
};

}  // namespace tww::integrity
