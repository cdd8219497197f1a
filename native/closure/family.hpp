// The bags that may occur in a sequence, and which of them may occur together.
//
// Nothing here is as long as the trigraph, so a large sparse one costs no more for each bag.
#pragma once

#include <map>

#include "core/trigraph.hpp"
#include "exact/bits.hpp"

namespace tww::closure {

using exact::Word;

// A set of bags, as those words of a bit set that are not zero.
struct BagSet {
  struct Block {
    int index;
    Word bits;
  };

  // For a bag that is later than all in the set.
  void append(int bag);
  // False if the bag was not in the set.
  bool erase(int bag);

  std::vector<Block> blocks;
};

// A bag that holds two or more red neighbours of another, and so lowers its red degree.
struct Helper {
  int bag;
  Word held;  // their places in `red`
};

struct Bag {
  // Only this many red neighbours count towards a red degree. Counting fewer is always safe.
  static constexpr int kCounted = exact::kWordBits;

  std::span<const Vertex> counted() const {
    return std::span(red).first(std::min<std::size_t>(red.size(), kCounted));
  }
  // Becomes the union of two disjoint bags, without helpers or bags inside.
  void unite(const Trigraph& graph, const Bag& a, const Bag& b);

  // All sorted. A vertex is black if it has a black edge of one type to every member.
  std::vector<Vertex> members, black, red;
  std::vector<Helper> helpers;
  std::vector<int> inside;  // the larger bags that are subsets of it, and itself
};

// Bag v is the single vertex v. The larger bags follow in the order in which they were learnt.
class Family {
 public:
  // Keeps a reference.
  explicit Family(const Trigraph& graph);

  const Trigraph& graph() const { return graph_; }
  int size() const { return static_cast<int>(bags_.size()); }
  int vertex_count() const { return graph_.size; }
  const Bag& operator[](int bag) const { return bags_[bag]; }
  // The larger bags that overlap this one, or are adjacent to a larger one and no couple with it.
  const BagSet& conflicts(int bag) const { return conflicts_[bag]; }
  const BagSet& holding(Vertex v) const { return conflicts_[v]; }
  // The vertices that share some bag with v.
  std::span<const Vertex> mates(Vertex v) const { return mates_[v]; }
  int largest_holding(Vertex v) const { return largest_[v]; }
  std::vector<std::vector<Vertex>> larger_bags() const;
  // For each vertex, the sizes of its larger bags, squared and summed.
  std::vector<std::int64_t> heat() const;
  std::vector<Pair> couples() const;
  // All that was learnt, in order: each couple, and twice the bag if it is new or one inside it is.
  std::span<const Pair> history() const { return history_; }

  // The number of the bag with these members, or -1.
  int find(const std::vector<Vertex>& members) const;
  // Adds a bag that is not yet known, in no couple, and returns its number.
  int learn(Bag bag);
  // For disjoint bags. False if they could occur together already.
  bool couple(int a, int b);

 private:
  struct Place {
    int bag, place;
  };

  void note_red(int bag);

  const Trigraph& graph_;
  std::vector<Bag> bags_;
  std::vector<BagSet> conflicts_;
  std::vector<std::vector<Vertex>> mates_;
  std::vector<int> largest_;
  std::vector<std::vector<Place>> red_to_;  // by vertex: the bags in whose `counted()` it stands
  std::map<std::vector<Vertex>, int> numbers_;
  std::vector<Pair> history_;
  std::vector<Word> scratch_;  // by bag; zero between calls
};

template <class Visit>
void for_each(const BagSet& set, Visit visit) {
  for (const auto& [index, bits] : set.blocks) exact::for_each_bit(bits, index, visit);
}

}  // namespace tww::closure
