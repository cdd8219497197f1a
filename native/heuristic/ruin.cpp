#include "heuristic/ruin.hpp"

namespace tww::heuristic {
namespace {

// Grows like a breadth-first search, but takes only a few neighbours of each vertex, so that one
// hub does not fill it.
void mark_ball(const Contractible& graph, Vertex centre, int size, std::vector<char>& marked,
               Workshop& shop) {
  const std::size_t most_per_vertex = std::max(3, size / 8);
  std::vector<Vertex> ball{centre};
  std::vector<Arc> arcs;
  marked[centre] = true;
  for (std::size_t next = 0; next < ball.size() && std::ssize(ball) < size; ++next) {
    graph.neighbours(ball[next], arcs);
    shop.meter->spend(30 + 5 * arcs.size());
    for (std::size_t i = 0, taken = 0; i < arcs.size() && taken < most_per_vertex; ++i) {
      std::swap(arcs[i], arcs[i + shop.random.below(arcs.size() - i)]);
      if (std::exchange(marked[arcs[i].to()], true)) continue;
      ball.push_back(arcs[i].to()), ++taken;
      if (std::ssize(ball) == size) return;
    }
  }
}

}  // namespace

std::vector<char> ruin(const Contractible& graph, const Attempt& attempt, int least, int most,
                       Workshop& shop) {
  const auto length = static_cast<int>(attempt.steps.size());
  std::vector<char> marked(graph.size()), undone(length);
  int first = 0;
  const bool upwards = least > 1 || shop.random.unit() < 0.75;
  if (shop.random.unit() < 0.25) {
    first = length - std::min(length, least * shop.any_scale(most / least));
    marked.assign(graph.size(), true);
  } else {
    const Vertex centre = attempt.left[shop.random.below(attempt.left.size())];
    mark_ball(graph, centre, least * shop.any_scale(most / least), marked, shop);
    if (shop.random.unit() < 0.5) first = shop.random.below(length);
  }
  for (int i = 0; i < length; ++i) {
    const auto [u, v] = attempt.steps[i];
    undone[i] = (marked[u] || marked[v]) && i >= first;
    if (upwards || i < first) marked[u] |= marked[v];
  }
  shop.meter->spend(100 + 4 * Effort{length});
  return undone;
}

}  // namespace tww::heuristic
