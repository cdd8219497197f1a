// From listed pairs to distinct edges, counting what is dropped. NumPy sorts between the steps.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "core/trigraph.hpp"

namespace tww::formats {

// For each pair but the loops: its smaller end, its larger end, and a last bit for its direction.
std::vector<std::uint64_t> arc_keys(std::span<const Pair> pairs);

struct DistinctEdges {
  std::vector<Pair> edges;
  std::int64_t arcs = 0;  // distinct ones, so an edge that comes both ways counts twice
};

DistinctEdges distinct_edges(std::span<const std::uint64_t> sorted_keys);

}  // namespace tww::formats
