// Chooses the merges that a repair undoes: the later ones in a ball around where it got stuck.
#pragma once

#include "heuristic/contractible.hpp"
#include "heuristic/task.hpp"

namespace tww::heuristic {

// A sequence that keeps under a cap but need not be complete.
struct Attempt {
  Sequence steps;
  std::vector<Vertex> left;    // the vertices among which no merge fits
  double distance = INFINITY;  // from being complete: their number, and a little for red edges
  int width = 0;
};

// Marks the steps to undo, for a ball of at most `most` vertices of `graph`, which they start from.
// With a step, it marks all later ones that involve the merged vertex.
std::vector<char> ruin(const Contractible& graph, const Attempt& attempt, int least, int most,
                       Workshop& shop);

}  // namespace tww::heuristic
