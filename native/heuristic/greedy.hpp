// Greedy contraction of nearby vertices.
#pragma once

#include "core/random.hpp"
#include "core/stop.hpp"
#include "core/trigraph.hpp"

namespace tww::heuristic {

// Appends a complete sequence of the vertices first..last-1, which no edge leaves.
void greedy(const Trigraph& graph, Vertex first, Vertex last, Random& random, Meter& meter,
            Sequence& sequence);

}  // namespace tww::heuristic
