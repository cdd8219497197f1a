// Splits a trigraph into pieces whose twin-widths decide its own.
//
// Let M be a module that no red edge leaves. Contractions inside M make no red edge to the rest, so
// M can be contracted first, at the width of the trigraph induced on it, and what remains is the
// trigraph induced on the rest and one vertex of M. Both are induced, so neither is wider than the
// whole: the twin-width is the larger of theirs.
#pragma once

#include "core/stop.hpp"
#include "core/trigraph.hpp"

namespace tww::modules {

// Stands in a plan for a contraction that a piece's sequence supplies.
constexpr Pair kOpenStep{-1, -1};

struct Split {
  // Piece i is induced on vertices[offsets[i]..offsets[i + 1]), which ascend.
  std::vector<Vertex> vertices, offsets{0};
  // The edges of the pieces, between positions in `vertices`. Left out if `is_whole`.
  std::vector<Pair> black, red;
  // The one piece is the input itself.
  bool is_whole = false;
  // A complete sequence, provided that every piece is contracted into its least vertex.
  Sequence plan;
};

Split split(const Trigraph& graph, Stop& stop);

}  // namespace tww::modules
