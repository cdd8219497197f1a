#include "heuristic/ruin.hpp"

namespace tww::heuristic {
namespace {

constexpr int kSmallestRegion = 30, kLargestRegion = 2000, kLargestSpot = 100;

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

// The number of vertices of `graph` in each vertex that is left.
std::vector<int> bag_sizes(const Contractible& graph, const Attempt& attempt) {
  std::vector<int> sizes(graph.size(), 1);
  for (auto [u, v] : attempt.steps) sizes[u] += sizes[v];
  return sizes;
}

// Undoes the last `size` steps, or those in a ball of that size: all, or those after some time.
// With `upwards`, the later steps of the vertices that they make go too.
std::vector<char> ruin(const Contractible& graph, const Attempt& attempt, Vertex centre, int size,
                       bool upwards, Workshop& shop) {
  const auto length = static_cast<int>(attempt.steps.size());
  std::vector<char> marked(graph.size()), undone(length);
  int first = 0;
  if (shop.random.below(5) == 0) {
    first = length - size;
    marked.assign(graph.size(), true);
  } else {
    mark_ball(graph, centre, size, marked, shop);
    if (shop.random.below(2)) first = shop.random.below(length);
  }
  for (int i = 0; i < length; ++i) {
    const auto [u, v] = attempt.steps[i];
    undone[i] = (marked[u] || marked[v]) && i >= first;
    if (upwards || i < first) marked[u] |= marked[v];
  }
  shop.meter->spend(100 + 6 * Effort{length});
  return undone;
}

Vertex any_left(const Attempt& attempt, Workshop& shop) {
  return attempt.left[shop.random.below(attempt.left.size())];
}

}  // namespace

std::vector<char> ruin_region(const Contractible& graph, const Attempt& attempt, Workshop& shop) {
  // A small bag got stuck early, so it tells where the trouble is.
  const std::vector<int> sizes = bag_sizes(graph, attempt);
  Vertex centre = any_left(attempt, shop);
  if (const Vertex other = any_left(attempt, shop); sizes[other] < sizes[centre]) centre = other;
  const int size = kSmallestRegion * shop.any_scale(kLargestRegion / kSmallestRegion);
  return ruin(graph, attempt, centre, size, true, shop);
}

std::vector<char> ruin_spot(const Contractible& graph, const Attempt& attempt, Workshop& shop) {
  // A bag of one has nothing to undo, and most such lie outside the region.
  const std::vector<int> sizes = bag_sizes(graph, attempt);
  Vertex centre = any_left(attempt, shop);
  for (int tries = shop.any_scale(attempt.left.size()); tries > 1 && sizes[centre] == 1; --tries)
    centre = any_left(attempt, shop);
  const int size = shop.any_scale(std::min(graph.size(), kLargestSpot));
  return ruin(graph, attempt, centre, size, shop.random.below(4) > 0, shop);
}

}  // namespace tww::heuristic
