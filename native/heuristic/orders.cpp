#include "heuristic/orders.hpp"

#include <algorithm>
#include <numeric>
#include <queue>

namespace tww::heuristic {
namespace {

std::vector<Vertex> breadth_first(const Trigraph& graph, Random& random, Meter& meter) {
  std::vector<Vertex> order;
  order.reserve(graph.size);
  std::vector<std::uint8_t> visits(graph.size);
  auto explore = [&](Vertex root, std::uint8_t visit) {
    std::size_t next = order.size();
    order.push_back(root), visits[root] = visit;
    for (; next < order.size(); ++next)
      for (const Adjacency* colour : {&graph.black, &graph.red})
        for (Vertex w : (*colour)[order[next]])
          if (visits[w] != visit) order.push_back(w), visits[w] = visit;
  };
  const Vertex shift = random.below(graph.size);
  for (Vertex i = 0; i < graph.size; ++i) {
    const auto root = static_cast<Vertex>((std::int64_t{i} + shift) % graph.size);
    if (visits[root]) continue;
    const std::size_t done = order.size();
    explore(root, 1);
    const Vertex farthest = order.back();
    order.resize(done);
    explore(farthest, 2);
  }
  meter.spend(40 * Effort{graph.size} + 10 * graph.edge_count());
  return order;
}

// Eliminates vertices of least degree, joining their neighbours, for as long as these are few.
// Those neighbours separate the vertex, and all that was eliminated into it, from the rest.
// Returns the order of elimination; `rows` is left with each vertex's separator.
std::vector<Vertex> eliminate(std::vector<std::vector<Vertex>>& rows, Random& random,
                              Meter& meter) {
  constexpr std::size_t kLargestSeparator = 24, kHubDegree = 200;
  const auto size = static_cast<Vertex>(rows.size());
  std::vector<bool> gone(size);
  std::priority_queue<std::tuple<int, std::uint32_t, Vertex>> queue;
  auto enqueue = [&](Vertex v) {
    if (rows[v].size() <= kLargestSeparator) queue.emplace(-rows[v].size(), random.next(), v);
  };
  for (Vertex v = 0; v < size; ++v) enqueue(v);
  std::vector<Vertex> order, joined;
  while (!queue.empty() && !meter.stopped()) {
    const auto [negated_degree, tie, v] = queue.top();
    queue.pop();
    if (gone[v] || -negated_degree != std::ssize(rows[v])) continue;
    gone[v] = true, order.push_back(v);
    for (Vertex w : rows[v]) {
      if (rows[w].size() > kHubDegree) continue;  // it stays to the end, so its row is not needed
      joined.clear();
      std::ranges::set_union(rows[v], rows[w], std::back_inserter(joined));
      std::erase_if(joined, [&, v = v](Vertex x) { return x == v || x == w; });
      rows[w] = joined;
      enqueue(w);
      meter.spend(150 + 5 * joined.size());
    }
  }
  return order;
}

// A post-order of the elimination forest, whose roots hang on the rest in breadth-first order.
std::vector<Vertex> by_separators(const Trigraph& graph, Random& random, Meter& meter) {
  std::vector<std::vector<Vertex>> rows(graph.size), children(graph.size);
  for (Vertex v = 0; v < graph.size; ++v)
    std::ranges::merge(graph.black[v], graph.red[v], std::back_inserter(rows[v]));
  std::vector<Vertex> ranked = eliminate(rows, random, meter), rank(graph.size, -1);
  const auto eliminated = std::ssize(ranked);
  for (Vertex i = 0; i < eliminated; ++i) rank[ranked[i]] = i;
  for (Vertex v : breadth_first(graph, random, meter))
    if (rank[v] < 0) rank[v] = static_cast<Vertex>(ranked.size()), ranked.push_back(v);

  std::vector<Vertex> stack, order;
  for (Vertex v : ranked) {
    if (rank[v] >= eliminated || rows[v].empty()) {
      stack.push_back(v);
    } else {
      children[std::ranges::min(rows[v], {}, [&](Vertex w) { return rank[w]; })].push_back(v);
    }
  }
  while (!stack.empty()) {
    const Vertex v = stack.back();
    stack.pop_back();
    order.push_back(v);
    stack.insert(stack.end(), children[v].rbegin(), children[v].rend());
  }
  std::ranges::reverse(order);
  meter.spend(200 * Effort{graph.size});
  return order;
}

}  // namespace

std::vector<Vertex> arrange(const Trigraph& graph, Order order, Random& random, Meter& meter) {
  if (order == Order::kBreadthFirst) return breadth_first(graph, random, meter);
  if (order == Order::kSeparators) return by_separators(graph, random, meter);
  return vertex_range(0, graph.size);
}

std::vector<Vertex> vertex_range(Vertex first, Vertex last) {
  std::vector<Vertex> vertices(last - first);
  std::iota(vertices.begin(), vertices.end(), first);
  return vertices;
}

}  // namespace tww::heuristic
