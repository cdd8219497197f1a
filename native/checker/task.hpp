// What the two long checks, of a search and of a closure, are given.
#pragma once

#include <atomic>

#include "core/stop.hpp"
#include "core/trigraph.hpp"

namespace tww::checker {

// The image of each vertex under an automorphism. checker/symmetries.py has verified it.
using Symmetry = std::vector<Vertex>;

// The states searched so far, for another thread to show.
struct Tally {
  std::atomic<std::int64_t> states = 0;
};

// Show that the trigraph has no sequence within the width.
struct Task {
  const Trigraph& graph;
  int width;
  std::span<const Symmetry> symmetries;
  int threads;
  Stop& stop;
  Tally& tally;
};

}  // namespace tww::checker
