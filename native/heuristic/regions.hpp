// A quick start on a large mesh or road network, on all threads.
//
// The trigraph is cut into *regions*. A vertex with an edge into another region is on the *seam*,
// and waits. The other merges change no edge outside their region, so the regions are contracted
// independently, and their steps can follow each other in any order.
#pragma once

#include <optional>

#include "core/stop.hpp"
#include "heuristic/head_start.hpp"

namespace tww::heuristic {

// Nothing if the seam would be large, or if the meter stops. The threads do not change the result.
std::optional<HeadStart> contract_regions(const Trigraph& graph, std::uint64_t seed, int threads,
                                          Meter& meter);

}  // namespace tww::heuristic
