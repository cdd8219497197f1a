// Modular decomposition in time O((n + m) log n), without recursion.
//
// The scheme is that of Ehrenfeucht, Gabow, McConnell and Sullivan (1994): find the maximal modules
// that avoid one vertex, then the chain of modules that hold it, and go on inside the former.
#pragma once

#include "modules/partition.hpp"

namespace tww::modules {

struct Decomposition {
  std::vector<Vertex> order;
  // Nested or disjoint ranges of `order`, each after those inside it; the last is the whole graph.
  // With the ranges inside it contracted, each is a pair of twins or a prime graph.
  std::vector<Range> modules;
};

// Once the stop fires, the modules found are kept, and those of kLeastPrime vertices or more are no
// longer looked into. A dense graph gets a moment more: see partition.cpp.
Decomposition decompose(const Adjacency& graph, Vertex size, Stop& stop);

}  // namespace tww::modules
