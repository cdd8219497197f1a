// Starts with every vertex in the separator, puts them back one by one, and keeps the best moment.
#include <algorithm>
#include <numeric>
#include <queue>

#include "vertex_integrity/separator.hpp"

namespace tww::integrity {
namespace {

// The second order prices each vertex several times: past this size that would take seconds.
constexpr std::int64_t kMostEdgesToPrice = 500'000;

class Regrowth {
 public:
  explicit Regrowth(const Trigraph& graph)
      : graph_(graph), parent_(graph.size, kOut), size_(graph.size, 1), value_(graph.size) {}

  // The size of the component that v would be in.
  Vertex price(Vertex v) {
    roots_.clear();
    for (Vertex w : graph_.black[v])
      if (parent_[w] != kOut) roots_.push_back(find(w));
    std::ranges::sort(roots_);
    Vertex total = 1;
    for (std::size_t i = 0; i < roots_.size(); ++i)
      if (i == 0 || roots_[i] != roots_[i - 1]) total += size_[roots_[i]];
    return total;
  }

  void put_back(Vertex v) {
    Vertex root = parent_[v] = v;
    for (Vertex w : graph_.black[v]) {
      if (parent_[w] == kOut) continue;
      Vertex other = find(w);
      if (other == root) continue;
      if (size_[other] > size_[root]) std::swap(root, other);
      parent_[other] = root;
      size_[root] += size_[other];
    }
    order_.push_back(v);
    largest_ = std::max(largest_, size_[root]);
    const auto value = static_cast<Vertex>(graph_.size - order_.size() + largest_);
    if (value <= value_) value_ = value, best_count_ = order_.size();
  }

  Separator best() const {
    std::vector<bool> back(graph_.size);
    for (Vertex v : std::span(order_).first(best_count_)) back[v] = true;
    Separator separator{.vertices = {}, .value = value_};
    for (Vertex v = 0; v < graph_.size; ++v)
      if (!back[v]) separator.vertices.push_back(v);
    return separator;
  }

 private:
  static constexpr Vertex kOut = -1;

  Vertex find(Vertex v) {
    while (parent_[v] != v) v = parent_[v] = parent_[parent_[v]];
    return v;
  }

  const Trigraph& graph_;
  std::vector<Vertex> parent_, size_, order_, roots_;
  Vertex value_, largest_ = 0;
  std::size_t best_count_ = 0;
};

Separator lowest_degree_first(const Trigraph& graph) {
  std::vector<Vertex> order(graph.size);
  std::iota(order.begin(), order.end(), 0);
  std::ranges::stable_sort(order, {}, [&](Vertex v) { return graph.degree(v); });
  Regrowth regrowth(graph);
  for (Vertex v : order) regrowth.put_back(v);
  return regrowth.best();
}

Separator smallest_component_first(const Trigraph& graph, Meter& meter) {
  using Entry = std::tuple<Vertex, Vertex, Vertex>;  // last known price, degree, vertex
  std::priority_queue<Entry, std::vector<Entry>, std::greater<>> queue;
  for (Vertex v = 0; v < graph.size; ++v) queue.emplace(1, graph.degree(v), v);
  Regrowth regrowth(graph);
  while (!queue.empty() && !meter.exhausted()) {
    const auto [known, degree, v] = queue.top();
    queue.pop();
    meter.spend(100 + 20 * Effort{degree});
    // The slack bounds how often a vertex next to a growing component is priced again.
    if (const Vertex price = regrowth.price(v); price > known + known / 16)
      queue.emplace(price, degree, v);
    else
      regrowth.put_back(v);
  }
  return regrowth.best();
}

}  // namespace

Separator greedy_separator(const Trigraph& graph, Meter& meter) {
  Separator by_degree = lowest_degree_first(graph);
  if (graph.size + graph.edge_count() > kMostEdgesToPrice) return by_degree;
  Separator by_size = smallest_component_first(graph, meter);
  return by_size.value < by_degree.value ? by_size : by_degree;
}

}  // namespace tww::integrity
