// A set of at most 64 * Words vertices.
#pragma once

#include <array>
#include <bit>
#include <cstdint>

namespace tww::checker {

template <int Words>
struct VertexSet {
  std::array<std::uint64_t, Words> words{};

  static VertexSet of(int v) {
    VertexSet set;
    set.add(v);
    return set;
  }

  bool has(unsigned v) const { return words[word_of(v)] >> (v % 64) & 1; }
  void add(unsigned v) { words[word_of(v)] |= std::uint64_t{1} << (v % 64); }
  void remove(unsigned v) { words[word_of(v)] &= ~(std::uint64_t{1} << (v % 64)); }
  bool empty() const { return *this == VertexSet{}; }

  int size() const {
    int count = 0;
    for (std::uint64_t word : words) count += std::popcount(word);
    return count;
  }

  // Removes and returns the least vertex of a set that is not empty.
  int take_least() {
    int index = 0;
    while (index < Words - 1 && words[index] == 0) ++index;
    const int bit = std::countr_zero(words[index]);
    words[index] &= words[index] - 1;
    return 64 * index + bit;
  }

  bool operator==(const VertexSet& other) const {
    std::uint64_t difference = 0;
    for (int i = 0; i < Words; ++i) difference |= words[i] ^ other.words[i];
    return difference == 0;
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

 private:
  static unsigned word_of(unsigned v) { return Words == 1 ? 0 : v / 64; }
};

}  // namespace tww::checker
