#include "heuristic/stage.hpp"

#include "heuristic/orders.hpp"

namespace tww::heuristic {
namespace {

// A stage is small and searched with care. The input is only replayed.
constexpr int kStageReach = 200, kReplayReach = 16;

}  // namespace

const Contractible& whole(Workshop& shop) {
  if (!shop.whole)
    shop.whole = contractible(shop.graph, vertex_range(0, shop.graph.size), kReplayReach);
  return *shop.whole;
}

Task roll_back(Workshop& shop, const Sequence& steps, const std::vector<char>& undone, int cap,
               Stage& stage) {
  const std::unique_ptr<Contractible> graph = whole(shop).clone();
  std::vector<char> waiting(graph->size());
  for (std::size_t i = 0; i < steps.size(); ++i) {
    const auto [u, v] = steps[i];
    waiting[u] = undone[i] || waiting[u] || waiting[v] || !graph->merge_within(u, v, cap);
    (waiting[u] ? stage.after : stage.before).push_back({u, v});
    shop.meter->spend(graph->take_effort());
    if (shop.meter->exhausted()) co_yield {};
  }
  stage.names = graph->live_vertices();
  stage.width = graph->width();
  stage.graph = contractible(*graph, stage.names, kStageReach);
  std::vector<Vertex> position(graph->size());
  for (Vertex i = 0; i < graph->live(); ++i) position[stage.names[i]] = i;
  for (Pair& step : stage.after) step = {position[step.u], position[step.v]};
  shop.meter->spend(stage.graph->take_effort());
}

}  // namespace tww::heuristic
