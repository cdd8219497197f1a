// The two things that the search does at a node, each on whole matrices at once.
#pragma once

#include "small/graph.hpp"

namespace tww::small {

// The matrices are symmetric, and empty in the rows and columns of merged vertices.
struct alignas(32) Node {
  Matrix black, red;
  Matrix barred;  // pairs that are known to lead nowhere, provided that they are legal
  Set vertices;
};

// Pair (u, v) is bit 16u + v.
using Pairs = std::array<std::uint64_t, 4>;

struct alignas(32) Moves {
  Pairs open;        // with u < v: legal and not barred
  Pairs roomy;       // those of them that leave the merged vertex below the cap
  Pairs dominating;  // merging v into u gives u no new red edge
};

struct Kernels {
  // Also drops the bars of illegal pairs. No red degree of the node may exceed the cap.
  void (*find_moves)(Node& node, int cap, Moves& moves);
  // Merges v into u. A pair of bags is barred if any pair of their vertices was.
  void (*contract)(const Node& node, int u, int v, Node& child);
};

// Those of `vector_path()`.
Kernels chosen_kernels();

}  // namespace tww::small
