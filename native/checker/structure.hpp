// The black edges, types and sides of the input. A bag is named after one of its vertices, and
// has that one's side and, on its black edges, that one's types. So no contraction changes this.
#pragma once

#include <algorithm>
#include <vector>

#include "checker/vertex_set.hpp"
#include "core/trigraph.hpp"

namespace tww::checker {

// The number of bits that the largest type has.
inline int type_bits(const Trigraph& graph) {
  return graph.has_types() ? std::bit_width<unsigned>(std::ranges::max(graph.black.types)) : 0;
}

// For a trigraph without types and sides.
template <int Words>
class NoStructure {
 public:
  using Set = VertexSet<Words>;

  explicit NoStructure(const Trigraph& graph) {
    for (Vertex v = 0; v < graph.size; ++v)
      for (Vertex w : graph.black[v]) black_[v].add(w);
  }

  Set black(unsigned v) const { return black_[v]; }
  Set telling_apart(unsigned u, unsigned v) const { return black_[u] ^ black_[v]; }
  Set unlike(int, int, Set) const { return {}; }
  Set on_side_of(int, Set among) const { return among; }

 private:
  std::array<Set, 64 * Words> black_;
};

template <int Words>
class Structure : public NoStructure<Words> {
 public:
  using Set = VertexSet<Words>;

  explicit Structure(const Trigraph& graph)
      : NoStructure<Words>(graph), bits_(type_bits(graph)), planes_(graph.size * bits_) {
    for (Vertex v = 0; v < graph.size; ++v) {
      sides_[graph.side(v)].add(v);
      for (Vertex w : graph.black[v])
        for (int bit = 0; bit < bits_; ++bit)
          planes_[v * bits_ + bit].assign(w, graph.type(v, w) >> bit & 1);
    }
  }

  // The vertices that are black to just one of u and v, or to which the two have different types.
  Set telling_apart(int u, int v) const {
    Set differing = NoStructure<Words>::telling_apart(u, v);
    for (int bit = 0; bit < bits_; ++bit) differing = differing | (plane(u, bit) ^ plane(v, bit));
    return differing;
  }

  // Of some vertices that are black to w, as x is, those to which w has another type than to x.
  Set unlike(int w, int x, Set among) const {
    Set differing;
    for (int bit = 0; bit < bits_; ++bit)
      differing = differing | (plane(w, bit).has(x) ? among - plane(w, bit) : plane(w, bit));
    return among & differing;
  }

  Set on_side_of(int v, Set among) const { return among & sides_[sides_[1].has(v)]; }

 private:
  // The vertices w for which the type of (v, w) has this bit.
  const Set& plane(int v, int bit) const { return planes_[v * bits_ + bit]; }

  int bits_;
  std::vector<Set> planes_;
  std::array<Set, 2> sides_;
};

}  // namespace tww::checker
