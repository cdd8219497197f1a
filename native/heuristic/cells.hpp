// A quick start on a large expander. Its early merges have nothing to choose from, since hardly any
// two vertices share more than one neighbour, and they stay far below the width to come. So whole
// cells are grown at once, and absorbed one vertex at a time, which is also quick to replay.
#pragma once

#include <optional>

#include "core/stop.hpp"
#include "heuristic/head_start.hpp"

namespace tww::heuristic {

// Nothing if the cells show that the graph is no expander, or if the meter stops.
std::optional<HeadStart> grow_cells(const Trigraph& graph, std::uint64_t seed, Meter& meter);

}  // namespace tww::heuristic
