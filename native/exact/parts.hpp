// A refutation as a set of parts. docs/exact.md proves that they add up.
//
// The children of each node are tried in a fixed order. A *position* lists, from the root down, how
// many children of each node come before it, and positions are ordered like words in a dictionary.
// Any list of numbers will do, also one that leads to no node.
#pragma once

#include <climits>
#include <map>
#include <vector>

namespace tww::exact {

using Position = std::vector<int>;

// The search between two positions. By default it is the whole.
struct Part {
  Position from, to{INT_MAX};

  bool empty() const { return from >= to; }
};

// The parts that are finished. To lose one costs time, and nothing else.
class Record {
 public:
  void add(Part part);
  // Disjoint and in order, like the gaps.
  std::vector<Part> parts() const;
  std::vector<Part> gaps(const Part& within) const;
  bool is_complete() const { return gaps({}).empty(); }

 private:
  std::map<Position, Position> ends_;  // by the start; no two touch
};

// A node on the path of a search.
struct Level {
  int tried, open, open_at_first;  // numbers of children; the current one is open
};
using Trail = std::vector<Level>;

Position position_of(const Trail& trail);
// A rough guess at the share of the tree that lies before the trail.
double share_before(const Trail& trail);
// Ascending positions that cut the search from the trail to `to` into at most that many pieces, of
// about equal size by the same guess.
std::vector<Position> cuts(const Trail& trail, const Position& to, int pieces);

}  // namespace tww::exact
