// A set of at most 64 * Words vertices.
#pragma once

#include <array>
#include <bit>
#include <cstddef>
#include <cstdint>

namespace tww::checker {

template <int Words>
struct VertexSet {
  static constexpr int kWords = Words;

  std::array<std::uint64_t, Words> words{};

  static VertexSet of(int v) {
    VertexSet set;
    for (int i = 0; i < Words; ++i) set.words[i] = std::uint64_t{word_of(v) == i} << (v % 64u);
    return set;
  }

  bool has(unsigned v) const { return words[word_of(v)] >> (v % 64) & 1; }
  void add(unsigned v, bool is_wanted = true) {
    words[word_of(v)] |= std::uint64_t{is_wanted} << (v % 64);
  }
  void remove(unsigned v) { words[word_of(v)] &= ~(std::uint64_t{1} << (v % 64)); }
  void assign(unsigned v, bool is_member) {
    remove(v);
    add(v, is_member);
  }
  // The full set or the empty one, without a branch.
  VertexSet all_if_it_has(std::uint64_t v) const {
    VertexSet set;
    for (int i = 0; i < Words; ++i) set.words[i] = -(words[word_of(v)] >> (v % 64) & 1);
    return set;
  }
  bool empty() const { return *this == VertexSet{}; }

  int size() const {
    int count = 0;
    for (std::uint64_t word : words) count += std::popcount(word);
    return count;
  }

  // Lets a `for` loop visit the vertices in ascending order.
  struct Cursor {
    const VertexSet& set;
    int index;
    std::uint64_t rest;  // of the word with that index

    int operator*() const { return 64 * index + std::countr_zero(rest); }
    void operator++() { rest &= rest - 1; }
    bool operator!=(std::nullptr_t) {
      while (rest == 0 && index < Words - 1) rest = set.words[++index];
      return rest != 0;
    }
  };
  Cursor begin() const { return {*this, 0, words[0]}; }
  std::nullptr_t end() const { return nullptr; }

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
