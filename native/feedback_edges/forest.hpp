// The linear-time walks behind the feedback-edge rules: spanning forests, dangling trees, chains.
#pragma once

#include "core/trigraph.hpp"

namespace tww::feedback_edges {

constexpr Vertex kNone = -1;

struct SpanningForest {
  std::vector<Vertex> least;  // the least vertex of each vertex's component
  std::vector<Pair> feedback_edges;
};
SpanningForest spanning_forest(Vertex size, std::span<const Pair> edges);

// The first `count` vertices that a breadth-first search from `start` meets.
std::vector<Vertex> ball(const Trigraph& graph, Vertex start, Vertex count);

// The core is what is left when leaves without a red edge are removed again and again.
struct Outline {
  // Rule R1. Each contraction keeps the width at most 2, and gives no core vertex a red edge.
  Sequence contractions;
  // What then hangs on each core vertex, or kNone: a leaf, and a stump (middle, tip).
  std::vector<Vertex> leaf, middle, tip;
  std::vector<Vertex> red_stumps;  // their core vertices
  // The core vertices outside chains, and one vertex for all components that are trees.
  std::vector<Vertex> branches;
  // Chain i is chain_vertices[chain_offsets[i]..chain_offsets[i + 1]), from its lesser end. The
  // chains are not empty. They come in the order of those ends, but components with one cycle last.
  std::vector<Vertex> chain_vertices, chain_offsets;
};
Outline outline(const Trigraph& graph);

}  // namespace tww::feedback_edges
