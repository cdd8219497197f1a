// Recounts the red degrees of a contraction sequence. No search uses this code, and it uses none
// of theirs, so that a fault in a search cannot hide itself here.
#pragma once

#include "core/stop.hpp"
#include "core/trigraph.hpp"

namespace tww {

// Entry i is the largest red degree after i contractions. The result ends before the first step
// that does not name two different live vertices of one side. Takes expected time O((n + m) log n).
std::vector<int> replay(const Trigraph& graph, std::span<const Pair> sequence, Stop& stop);

}  // namespace tww
