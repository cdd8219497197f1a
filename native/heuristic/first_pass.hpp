// The first answer: one hasty greedy pass.
#pragma once

#include "core/stop.hpp"
#include "core/trigraph.hpp"

namespace tww::heuristic {

// Appends a complete sequence of the vertices first..last-1, which no edge may leave, and returns
// its width. Once the meter has stopped, or if hubs hold the pass up, it falls back on blocks.hpp.
// A trigraph with types or sides is only taken whole.
int first_pass(const Trigraph& graph, Vertex first, Vertex last, std::uint64_t seed, int threads,
               Meter& meter, Sequence& sequence);

}  // namespace tww::heuristic
