// A quick start on a large expander. Its early merges have nothing to choose from, since hardly any
// two vertices share more than one neighbour, and they stay far below the width to come. So whole
// cells are grown at once, and absorbed one vertex at a time, which is also quick to replay.
#pragma once

#include <optional>

#include "core/stop.hpp"
#include "core/trigraph.hpp"

namespace tww::heuristic {

struct Cells {
  Sequence steps;
  int width = 0;              // no less than that of the steps
  Trigraph quotient;          // with all its edges declared red
  std::vector<Vertex> names;  // of its vertices
};

// Nothing if the cells show that the graph is no expander, or if the meter stops.
std::optional<Cells> grow_cells(const Trigraph& graph, std::uint64_t seed, Meter& meter);

}  // namespace tww::heuristic
