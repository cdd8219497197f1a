// The read-only trigraph that every native algorithm takes, and the sequences they return.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

namespace tww {

using Vertex = std::int32_t;

// An edge, or the contraction that merges v into u.
struct Pair {
  Vertex u, v;
};
using Sequence = std::vector<Pair>;

// Sorted neighbour lists of one colour, in compressed rows.
class Adjacency {
 public:
  Adjacency() = default;
  // Each edge comes once, in any order. Throws on a loop or an end outside 0..size-1.
  Adjacency(Vertex size, std::span<const Pair> edges);

  std::span<const Vertex> operator[](Vertex v) const {
    return {targets.data() + offsets[v], targets.data() + offsets[v + 1]};
  }
  Vertex degree(Vertex v) const { return static_cast<Vertex>(offsets[v + 1] - offsets[v]); }
  std::int64_t edge_count() const { return static_cast<std::int64_t>(targets.size() / 2); }

  std::vector<std::int64_t> offsets;
  std::vector<Vertex> targets;
};

struct Trigraph {
  Trigraph() = default;
  Trigraph(Vertex size, std::span<const Pair> black_edges, std::span<const Pair> red_edges)
      : size(size), black(size, black_edges), red(size, red_edges) {}

  Vertex degree(Vertex v) const { return black.degree(v) + red.degree(v); }
  std::int64_t edge_count() const { return black.edge_count() + red.edge_count(); }
  Vertex max_red_degree() const;
  // Vertex i of the result is vertices[i]. The cost does not depend on the rest of the trigraph.
  Trigraph induced(std::span<const Vertex> vertices) const;

  Vertex size = 0;
  Adjacency black, red;
};

// Each edge once as (smaller, larger), sorted, and without loops. Throws on an end outside
// 0..size-1.
std::vector<Pair> simple_edges(Vertex size, std::span<const Pair> pairs);

// The same contractions, with every bag named after its least vertex.
Sequence named_by_least(Vertex size, std::span<const Pair> sequence);

// The restriction of a sequence to the subtrigraph whose vertex i is vertices[i].
Sequence restriction(Vertex size, std::span<const Pair> sequence, std::span<const Vertex> vertices);

}  // namespace tww
