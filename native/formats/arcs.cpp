#include "formats/arcs.hpp"

#include <algorithm>

#include "core/huge_pages.hpp"

namespace tww::formats {

std::vector<std::uint64_t> arc_keys(std::span<const Pair> pairs) {
  std::vector<std::uint64_t> keys;
  reserve_large(keys, pairs.size());
  for (auto [u, v] : pairs) {
    const std::uint64_t smaller = std::min(u, v), larger = std::max(u, v);
    if (u != v) keys.push_back(smaller << 32 | larger << 1 | (u > v));
  }
  return keys;
}

DistinctEdges distinct_edges(std::span<const std::uint64_t> sorted_keys) {
  DistinctEdges distinct;
  reserve_large(distinct.edges, sorted_keys.size());
  std::uint64_t previous = 0;  // a loop, which no key is
  for (std::uint64_t key : sorted_keys) {
    distinct.arcs += key != previous;
    if (key >> 1 != previous >> 1)
      distinct.edges.push_back({Vertex(key >> 32), Vertex(std::uint32_t(key) >> 1)});
    previous = key;
  }
  return distinct;
}

}  // namespace tww::formats
