#include "modules/decomposition.hpp"

#include <algorithm>

namespace tww::modules {
namespace {

constexpr Effort kEffortPerModule = 100;

// Finds the strong modules that hold the centre of a refined module, from the inside out.
//
// A range around the centre is a module if none of it has a neighbour further left or a
// non-neighbour further right. A part is a module, so its first vertex speaks for it. That vertex
// is the part's next centre, and so no adjacency list is read here more than a few times in all.
class Chain {
 public:
  Chain(const Adjacency& graph, const Partition& partition)
      : graph_(graph), partition_(partition), seen_by_(partition.order().size(), -1) {}

  void append(Range whole, Vertex centre, std::vector<Range>& modules) {
    whole_ = whole;
    Range module{partition_.position(centre), partition_.position(centre) + 1};
    while (module.size() < whole.size()) modules.push_back(module = parent(module));
  }

 private:
  // The siblings under a series or parallel node are one part, right or left of the module. A prime
  // node has children on both sides.
  Range parent(Range module) {
    Range both = module;
    if (module.begin > whole_.begin) {
      both.begin = partition_.part_at(module.begin - 1).begin;
      if (forced_by(both.begin, both).size() == both.size()) return both;
    }
    if (module.end < whole_.end) {
      both.end = partition_.part_at(module.end).end;
      const Range joined{module.begin, both.end};
      if (forced_by(module.end, joined).size() == joined.size()) return joined;
    }
    return closure(module, both);
  }

  // The least range that contains `wanted` and is a module. The outermost parts are asked first, as
  // they reach the ends of a prime graph soonest.
  Range closure(Range listed, Range wanted) {
    unasked_.clear();
    while (wanted.size() < whole_.size()) {
      while (listed.begin > wanted.begin)
        unasked_.push_back(listed.begin = partition_.part_at(listed.begin - 1).begin);
      for (; listed.end < wanted.end; listed.end = partition_.part_at(listed.end).end)
        unasked_.push_back(listed.end);
      if (unasked_.empty()) break;
      wanted = forced_by(unasked_.back(), wanted);
      unasked_.pop_back();
    }
    return wanted;
  }

  // Widens `range` to the parts that tell the vertex at this position from the centre.
  Range forced_by(Vertex position, Range range) {
    const Vertex v = partition_.order()[position];
    Vertex leftmost = range.begin;
    for (Vertex w : graph_[v]) {
      const Vertex at = partition_.position(w);
      if (!whole_.holds(at)) continue;
      leftmost = std::min(leftmost, at);
      if (at >= range.end) seen_by_[w] = v;
    }
    Vertex end = whole_.end;
    while (end > range.end && seen_by_[partition_.order()[end - 1]] == v) --end;
    return {leftmost, end};
  }

  const Adjacency& graph_;
  const Partition& partition_;
  Range whole_{};
  std::vector<Vertex> seen_by_, unasked_;
};

}  // namespace

Decomposition decompose(const Adjacency& graph, Vertex size, Stop& stop) {
  Partition partition(graph, size);
  Chain chain(graph, partition);
  Meter meter(stop);
  std::vector<Range> modules, unopened;  // `modules` runs from the outside in until the last line
  if (size > 1) unopened.push_back({0, size});
  while (!unopened.empty()) {
    const Range module = unopened.back();
    unopened.pop_back();
    const Vertex centre = partition.order()[module.begin];
    meter.spend(kEffortPerModule);
    if (partition.gives_up(module, meter) || !partition.refine(module, meter)) {
      modules.push_back(module);
      continue;
    }
    const std::size_t known = modules.size();
    chain.append(module, centre, modules);
    std::reverse(modules.begin() + known, modules.end());
    for (Vertex at = module.begin; at < module.end; at = partition.part_at(at).end)
      if (partition.part_at(at).size() > 1) unopened.push_back(partition.part_at(at));
  }
  std::reverse(modules.begin(), modules.end());
  return {partition.order(), std::move(modules)};
}

}  // namespace tww::modules
