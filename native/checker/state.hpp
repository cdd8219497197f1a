// A trigraph on the way down.
#pragma once

#include <vector>

#include "checker/structure.hpp"

namespace tww::checker {

// A bag is named after one of its vertices. Two bags without a red edge are joined just as their
// names are in the input, so only the red edges are kept here. Rows are read only within `alive`.
// `Kind` is a Structure or a NoStructure.
template <class Kind>
struct State {
  using Set = Kind::Set;

  const Kind* kind = nullptr;
  Set alive;
  Set full;              // the vertices whose red degree equals the width
  std::vector<Set> red;  // each row also holds its own vertex

  State() = default;
  State(const Trigraph& graph, const Kind& kind, int width) : kind(&kind), red(graph.size) {
    for (Vertex v = 0; v < graph.size; ++v) {
      alive.add(v), red[v].add(v);
      for (Vertex w : graph.red[v]) red[v].add(w);
      full.assign(v, graph.red.degree(v) == width);
    }
  }

  int size() const { return red.size(); }
  Set black(int v) const { return (kind->black(v) - red[v]) & alive; }
  Set neighbours(int v) const { return (kind->black(v) | red[v]) & alive; }  // and v itself

  // The vertices that would be red to the union of u and v, and these two.
  Set merged_red(int u, int v) const {
    return (kind->telling_apart(u, v) | red[u] | red[v]) & alive;
  }
  // The red degree of that union.
  int cost(int u, int v) const { return merged_red(u, v).size() - 2; }

  // Merges v into u.
  void contract(int u, int v, int width) {
    alive.remove(v), full.remove(v);
    const Set merged = red[u] = merged_red(u, v), left = alive;
    Set now_full;
    for (int w : merged) red[w].add(u), now_full.add(w, (red[w] & left).size() == width + 1);
    full = (full - merged) | now_full;
  }
};

// The contraction of u and v *relieves* a pair if each of the two is in it, or red to its union.
template <class Kind>
class Relief {
 public:
  using Set = Kind::Set;

  Relief(const State<Kind>& before, int u, int v)
      : kind_(*before.kind),
        u_{u, before.black(u), before.red[u]},
        v_{v, before.black(v), before.red[v]} {}

  // The vertices y for which it relieves the pair of x and y.
  Set partners(std::uint64_t x) const { return red_to(u_, x) & red_to(v_, x); }

 private:
  struct End {
    int name;
    Set black, red;
  };

  // The end is red to the union if it is red to x or y, or is black to just one, or by two types.
  Set red_to(const End& end, std::uint64_t x) const {
    const Set if_black = end.black.all_if_it_has(x);
    return end.red | end.red.all_if_it_has(x) | (end.black ^ if_black) |
           kind_.unlike(end.name, x, end.black & if_black);
  }

  const Kind& kind_;
  End u_, v_;
};

}  // namespace tww::checker
