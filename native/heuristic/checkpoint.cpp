#include "heuristic/checkpoint.hpp"

#include "heuristic/orders.hpp"

namespace tww::heuristic {
namespace {

// A checkpoint is small and searched with care. The input is only replayed.
constexpr int kCheckpointReach = 200, kReplayReach = 16;

}  // namespace

const Contractible& whole(Workshop& shop) {
  if (!shop.whole)
    shop.whole = contractible(shop.graph, vertex_range(0, shop.graph.size), kReplayReach);
  return *shop.whole;
}

Task roll_back(Workshop& shop, const Sequence& steps, const std::vector<char>& undone, int cap,
               Checkpoint& checkpoint) {
  const std::unique_ptr<Contractible> graph = whole(shop).clone();
  std::vector<char> waiting(graph->size());
  for (std::size_t i = 0; i < steps.size(); ++i) {
    const auto [u, v] = steps[i];
    waiting[u] = undone[i] || waiting[u] || waiting[v] || !graph->merge_within(u, v, cap);
    (waiting[u] ? checkpoint.after : checkpoint.before).push_back({u, v});
    shop.meter->spend(graph->take_effort());
    if (shop.meter->exhausted()) co_yield {};
  }
  checkpoint.names = graph->live_vertices();
  checkpoint.width = graph->width();
  checkpoint.graph = contractible(*graph, checkpoint.names, kCheckpointReach);
  std::vector<Vertex> position(graph->size());
  for (Vertex i = 0; i < graph->live(); ++i) position[checkpoint.names[i]] = i;
  for (Pair& step : checkpoint.after) step = {position[step.u], position[step.v]};
  shop.meter->spend(checkpoint.graph->take_effort());
}

}  // namespace tww::heuristic
