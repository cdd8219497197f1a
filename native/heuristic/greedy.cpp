#include "heuristic/greedy.hpp"

#include <algorithm>
#include <map>
#include <set>
#include <utility>

namespace tww::heuristic {

void greedy(const Trigraph& graph, Vertex first, Vertex last, Random& random, Meter& meter,
            Sequence& sequence) {
  const Vertex size = last - first;
  std::vector<std::map<Vertex, bool>> rows(size);
  std::vector<int> red(size);
  std::set<Vertex> alive;
  for (Vertex v = 0; v < size; ++v) {
    for (Vertex w : graph.black[first + v]) rows[v][w - first] = false;
    for (Vertex w : graph.red[first + v]) rows[v][w - first] = true, ++red[v];
    alive.insert(v);
  }
  auto merged = [&](Vertex u, Vertex v) {
    std::map<Vertex, bool> row;
    for (auto [w, is_red] : rows[u]) row[w] = is_red || !rows[v].contains(w);
    for (auto [w, is_red] : rows[v]) row[w] |= is_red || !rows[u].contains(w);
    row.erase(u), row.erase(v);
    meter.spend(100 * row.size() + 100);
    return row;
  };
  auto is_red_in = [&](Vertex u, Vertex w) { return rows[u].contains(w) && rows[u][w]; };
  while (alive.size() > 1 && !meter.stopped()) {
    Pair best{*alive.begin(), *alive.rbegin()};
    double least = 1e18;
    for (int trial = 0; trial < 60; ++trial) {
      auto start = alive.lower_bound(random.below(size));
      const Vertex u = start == alive.end() ? *alive.begin() : *start;
      Vertex v = u;
      for (int hop = trial % 3 == 0; hop < 2 && !rows[v].empty(); ++hop)
        v = std::next(rows[v].begin(), random.below(std::min<int>(rows[v].size(), 50)))->first;
      if (u == v || rows[u].size() + rows[v].size() > 2000) continue;
      int degree = 0, most = 0;
      for (auto [w, is_red] : merged(u, v))
        if (is_red) ++degree, most = std::max(most, red[w] + 1 - is_red_in(u, w) - is_red_in(v, w));
      const double cost = std::max(most, degree) + 0.1 * (degree - red[u] - red[v]);
      if (cost < least) least = cost, best = {u, v};
    }
    auto row = merged(best.u, best.v);
    for (Vertex end : {best.u, best.v}) {
      for (auto [w, is_red] : std::exchange(rows[end], {})) rows[w].erase(end), red[w] -= is_red;
      red[end] = 0;
    }
    for (auto [w, is_red] : row) rows[w][best.u] = is_red, red[w] += is_red, red[best.u] += is_red;
    rows[best.u] = std::move(row);
    alive.erase(best.v);
    sequence.push_back({first + best.u, first + best.v});
  }
  for (Vertex v : alive)
    if (v != *alive.begin()) sequence.push_back({first + *alive.begin(), first + v});
}

}  // namespace tww::heuristic
