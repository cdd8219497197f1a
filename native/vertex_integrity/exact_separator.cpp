// Tries the values p = 1, 2, ... and each split of p into a block limit and a number of deletions.
// The branching is that of Drange, Dregi and van 't Hof: a connected set of limit + 1 vertices, an
// obstacle, must lose one of them. The bounds leave O(p^3) vertices to search, whatever the input.
#include <algorithm>
#include <numeric>
#include <utility>

#include "vertex_integrity/separator.hpp"

namespace tww::integrity {
namespace {

using Vertices = std::vector<Vertex>;

// A search of more vertices has a value above 40 and no hope of ending, but needs much memory.
constexpr std::int64_t kMostSearched = 20'000;

class SeparatorSearch {
 public:
  SeparatorSearch(const Trigraph& graph, Meter& meter)
      : graph_(graph),
        meter_(meter),
        state_(graph.size, kFree),
        seen_(graph.size),
        packed_(graph.size) {}

  enum Outcome { kFound, kRefuted, kUnknown };

  // Whether some separator has at most that value.
  Outcome attains(Vertex value, std::span<const Vertex> by_falling_degree) {
    // Deleting S first and then block after block, each vertex has fewer than `value` neighbours.
    if (graph_.edge_count() > std::int64_t{value - 1} * graph_.size) return kRefuted;
    // Outside S, a vertex has fewer than `value` neighbours.
    const auto low = std::ranges::partition_point(
        by_falling_degree, [&](Vertex v) { return graph_.degree(v) >= value; });
    const Vertices hubs(by_falling_degree.begin(), low);
    if (std::ssize(hubs) >= value) return kRefuted;
    if (blocks_.empty() || hubs != separator) remove_hubs(hubs, by_falling_degree);

    std::size_t oversized = 0;
    std::int64_t total = 0;
    for (limit_ = value - hubs.size(); limit_ >= 1; --limit_) {
      const Vertex budget = value - hubs.size() - limit_;
      while (oversized < blocks_.size() && blocks_[oversized].size() > limit_)
        total += blocks_[oversized++].size();
      meter_.spend(10);
      // A deleted vertex has fewer than `value` neighbours, so as many blocks hang on it at most.
      if (oversized > budget || total > budget * (1 + std::int64_t{value - 1} * limit_)) continue;
      if (total > kMostSearched) return kUnknown;
      if (cut_all({blocks_.begin(), blocks_.begin() + oversized}, budget)) return kFound;
      if (meter_.exhausted()) return kUnknown;
    }
    return meter_.exhausted() ? kUnknown : kRefuted;
  }

  Vertices separator;

 private:
  enum State : char { kFree, kKept, kDeleted };

  struct Packing {
    Vertex count = 0;  // of obstacles that share no free vertex
    Vertices fewest;   // the free vertices of the obstacle that has the fewest
  };

  void remove_hubs(const Vertices& hubs, std::span<const Vertex> everyone) {
    for (Vertex v : separator) state_[v] = kFree;
    separator = hubs;
    for (Vertex v : separator) state_[v] = kDeleted;
    limit_ = 0;
    blocks_ = oversized_components(everyone);
  }

  // Largest first.
  std::vector<Vertices> oversized_components(std::span<const Vertex> region) {
    std::vector<Vertices> components;
    Vertices component;
    ++stamp_;
    for (Vertex start : region) {
      if (state_[start] == kDeleted || seen_[start] == stamp_) continue;
      component.assign(1, start);
      seen_[start] = stamp_;
      for (std::size_t i = 0; i < component.size(); ++i) {
        meter_.spend(10 + 4 * graph_.degree(component[i]));
        for (Vertex w : graph_.black[component[i]])
          if (state_[w] != kDeleted && std::exchange(seen_[w], stamp_) != stamp_)
            component.push_back(w);
      }
      if (component.size() > limit_) components.push_back(component);
    }
    std::ranges::stable_sort(components, std::greater<>(), &Vertices::size);
    return components;
  }

  Vertex degree(Vertex v) const {
    return std::ranges::count_if(graph_.black[v], [&](Vertex w) { return state_[w] != kDeleted; });
  }

  // Grows an obstacle from `start`, taking kept vertices first. False if there is no room for one.
  bool grow(Vertex start, std::int64_t packing, Vertices& free) {
    free.clear();
    frontier_.clear();
    kept_frontier_.clear();
    auto reach = [&](Vertex v) {
      if (state_[v] == kDeleted || packed_[v] == packing) return;
      if (std::exchange(seen_[v], stamp_) != stamp_)
        (state_[v] == kKept ? kept_frontier_ : frontier_).push_back(v);
    };
    ++stamp_;
    reach(start);
    for (Vertex size = 0; size <= limit_; ++size) {
      Vertex v;
      if (!kept_frontier_.empty()) {
        v = kept_frontier_.back();
        kept_frontier_.pop_back();
      } else if (free.size() < frontier_.size()) {
        free.push_back(v = frontier_[free.size()]);
      } else {
        return false;
      }
      meter_.spend(5 + 3 * graph_.degree(v));
      for (Vertex w : graph_.black[v]) reach(w);
    }
    return true;
  }

  // Counts no further than budget + 1.
  Packing pack(const Vertices& component, Vertex budget) {
    Packing result;
    Vertices free;
    const std::int64_t packing = ++stamp_;
    for (State first : {kKept, kFree})
      for (Vertex start : component)
        while (state_[start] == first && result.count <= budget && grow(start, packing, free)) {
          for (Vertex v : free) packed_[v] = packing;
          if (result.count++ == 0 || free.size() < result.fewest.size()) result.fewest = free;
        }
    return result;
  }

  // Adds at most `budget` vertices to the separator so that no oversized block is left.
  bool cut_all(const std::vector<Vertices>& components, Vertex budget) {
    if (components.empty()) return true;
    if (components.size() > budget) return false;
    std::vector<Packing> packings;
    Vertex slack = budget;
    for (const Vertices& component : components) {
      packings.push_back(pack(component, slack));
      if ((slack -= packings.back().count) < 0) return false;
    }
    // The minima add up. The largest component needs no minimum: it gets what the others leave.
    const std::size_t before = separator.size();
    for (auto i = components.size() - 1; i > 0 && slack >= 0; --i)
      for (Vertex tried = packings[i].count; slack >= 0; ++tried, --slack)
        if (cut(components[i], packings[i].fewest, tried)) break;
    if (slack >= 0 && cut(components[0], packings[0].fewest, packings[0].count + slack))
      return true;
    separator.resize(before);
    return false;
  }

  // The same for one component, of which `choices` must lose a vertex.
  bool cut(const Vertices& component, Vertices choices, Vertex budget) {
    if (meter_.exhausted()) return false;
    Vertices degrees;
    for (Vertex v : component) {
      degrees.push_back(degree(v));
      meter_.spend(10 + 2 * graph_.degree(v));
      // Too many of its neighbours would stay in its block.
      if (degrees.back() >= limit_ + budget) {
        if (state_[v] == kKept) return false;
        choices = {v};
      }
      if (state_[v] == kKept) degrees.pop_back();
    }
    // Deleting a vertex of degree d adds at most d - 1 components.
    const auto top = degrees.begin() + std::min<std::size_t>(budget, degrees.size());
    std::ranges::nth_element(degrees, top, std::greater<>());
    const auto blocks = std::accumulate(degrees.begin(), top, 1 - (top - degrees.begin()));
    if (std::ssize(component) > budget + limit_ * blocks) return false;

    std::ranges::stable_sort(choices, std::greater<>(), [&](Vertex v) { return degree(v); });
    bool found = false;
    for (Vertex v : choices) {
      state_[v] = kDeleted;
      separator.push_back(v);
      if ((found = cut_all(oversized_components(component), budget - 1))) break;
      separator.pop_back();
      state_[v] = kKept;
    }
    for (Vertex v : choices) state_[v] = kFree;
    return found;
  }

  const Trigraph& graph_;
  Meter& meter_;
  std::vector<State> state_;
  std::vector<std::int64_t> seen_, packed_;
  std::int64_t stamp_ = 0;
  std::vector<Vertices> blocks_;  // of the graph without its hubs
  Vertices frontier_, kept_frontier_;
  Vertex limit_ = 0;
};

}  // namespace

Separator settle_separator(const Trigraph& graph, Separator best, Meter& meter) {
  Vertices order(graph.size);
  std::iota(order.begin(), order.end(), 0);
  std::ranges::stable_sort(order, std::greater<>(), [&](Vertex v) { return graph.degree(v); });
  SeparatorSearch search(graph, meter);
  for (best.lower_bound = std::min(graph.size, 1); best.lower_bound < best.value;
       ++best.lower_bound) {
    const auto outcome = search.attains(best.lower_bound, order);
    if (outcome == SeparatorSearch::kUnknown) break;
    if (outcome == SeparatorSearch::kFound) {
      std::ranges::sort(search.separator);
      return {search.separator, best.lower_bound, best.lower_bound};
    }
  }
  return best;
}

}  // namespace tww::integrity
