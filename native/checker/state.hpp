// A trigraph on the way down.
#pragma once

#include <vector>

#include "checker/structure.hpp"

namespace tww::checker {

// `Kind` is a Structure or a NoStructure.
template <class Kind>
struct State {
  using Set = Kind::Set;

  const Kind* kind = nullptr;
  Set alive;
  Set full;                     // the vertices whose red degree equals the width
  std::vector<Set> black, red;  // only the rows of live vertices mean anything

  State() = default;
  State(const Trigraph& graph, const Kind& kind, int width)
      : kind(&kind), black(graph.size), red(graph.size) {
    for (Vertex v = 0; v < graph.size; ++v) {
      alive.add(v);
      for (Vertex w : graph.black[v]) black[v].add(w);
      for (Vertex w : graph.red[v]) red[v].add(w);
      full.assign(v, red[v].size() == width);
    }
  }

  // The vertices that would be red to the union of u and v.
  Set merged_red(int u, int v) const {
    const Set clashing = kind->clashing(u, v, black[u] & black[v]);
    return ((black[u] ^ black[v]) | clashing | red[u] | red[v]) - Set::of(u) - Set::of(v);
  }

  // The vertices y for which w would be red to the union of x and y.
  Set partners_red_to(int w, int x) const {
    if (red[w].has(x)) return alive;
    if (black[w].has(x)) return (alive - black[w]) | kind->unlike(w, x, black[w]);
    return black[w] | red[w];
  }

  // Merges v into u.
  void contract(int u, int v, int width) {
    const Set to_red = merged_red(u, v), to_black = (black[u] & black[v]) - to_red;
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
