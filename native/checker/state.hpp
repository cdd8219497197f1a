// A trigraph on the way down, and the contractions that are open to it under a width.
#pragma once

#include <optional>
#include <vector>

#include "checker/vertex_set.hpp"
#include "core/trigraph.hpp"

namespace tww::checker {

template <int Words>
struct State {
  using Set = VertexSet<Words>;

  // A contraction is *legal* if it leaves every red degree within the width.
  struct Moves {
    std::vector<Pair> legal;
    // A legal merge of v into u that leaves u's edges as they are.
    std::optional<Pair> deletion;
  };

  Set alive;
  std::vector<Set> black, red;  // only the rows of live vertices mean anything

  State() = default;
  explicit State(const Trigraph& graph) : black(graph.size), red(graph.size) {
    for (Vertex v = 0; v < graph.size; ++v) {
      alive.add(v);
      for (Vertex w : graph.black[v]) black[v].add(w);
      for (Vertex w : graph.red[v]) red[v].add(w);
    }
  }

  Set merged_red(int u, int v) const {
    return ((black[u] ^ black[v]) | red[u] | red[v]) - Set::of(u) - Set::of(v);
  }

  // Merges v into u.
  void contract(int u, int v) {
    red[u] = merged_red(u, v);
    black[u] = black[u] & black[v];
    alive.remove(v);
    for (Set neighbours = black[u] | red[u]; !neighbours.empty();) {
      const int w = neighbours.take_least();
      black[w].remove(v), red[w].remove(v);
      if (red[u].has(w)) black[w].remove(u), red[w].add(u);
    }
  }

  // Two vertices that are joined by a red edge and have no black one.
  std::optional<Pair> red_path() const {
    for (Set rest = alive; !rest.empty();) {
      const int u = rest.take_least();
      if (!black[u].empty()) continue;
      for (Set neighbours = red[u]; !neighbours.empty();)
        if (const int v = neighbours.take_least(); black[v].empty()) return Pair{u, v};
    }
    return std::nullopt;
  }

  // The state itself must be within the width. A third vertex gains a red edge exactly if it is red
  // to the union and was red to neither of the two.
  [[gnu::always_inline]] void list_moves(int width, Moves& moves) const {
    moves.legal.clear();
    moves.deletion.reset();
    Set full;
    for (Set rest = alive; !rest.empty();)
      if (const int v = rest.take_least(); red[v].size() == width) full.add(v);
    for (Set later = alive; !later.empty();) {
      const int u = later.take_least();
      for (Set rest = later; !rest.empty();) {
        const int v = rest.take_least();
        const Set merged = merged_red(u, v);
        if (merged.size() > width || !((merged & full) - red[u] - red[v]).empty()) continue;
        moves.legal.push_back({u, v});
        if ((merged - red[u]).empty()) {
          moves.deletion = {u, v};
        } else if ((merged - red[v]).empty()) {
          moves.deletion = {v, u};
        }
      }
    }
  }
};

}  // namespace tww::checker
