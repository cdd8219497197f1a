#include "small/replay.hpp"

#include <algorithm>
#include <stdexcept>

namespace tww::small {

int replayed_width(const Graph& graph, const Steps& steps) {
  // For each bag: its vertices, and who is adjacent to some of them and to all of them.
  Matrix bag{}, to_some = graph.neighbours, to_all = graph.neighbours;
  for (int v = 0; v < kMostVertices; ++v) bag[v] = graph.vertices & only(v);
  const auto is_red = [&](int x, int y) {
    const bool has_edge = to_some[x] & bag[y], lacks_edge = ~to_all[x] & bag[y];
    return std::int16_t((x != y) & has_edge & lacks_edge);
  };

  std::array<std::int16_t, kMostVertices> degree{};
  std::int16_t width = 0;
  Set last_bag = graph.vertices & -graph.vertices;
  for (int step = 0; step < steps.count; ++step) {
    const auto [u, v] = steps.items[step];
    if (u == v || std::max(u, v) >= kMostVertices || !bag[u] || !bag[v])
      throw std::logic_error("a step does not name two bags");
    for (int x = 0; x < kMostVertices; ++x) degree[x] -= is_red(u, x) + is_red(v, x);
    last_bag = bag[u] |= bag[v];
    to_some[u] |= to_some[v];
    to_all[u] &= to_all[v];
    bag[v] = 0;
    std::int16_t own = 0;
    for (int x = 0; x < kMostVertices; ++x) {
      degree[x] += is_red(u, x);
      own += is_red(u, x);
    }
    degree[u] = own;
    degree[v] = 0;
    for (const std::int16_t red_degree : degree) width = std::max(width, red_degree);
  }
  if (last_bag != graph.vertices) throw std::logic_error("the steps leave several bags");
  return width;
}

}  // namespace tww::small
