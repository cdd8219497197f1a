// Beam search on a small trigraph: all legal merges of many trigraphs at once, step by step.
//
// A greedy pass commits itself to each merge. The beam keeps the best trigraphs of each size, by
// few edges and even degrees, so a merge that pays only some steps later still gets its chance.
#pragma once

#include "heuristic/task.hpp"

namespace tww::heuristic {

bool suits_beam(const Trigraph& graph);

// Spends about that effort with random prices, and offers a sequence if it finds one within the
// cap. The trigraph's own red degrees must keep to that.
Task beam_search(Workshop& shop, int cap, Effort effort);

}  // namespace tww::heuristic
