// Vertex integrity: the least |S| + (largest component of G - S). Only black edges are read.
#pragma once

#include "core/stop.hpp"
#include "core/trigraph.hpp"

namespace tww::integrity {

// `vertices` attains `value`, and no separator attains less than `lower_bound`.
struct Separator {
  std::vector<Vertex> vertices;
  Vertex value = 0, lower_bound = 0;
};

// A good separator in near-linear time, with no lower bound.
Separator greedy_separator(const Trigraph& graph, Meter& meter);

// Raises the lower bound of `best` until it is met or the meter is exhausted.
Separator settle_separator(const Trigraph& graph, Separator best, Meter& meter);

}  // namespace tww::integrity
