// The bags and couples of a closure, with the tables that the check looks things up in.
// docs/closure.md defines the terms.
#pragma once

#include <algorithm>
#include <bit>
#include <map>

#include "checker/task.hpp"

namespace tww::checker {

using Bits = std::uint64_t;
using Vertices = std::vector<Vertex>;  // in ascending order

// A set of bag numbers: those words of a bit set that are not zero.
struct Word {
  int index;
  Bits bits;
};
using BagSet = std::vector<Word>;

template <class Visit>
void for_each_in(Word word, Visit visit) {
  for (; word.bits; word.bits &= word.bits - 1)
    visit(64 * word.index + std::countr_zero(word.bits));
}

// A bag that holds two or more of the counted red neighbours of another.
struct Helper {
  int bag;
  Bits held;  // bit i stands for counted()[i]
};

struct Bag {
  static constexpr std::size_t kCounted = 64;

  Bag() = default;
  // These two set neither `helpers` nor `inside`.
  Bag(const Trigraph& graph, const Vertices& vertices);
  void become_union(const Trigraph& graph, const Bag& a, const Bag& b);
  // Counting only some red neighbours lets more snapshots fit, so no false claim can pass by it.
  std::span<const Vertex> counted() const {
    return std::span(red).first(std::min(red.size(), kCounted));
  }

  Vertices members;
  Vertices neighbours, black, red;  // the adjacent vertices: all, and by their colour to the bag
  std::vector<Helper> helpers;
  std::vector<int> inside;  // the larger bags that are subsets of it, with itself
};

// Bag v is the single vertex v, and the larger bags follow.
struct Family {
  Family(const Trigraph& graph, std::span<const Vertices> larger, std::span<const Pair> couples);

  int size() const { return static_cast<int>(bags.size()); }
  // The number of the larger bag with these members, or -1.
  int find(const Vertices& members) const;
  bool are_couple(int a, int b) const;
  // The larger bags that hold this vertex.
  const BagSet& holding(Vertex v) const { return conflicts[v]; }

  const Trigraph& graph;
  std::vector<Bag> bags;
  std::vector<BagSet> conflicts;           // by bag: the larger bags that do not coexist with it
  std::vector<std::vector<int>> partners;  // by bag: those that form a couple with it, ascending
  std::vector<Vertices> mates;             // by vertex: the members of the larger bags that hold it
  std::vector<int> largest;                // by vertex: the size of the largest bag that holds it
  std::map<Vertices, int> numbers;
};

}  // namespace tww::checker
