// Pairs of vertices that an automorphism maps to each other, so that only one need be tried.
#pragma once

#include "core/stop.hpp"
#include "core/trigraph.hpp"

namespace tww::exact {

using Permutation = std::vector<Vertex>;

// Those that colour refinement finds with a bounded effort. Each is checked edge by edge.
std::vector<Permutation> automorphisms(const Trigraph& graph, Meter& meter);

// The orbits under those automorphisms. Missing some only leaves the orbits smaller.
class PairOrbits {
 public:
  PairOrbits(const Trigraph& graph, Meter& meter);

  bool trivial() const { return orbit_.empty(); }
  // For u < v, unless trivial.
  int of(Vertex u, Vertex v) const { return orbit_[u * size_ + v]; }

 private:
  Vertex size_;
  std::vector<int> orbit_;
};

}  // namespace tww::exact
