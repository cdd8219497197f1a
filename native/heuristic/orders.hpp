// The orders in which a pass can sweep over the vertices.
#pragma once

#include "core/random.hpp"
#include "core/stop.hpp"
#include "core/trigraph.hpp"

namespace tww::heuristic {

enum class Order {
  kInput,         // often follows the geometry of a mesh, or the variables of a formula
  kBreadthFirst,  // a front that moves across each component from its rim
  kSeparators,    // the small side of each separator is finished before the separator
};

std::vector<Vertex> arrange(const Trigraph& graph, Order order, Random& random, Meter& meter);
// From `first` up to just before `last`.
std::vector<Vertex> vertex_range(Vertex first, Vertex last);

}  // namespace tww::heuristic
