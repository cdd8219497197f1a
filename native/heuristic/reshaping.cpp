#include "heuristic/reshaping.hpp"

#include <numeric>

#include "heuristic/greedy.hpp"
#include "heuristic/orders.hpp"
#include "heuristic/refinement.hpp"
#include "heuristic/stage.hpp"

namespace tww::heuristic {
namespace {

// Gathering costs a pair nearly by the logarithm of its edges, like the likelihood of a block
// model, and lets bags grow. That can find a structure that no greedy pass has seen. Levelling then
// looks at what counts, the single flaws and the highest red degrees.
constexpr Tariff kGathering{5, 0, 4}, kLevelling{1, 1, 1.3f};
// The groups give way when few of their merges are left: this share of their number, or the second
// once the cap is as high as the stages need.
constexpr double kFewLeft = 0.02, kFewLeftAtPeak = 0.3;
// The first caps, before and after the finest stage, and the peak: as shares of the bags that fit.
constexpr double kUsualShare = 0.95, kPeakShare = 0.99, kFirstCapAbove = 0.9;
constexpr Effort kEffortPerVertex = 30;

// An order in which every bag of the sequence is a range that begins with its name.
std::vector<Vertex> bag_order(Vertex size, const Sequence& steps) {
  std::vector<Vertex> next(size, -1), last = vertex_range(0, size), order;
  for (auto [u, v] : steps) next[last[u]] = v, last[u] = last[v];
  for (Vertex root : survivors(size, steps))
    for (Vertex v = root; v >= 0; v = next[v]) order.push_back(v);
  return order;
}

// The bag of each vertex when that many are left, numbered along the order.
std::vector<Vertex> partition_at(const std::vector<Vertex>& order, const Sequence& steps,
                                 Vertex count) {
  std::vector<Vertex> bag_of(order.size(), 1);
  for (Pair step : std::span(steps).first(order.size() - count)) bag_of[step.v] = 0;
  Vertex bag = -1;
  for (Vertex v : order) bag_of[v] = bag += bag_of[v];
  return bag_of;
}

// Within a group the order stays, so that old partners are side by side.
std::vector<Vertex> by_groups(const std::vector<Vertex>& order, const std::vector<Vertex>& groups,
                              Vertex count) {
  std::vector<Vertex> next(count + 1), sorted(order.size());
  for (Vertex group : groups) ++next[group + 1];
  std::partial_sum(next.begin(), next.end(), next.begin());
  for (Vertex v : order) sorted[next[groups[v]]++] = v;
  return sorted;
}

Trigraph edges_of(const Contractible& graph) {
  std::vector<Pair> edges;
  std::vector<std::uint8_t> sides;
  std::vector<Arc> arcs;
  for (Vertex v = 0; v < graph.size(); ++v) {
    graph.neighbours(v, arcs);
    for (Arc arc : arcs)
      if (arc.to() > v) edges.push_back({v, arc.to()});
    if (graph.has_sides()) sides.push_back(graph.side(v));
  }
  return Trigraph(graph.size(), edges, {}, {}, std::move(sides));
}

// The partitions that the new sequence is to pass through, from coarse to fine.
struct Guide {
  std::vector<std::vector<Vertex>> partitions;
  int usual = 0, peak = 0;  // red degrees: of the finest, and of all
};

Task refine(Workshop& shop, const Trigraph& graph, const Sequence& steps,
            const std::vector<Vertex>& order, const Reshaping& plan, Guide& guide) {
  Refinement refinement(graph, shop);
  for (Vertex count : plan.bag_counts) {
    if (shop.is_exhausted_by(kEffortPerVertex * graph.size)) co_yield {};
    refinement.add_level(partition_at(order, steps, count));
  }
  for (const Tariff* tariff : {&kGathering, &kLevelling})
    if (plan.gathers || tariff == &kLevelling)
      for (Task task = refinement.run(*tariff, plan.least_gain); task.resume();) co_yield {};
  for (const Level& level : refinement.levels()) guide.partitions.push_back(level.bag_of());
  guide.usual = refinement.levels().back().red_degree(kUsualShare);
  guide.peak = refinement.red_degree(kPeakShare);
}

// Merges within the groups, of which there are `count`, or with none to the end.
Task follow(Workshop& shop, Greedy& greedy, std::span<const Vertex> groups, Vertex count,
            int peak) {
  greedy.keep_within(groups);
  for (Greedy::State state; (state = greedy.advance(*shop.meter)) != Greedy::State::kDone;) {
    if (state == Greedy::State::kRunning) {
      co_yield {};
      continue;
    }
    if (greedy.merges_left() < (greedy.cap() < peak ? kFewLeft : kFewLeftAtPeak) * count) break;
    greedy.raise_cap();
  }
}

Greedy continued(const Greedy& greedy, const Style& style, int cap, Workshop& shop) {
  std::vector<Vertex> names = greedy.graph().live_vertices();
  auto copy = contractible(greedy.graph(), names, style.reach);
  for (Vertex& v : names) v = greedy.names()[v];
  return Greedy(std::move(copy), std::move(names), style, cap, shop.random.next(), shop.team);
}

// `below` has come to the finest stage. Appends the rest of the sequence to its steps.
Task finish(Workshop& shop, Greedy& below, const Reshaping& plan, const Guide& guide,
            Reshaped& result) {
  const int coarser = guide.partitions.size() - 1;
  result.width_below = below.width(), result.width = INT_MAX;
  for (int guides : {coarser, 0}) {
    Greedy above = continued(below, plan.above, kFirstCapAbove * guide.peak, shop);
    for (int i = guides - 1; i >= 0; --i)
      for (Task task = follow(shop, above, guide.partitions[i], plan.bag_counts[i], guide.peak);
           task.resume();)
        co_yield {};
    for (Task task = follow(shop, above, {}, 0, 0); task.resume();) co_yield {};
    if (above.width() < result.width) {
      result.width = std::max(above.width(), below.width());
      result.steps = below.steps();
      result.steps.insert(result.steps.end(), above.steps().begin(), above.steps().end());
    }
    if (guides == 0 || !plan.tries_freedom || result.width == below.width()) break;
  }
}

// `graph` has the edges of `source`, a Trigraph or a Contractible, and `steps` contract it.
template <class Source>
Task reshape_all(Workshop& shop, const Trigraph& graph, const Source& source, const Sequence& steps,
                 const Reshaping& plan, Reshaped& result) {
  std::vector<Vertex> order = bag_order(graph.size, steps);
  Guide guide;
  for (Task task = refine(shop, graph, steps, order, plan, guide); task.resume();) co_yield {};

  const std::vector<Vertex>& finest = guide.partitions.back();
  order = by_groups(order, finest, plan.bag_counts.back());
  if (shop.is_exhausted_by(kEffortPerVertex * graph.size)) co_yield {};
  auto copy = contractible(source, order, plan.below.reach);
  Greedy below(std::move(copy), std::move(order), plan.below, guide.usual, shop.random.next(),
               shop.team);
  for (Task task = follow(shop, below, finest, plan.bag_counts.back(), guide.peak); task.resume();)
    co_yield {};
  for (Task task = finish(shop, below, plan, guide, result); task.resume();) co_yield {};
}

}  // namespace

Task reshape(Workshop& shop, const Sequence& steps, int cap, const Reshaping& plan,
             Reshaped& result) {
  if (plan.units == shop.graph.size) {
    for (Task task = reshape_all(shop, shop.graph, shop.graph, steps, plan, result); task.resume();)
      co_yield {};
    co_return;
  }
  std::vector<char> undone(steps.size(), true);
  std::fill_n(undone.begin(), shop.graph.size - plan.units, false);
  Stage stage;
  for (Task task = roll_back(shop, steps, undone, cap, stage); task.resume();) co_yield {};
  const Trigraph units = edges_of(*stage.graph);
  for (Task task = reshape_all(shop, units, *stage.graph, stage.after, plan, result);
       task.resume();)
    co_yield {};
  for (auto [u, v] : result.steps) stage.before.push_back({stage.names[u], stage.names[v]});
  result = {std::move(stage.before), std::max(result.width, stage.width),
            std::max(result.width_below, stage.width)};
}

}  // namespace tww::heuristic
