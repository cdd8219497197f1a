// The edges of Brendan McKay's graph6, digraph6 and sparse6 formats.
//
// `body` is what follows the number of vertices: six bits to a byte, plus 63.
#pragma once

#include <string_view>
#include <vector>

#include "core/trigraph.hpp"

namespace tww::formats {

std::vector<Pair> graph6_edges(std::string_view body, Vertex size);
std::vector<Pair> digraph6_arcs(std::string_view body, Vertex size);
// Includes loops and repeats.
std::vector<Pair> sparse6_edges(std::string_view body, Vertex size);

}  // namespace tww::formats
