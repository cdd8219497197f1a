// A trigraph on the way down.
#pragma once

#include <vector>

#include "checker/vertex_set.hpp"
#include "core/trigraph.hpp"

namespace tww::checker {

template <int Words>
struct State {
  using Set = VertexSet<Words>;

  Set alive;
  Set full;                     // the vertices whose red degree equals the width
  std::vector<Set> black, red;  // only the rows of live vertices mean anything

  State() = default;
  State(const Trigraph& graph, int width) : black(graph.size), red(graph.size) {
    for (Vertex v = 0; v < graph.size; ++v) {
      alive.add(v);
      for (Vertex w : graph.black[v]) black[v].add(w);
      for (Vertex w : graph.red[v]) red[v].add(w);
      full.assign(v, red[v].size() == width);
    }
  }

  // The vertices that would be red to the union of u and v.
  Set merged_red(int u, int v) const {
    return ((black[u] ^ black[v]) | red[u] | red[v]) - Set::of(u) - Set::of(v);
  }

  // The vertices y for which w would be red to the union of x and y.
  Set partners_red_to(int w, int x) const {
    if (red[w].has(x)) return alive;
    return black[w].has(x) ? alive - black[w] : black[w] | red[w];
  }

  // Merges v into u.
  void contract(int u, int v, int width) {
    const Set to_black = black[u] & black[v], to_red = merged_red(u, v);
    black[u] = to_black, red[u] = to_red;
    alive.remove(v);
    full.assign(u, to_red.size() == width);
    for (int w : to_black) black[w].remove(v);
    for (int w : to_red) {
      black[w] = black[w] - Set::of(u) - Set::of(v);
      red[w] = (red[w] | Set::of(u)) - Set::of(v);
      full.assign(w, red[w].size() == width);
    }
  }
};

}  // namespace tww::checker
