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

// Both mark the steps to undo. `graph` is what the attempt starts from.
// Enough of them for a stage.
std::vector<char> ruin_region(const Contractible& graph, const Attempt& attempt, Workshop& shop);
// A few, for one move of the local search.
std::vector<char> ruin_spot(const Contractible& graph, const Attempt& attempt, Workshop& shop);

}  // namespace tww::heuristic
