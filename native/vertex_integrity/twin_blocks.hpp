// Finding the blocks of a graph that are copies of each other.
#pragma once

#include "core/stop.hpp"
#include "core/trigraph.hpp"

namespace tww::integrity {

using Colour = std::uint64_t;

// For each vertex, after a few rounds of colour refinement. Twin-blocks get the same colours, so in
// a class of m copies every vertex has `alike` >= m, and every attachment has `fan` >= m.
struct Repetition {
  std::vector<Vertex> alike;  // the vertices of its colour
  std::vector<Vertex> fan;    // the most neighbours that it has of any one colour
};
Repetition repetition(const Trigraph& graph, std::span<const Colour> marks);

// Class k is counts[k] copies of sizes[k] vertices. `vertices` lists class after class and copy
// after copy; matching the i-th vertices of two copies is an isomorphism that fixes the separator.
struct TwinBlocks {
  std::vector<Vertex> sizes, counts, vertices;
};

// The classes of more than `copies` blocks. Isomorphisms respect `marks`. A block is left out if it
// has a red edge, has no vertex of mark 0, is too large or too hard to match, or if time is up.
TwinBlocks twin_blocks(const Trigraph& graph, std::span<const bool> in_separator,
                       std::span<const Colour> marks, Vertex copies, Meter& meter);

}  // namespace tww::integrity
