// The trigraph that a part of a sequence leaves, from which the rest can be tried many times.
#pragma once

#include "heuristic/task.hpp"

namespace tww::heuristic {

struct Stage {
  std::unique_ptr<Contractible> graph;
  std::vector<Vertex> names;  // of its vertices in the input
  Sequence before;            // the steps that lead to it, in the numbering of the input
  Sequence after;             // the other steps, in its own numbering
  int width = 0;              // of `before`
};

// The input before any merge.
const Contractible& whole(Workshop& shop);

// Replays the steps, except those that are undone, pass the cap, or depend on such a step.
Task roll_back(Workshop& shop, const Sequence& steps, const std::vector<char>& undone, int cap,
               Stage& stage);

}  // namespace tww::heuristic
