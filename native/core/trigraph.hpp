// The read-only trigraph that every native algorithm takes, and the sequences they return.
#pragma once

#include <algorithm>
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

// Of a black edge, as seen from one end. The types at its two ends determine each other.
using Type = std::int32_t;

// Sorted neighbour lists of one colour, in compressed rows.
class Adjacency {
 public:
  Adjacency() = default;
  // Each edge comes once, in any order. Throws on a loop or an end outside 0..size-1.
  // `edge_types` is empty, or has the types of each edge at u and at v.
  Adjacency(Vertex size, std::span<const Pair> edges, std::span<const Pair> edge_types = {});

  std::span<const Vertex> operator[](Vertex v) const {
    return {targets.data() + offsets[v], targets.data() + offsets[v + 1]};
  }
  Vertex degree(Vertex v) const { return static_cast<Vertex>(offsets[v + 1] - offsets[v]); }
  std::int64_t edge_count() const { return static_cast<std::int64_t>(targets.size() / 2); }

  std::vector<std::int64_t> offsets;
  std::vector<Vertex> targets;
  std::vector<Type> types;  // beside the targets, or empty if all are 0
  int type_bits = 0;        // that the largest needs
};

// A merge keeps an edge black only if both vertices have it, with one type. So a black edge between
// two bags has the type of any two of their members, and no contracted copy need store types.
struct Trigraph {
  Trigraph() = default;
  Trigraph(Vertex size, std::span<const Pair> black_edges, std::span<const Pair> red_edges,
           std::span<const Pair> types = {}, std::vector<std::uint8_t> sides = {});

  bool has_types() const { return !black.types.empty(); }
  // Of the black edge from u to w.
  Type type(Vertex u, Vertex w) const {
    return has_types() ? black.types[&*std::ranges::lower_bound(black[u], w) - black.targets.data()]
                       : 0;
  }
  // For a vertex w with black edges to u and v: whether it is red to their union all the same.
  bool clashes(Vertex u, Vertex v, Vertex w) const { return type(u, w) != type(v, w); }

  bool has_sides() const { return !sides.empty(); }
  int side(Vertex v) const { return has_sides() ? sides[v] : 0; }
  bool may_merge(Vertex u, Vertex v) const { return side(u) == side(v); }
  bool is_uniform() const { return !has_types() && !has_sides(); }
  // The number of vertices that a complete sequence leaves.
  Vertex final_count() const { return has_sides() ? 2 : std::min(size, 1); }

  Vertex degree(Vertex v) const { return black.degree(v) + red.degree(v); }
  std::int64_t edge_count() const { return black.edge_count() + red.edge_count(); }
  Vertex max_red_degree() const;
  // Vertex i of the result is vertices[i]. The cost does not depend on the rest of the trigraph.
  Trigraph induced(std::span<const Vertex> vertices) const;
  // The same with the edges given, in the new numbering. Each black one must be black here.
  Trigraph part(std::span<const Vertex> vertices, std::span<const Pair> black_edges,
                std::span<const Pair> red_edges) const;

  Vertex size = 0;
  Adjacency black, red;
  std::vector<std::uint8_t> sides;  // empty unless there are vertices on both
};

// Each edge once as (smaller, larger), sorted, and without loops. Throws on an end outside
// 0..size-1.
std::vector<Pair> simple_edges(Vertex size, std::span<const Pair> pairs);

// The vertices that these steps leave, in ascending order.
std::vector<Vertex> survivors(Vertex size, std::span<const Pair> steps);

// Appends the merges of each of these vertices into the first of its side.
void merge_by_sides(const Trigraph& graph, std::span<const Vertex> vertices, Sequence& sequence);

// The same contractions, with every bag named after its least vertex.
Sequence named_by_least(Vertex size, std::span<const Pair> sequence);

// The restriction of a sequence to the subtrigraph whose vertex i is vertices[i].
Sequence restriction(Vertex size, std::span<const Pair> sequence, std::span<const Vertex> vertices);

}  // namespace tww
