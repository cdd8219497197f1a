// A small graph of degree at most 3, seen as a subdivision: branch vertices joined by paths.
#pragma once

#include <array>
#include <vector>

#include "core/stop.hpp"

namespace tww::lower {

class Skeleton {
 public:
  int size() const { return static_cast<int>(rows_.size()); }
  int degree(int v) const { return rows_[v].degree; }
  // Whether v can take another edge without two branch vertices becoming adjacent.
  bool has_room(int v) const;
  bool adjacent(int u, int v) const;
  // For each vertex a number that it shares with just the inner vertices of the same path.
  std::vector<int> path_numbers() const;

  int add_vertex();
  void add_edge(int u, int v);

  // Deletes edges until it subdivides a cubic graph that has no triangle and no K(2,3). Returns
  // whether any is left.
  bool reduce(Meter& meter);
  // Deletes paths from a reduced skeleton for as long as `reduce` then leaves something.
  void minimise(Meter& meter);

 private:
  struct Row {
    int degree = 0;
    std::array<int, 3> to;
  };

  // The first vertex of another degree than 2 on the way from v through its neighbour.
  int far_end(int v, int neighbour) const;
  void erase_arc(int from, int to);
  // Deletes the edge, and all that then dangles from its ends.
  void cut(int u, int v);
  void prune(int v);
  // A neighbour of the branch vertex whose path is a loop or lies in a forbidden cycle, or -1.
  int obstacle(int v) const;

  std::vector<Row> rows_;
};

}  // namespace tww::lower
