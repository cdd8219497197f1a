#include "modules/split.hpp"

#include <algorithm>
#include <numeric>

#include "modules/decomposition.hpp"
#include "modules/dominated.hpp"

namespace tww::modules {
namespace {

constexpr Vertex kAbsent = -1;
// Above this share of all vertices, a scan of the graph sorts a piece faster than comparisons do.
constexpr Vertex kScanShare = 16;

// Both colours as one graph, without the vertices that are gone; those become isolated.
Adjacency uncoloured(const Trigraph& graph, const std::vector<char>& gone) {
  std::vector<Pair> edges;
  for (Vertex v = 0; v < graph.size; ++v)
    for (const Adjacency* colour : {&graph.black, &graph.red})
      for (Vertex w : (*colour)[v])
        if (v < w && !gone[v] && !gone[w]) edges.push_back({v, w});
  return Adjacency(graph.size, edges);
}

void drop_modules_that_red_leaves(const Trigraph& graph, const std::vector<char>& gone,
                                  Decomposition& tree) {
  std::vector<Vertex> position(graph.size), block_end(graph.size);
  std::vector<Range> reach(graph.size);  // of the block that begins here, with its red neighbours
  for (Vertex at = 0; at < graph.size; ++at) position[tree.order[at]] = at;
  auto widen = [](Range& range, Range more) {
    range = {std::min(range.begin, more.begin), std::max(range.end, more.end)};
  };
  for (Vertex at = 0; at < graph.size; ++at) {
    reach[at] = {at, block_end[at] = at + 1};
    if (gone[tree.order[at]]) continue;
    for (Vertex w : graph.red[tree.order[at]])
      if (!gone[w]) widen(reach[at], {position[w], position[w] + 1});
  }
  std::vector<Range> kept;
  for (Range module : tree.modules) {
    for (Vertex at = module.begin; at < module.end; at = block_end[at])
      widen(reach[module.begin], reach[at]);
    block_end[module.begin] = module.end;
    if (reach[module.begin].size() == module.size()) kept.push_back(module);
  }
  tree.modules = std::move(kept);
}

// Contracts modules from the inside out, each into its least vertex.
class Planner {
 public:
  Planner(const Trigraph& graph, Split& split)
      : graph_(graph), split_(split), slot_(graph.size, kAbsent) {}

  void run(Decomposition tree, const std::vector<char>& gone) {
    std::vector<Vertex> block_end(graph_.size), &least = tree.order, members;
    std::iota(block_end.begin(), block_end.end(), 1);
    for (Range module : tree.modules) {
      members.clear();
      for (Vertex at = module.begin; at < module.end; at = block_end[at])
        if (!gone[least[at]]) members.push_back(least[at]);
      block_end[module.begin] = module.end;
      if (members.empty()) continue;
      sort(members);
      least[module.begin] = members[0];
      if (members.size() >= kLeastPrime) {
        add_piece(members);
        continue;
      }
      // Two members leave no edge. Three have a red edge already, and leave at most one.
      for (std::size_t i = 1; i < members.size(); ++i)
        split_.plan.push_back({members[0], members[i]});
    }
  }

 private:
  void sort(std::vector<Vertex>& members) const {
    if (members.size() <= graph_.size / kScanShare + kScanShare)
      return std::sort(members.begin(), members.end());
    std::vector<bool> is_member(graph_.size);
    for (Vertex v : members) is_member[v] = true;
    members.clear();
    for (Vertex v = 0; v < graph_.size; ++v)
      if (is_member[v]) members.push_back(v);
  }

  void add_piece(const std::vector<Vertex>& members) {
    const Vertex first = split_.offsets.back();
    for (Vertex v : members) {
      slot_[v] = static_cast<Vertex>(split_.vertices.size());
      split_.vertices.push_back(v);
    }
    split_.offsets.push_back(static_cast<Vertex>(split_.vertices.size()));
    split_.plan.insert(split_.plan.end(), members.size() - 1, kOpenStep);
    split_.is_whole = members.size() == graph_.size;
    if (split_.is_whole) return;
    // The least member may be in many pieces, so its edges are read from their other ends.
    for (Vertex v : std::span(members).subspan(1)) {
      auto copy_edges = [&](const Adjacency& colour, std::vector<Pair>& edges) {
        for (Vertex w : colour[v])
          if (w < v && slot_[w] >= first) edges.push_back({slot_[w], slot_[v]});
      };
      copy_edges(graph_.black, split_.black);
      copy_edges(graph_.red, split_.red);
    }
  }

  const Trigraph& graph_;
  Split& split_;
  std::vector<Vertex> slot_;  // where a vertex last stood in `split_.vertices`
};

}  // namespace

Split split(const Trigraph& graph, Stop& stop) {
  Split result;
  result.plan.reserve(graph.size);
  std::vector<char> gone(graph.size);
  Decomposition tree;
  if (graph.red.edge_count() == 0) {
    tree = decompose(graph.black, graph.size, stop);
  } else {
    result.plan = dominated_merges(graph, stop);
    for (Pair merge : result.plan) gone[merge.v] = true;
    tree = decompose(uncoloured(graph, gone), graph.size, stop);
    drop_modules_that_red_leaves(graph, gone, tree);
  }
  Planner(graph, result).run(std::move(tree), gone);
  return result;
}

}  // namespace tww::modules
