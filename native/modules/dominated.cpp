#include "modules/dominated.hpp"

#include <algorithm>

namespace tww::modules {
namespace {

// Hubs make the complete search quadratic. This allowance lets it finish on small trigraphs and on
// those of small degree.
constexpr Effort kEffortPerItem = 1000, kLeastEffort = 10'000'000, kEffortPerLookup = 10;

class Finder {
 public:
  Finder(const Trigraph& graph, Stop& stop)
      : graph_(graph),
        meter_(stop, kLeastEffort + kEffortPerItem * (graph.size + graph.edge_count())),
        gone_(graph.size) {}

  Sequence run() {
    Sequence merges;
    for (bool merged = true; merged;) {
      merged = false;
      for (Vertex v = 0; v < graph_.size && !meter_.exhausted(); ++v) {
        meter_.spend(kEffortPerLookup * (1 + graph_.degree(v)));
        if (gone_[v]) continue;
        if (const Vertex u = dominator(v); u != v) {
          merges.push_back({u, v});
          gone_[v] = merged = true;
        }
      }
    }
    return merges;
  }

 private:
  // A dominator is, or is adjacent to, each neighbour of v. Returns v if there is none, and also if
  // v is isolated: it is then a component.
  Vertex dominator(Vertex v) {
    Vertex link = v;
    for (const Adjacency* colour : {&graph_.black, &graph_.red})
      for (Vertex w : (*colour)[v])
        if (!gone_[w] && (link == v || graph_.degree(w) < graph_.degree(link))) link = w;
    if (link == v || dominates(link, v)) return link;
    for (const Adjacency* colour : {&graph_.red, &graph_.black})
      for (Vertex u : (*colour)[link]) {
        meter_.spend(1);
        if (u != v && !gone_[u] && dominates(u, v)) return u;
      }
    return v;
  }

  bool dominates(Vertex u, Vertex v) {
    auto skipped = [&](Vertex w) {
      meter_.spend(kEffortPerLookup);
      return gone_[w] || w == u || w == v;
    };
    auto has = [](auto row, Vertex w) { return std::binary_search(row.begin(), row.end(), w); };
    for (Vertex w : graph_.red[v])
      if (!skipped(w) && !has(graph_.red[u], w)) return false;
    for (Vertex w : graph_.black[v])
      if (!skipped(w) && !has(graph_.black[u], w) && !has(graph_.red[u], w)) return false;
    for (Vertex w : graph_.black[u])
      if (!skipped(w) && !has(graph_.black[v], w)) return false;
    return true;
  }

  const Trigraph& graph_;
  Meter meter_;
  std::vector<char> gone_;
};

}  // namespace

Sequence dominated_merges(const Trigraph& graph, Stop& stop) { return Finder(graph, stop).run(); }

}  // namespace tww::modules
