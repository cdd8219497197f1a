#include "heuristic/repair.hpp"

#include "heuristic/greedy.hpp"
#include "heuristic/recipes.hpp"

namespace tww::heuristic {
namespace {

// Measured on meshes, roads and small social networks; none of them is sensitive.
constexpr int kRepairCare = 4, kShortlist = 4, kWorkPerSetUp = 3, kMostGrants = 4;
constexpr std::size_t kHopeless = 5000;     // vertices left
constexpr double kRepairTemperature = 0.5;  // in vertices left
constexpr double kRedWeight = 0.3;          // of a vertex at the cap, beside the 1 for being left

}  // namespace

void Repair::restart(Sequence sequence) {
  attempt_ = {std::move(sequence), {}, INFINITY};
  cap_ = std::max(shop_.bounds.upper() - 1, shop_.graph.max_red_degree());
  nearest_ = INFINITY;
  stalled_for_ = progressed_for_ = 0;
}

bool Repair::accepts(const Attempt& candidate, const Attempt& current) {
  return candidate.distance <=
         current.distance - kRepairTemperature * std::log(1 - shop_.random.unit());
}

// Replays the steps that are not undone and still fit, then goes on greedily.
Task Repair::rebuild(const Contractible& start, const Sequence& steps,
                     const std::vector<char>& undone, const Style& style, bool confined,
                     Attempt& result) {
  std::unique_ptr<Contractible> graph = start.clone();
  result.steps.clear();
  std::vector<Vertex> loose;
  for (std::size_t i = 0; i < steps.size(); ++i) {
    const auto [u, v] = steps[i];
    if (!undone[i] && graph->merge_within(u, v, cap_)) {
      result.steps.push_back({u, v});
    } else {
      loose.insert(loose.end(), {u, v});
    }
    shop_.meter->spend(graph->take_effort());
    if (shop_.meter->exhausted()) co_yield {};
  }
  Greedy greedy(std::move(graph), vertex_range(0, start.size()), style, cap_, shop_.random.next(),
                shop_.team);
  if (confined) {
    // A vertex that lost a merge may since have gone into another.
    std::vector<char> is_loose(start.size());
    for (Vertex v : loose) is_loose[v] = true;
    for (auto [u, v] : result.steps) is_loose[u] |= is_loose[v];
    loose = greedy.graph().live_vertices();
    std::erase_if(loose,
                  [&](Vertex v) { return !is_loose[v] && shop_.random.below(start.size()); });
    greedy.start_from(loose);
  }
  while (greedy.advance(*shop_.meter) == Greedy::State::kRunning) co_yield {};
  result.steps.insert(result.steps.end(), greedy.steps().begin(), greedy.steps().end());
  result.left = greedy.graph().live_vertices();
  double red = 0;
  for (Vertex& v : result.left) red += greedy.graph().degrees(v).red, v = greedy.names()[v];
  result.distance = result.left.size() + kRedWeight * red / (cap_ + 1);
  result.width = greedy.width();
}

Task Repair::work(Style style) {
  const Effort began = shop_.spent();
  style = with_care(style, kRepairCare);
  style.behind = style.follow_up = false;
  style.patience = 0;
  style.shortlist = kShortlist;
  style.noise = 1;

  std::vector<char> undone(attempt_.steps.size());
  if (!attempt_.left.empty()) undone = ruin_region(whole(shop_), attempt_, shop_);
  Stage stage;
  for (Task task = roll_back(shop_, attempt_.steps, undone, cap_, stage); task.resume();)
    co_yield {};
  const Contractible& start = *stage.graph;

  Attempt current, candidate;
  undone.assign(stage.after.size(), false);
  for (Task task = rebuild(start, stage.after, undone, style, false, current); task.resume();)
    co_yield {};
  // The region gets a multiple of what it cost to set up, and as much again after its first few
  // successes. It gets nothing if the attempt is stuck all over the graph.
  const bool hopeless = current.left.size() > kHopeless;
  const Effort grant = hopeless ? 0 : kWorkPerSetUp * (shop_.spent() - began);
  const Effort latest = shop_.spent() + kMostGrants * grant;
  Effort until = shop_.spent() + grant;
  std::size_t fewest = current.left.size();
  while (!is_complete(current) && shop_.spent() < until && cap_ < shop_.bounds.upper()) {
    undone = ruin_spot(start, current, shop_);
    Style varied = repriced(repriced(style, shop_.random), shop_.random);
    for (Task task = rebuild(start, current.steps, undone, varied, true, candidate); task.resume();)
      co_yield {};
    if (is_complete(candidate) || accepts(candidate, current)) std::swap(current, candidate);
    if (current.left.size() < fewest)
      fewest = current.left.size(), until = std::min(latest, shop_.spent() + grant);
  }

  if (is_complete(current) || accepts(current, attempt_)) {
    for (auto [u, v] : current.steps) stage.before.push_back({stage.names[u], stage.names[v]});
    for (Vertex& v : current.left) v = stage.names[v];
    current.steps = std::move(stage.before);
    attempt_ = std::move(current);
  }
  stalled_for_ += shop_.spent() - began;
  if (attempt_.distance < nearest_) {
    nearest_ = attempt_.distance;
    progressed_for_ += std::exchange(stalled_for_, 0);
  }
  if (is_complete(attempt_)) shop_.offer(std::max(stage.width, attempt_.width), attempt_.steps);
}

}  // namespace tww::heuristic
