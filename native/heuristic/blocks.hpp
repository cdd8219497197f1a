// A sequence that is made and measured in linear time, and is about as wide as the square root of
// twice the edges.
//
// The vertices are cut into blocks whose degrees add up to that root, or of one vertex. Each block
// is merged into one bag, whose degree is at most that sum. A hub sees at most one red edge per
// block, and there are about as many blocks. Then these are merged too.
#pragma once

#include <functional>

#include "heuristic/contractible.hpp"

namespace tww::heuristic {

using Neighbours = std::function<void(Vertex, std::vector<Arc>&)>;

// Cuts the vertices, of these degrees, into blocks. None has vertices from both sides of `border`.
std::vector<std::span<const Vertex>> blocks_of(std::span<const Vertex> vertices,
                                               std::span<const Degrees> degrees,
                                               std::size_t border);

// Appends the merges of `vertices`, which ascend and which no edge may leave. Returns the width,
// for a uniform trigraph.
int merge_in_blocks(std::span<const Vertex> vertices, std::span<const Degrees> degrees,
                    const Neighbours& neighbours, Sequence& sequence);

}  // namespace tww::heuristic
