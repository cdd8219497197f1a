#include "heuristic/repair.hpp"

#include <numeric>

#include "heuristic/greedy.hpp"
#include "heuristic/recipes.hpp"

namespace tww::heuristic {
namespace {

constexpr int kCare = 4;

std::vector<Vertex> first_numbers(Vertex count) {
  std::vector<Vertex> numbers(count);
  std::iota(numbers.begin(), numbers.end(), 0);
  return numbers;
}

}  // namespace

void Repair::restart(Sequence sequence) {
  attempt_ = {std::move(sequence), {}, INFINITY};
  cap_ = std::max(shop_.bounds.upper() - 1, shop_.graph.max_red_degree());
  nearest_ = INFINITY;
  stalled_for_ = progressed_for_ = 0;
}

bool Repair::accepts(const Attempt& candidate, const Attempt& current) {
  return candidate.distance <= current.distance - 0.3 * std::log(1 - shop_.random.unit());
}

Task Repair::roll_back(const std::vector<char>& undone, Checkpoint& checkpoint) {
  const std::unique_ptr<Contractible> graph = whole_->clone();
  std::vector<char> waiting(graph->size());
  for (std::size_t i = 0; i < attempt_.steps.size(); ++i) {
    const auto [u, v] = attempt_.steps[i];
    waiting[u] = undone[i] || waiting[u] || waiting[v] || !graph->merge_within(u, v, cap_);
    (waiting[u] ? checkpoint.after : checkpoint.before).push_back({u, v});
    shop_.meter->spend(graph->take_effort());
    if (shop_.meter->exhausted()) co_yield {};
  }
  checkpoint.names = graph->live_vertices();
  checkpoint.width = graph->width();
  checkpoint.graph = contractible(*graph, checkpoint.names, with_care({}, kCare).reach);
  std::vector<Vertex> position(graph->size());
  for (Vertex i = 0; i < graph->live(); ++i) position[checkpoint.names[i]] = i;
  for (Pair& step : checkpoint.after) step = {position[step.u], position[step.v]};
  shop_.meter->spend(checkpoint.graph->take_effort());
}

// Replays the steps that are not undone and still fit, then goes on greedily.
Task Repair::rebuild(const Contractible& start, const Sequence& steps,
                     const std::vector<char>& undone, const Style& style, Attempt& result) {
  std::unique_ptr<Contractible> graph = start.clone();
  result.steps.clear();
  Sequence refused;
  for (std::size_t i = 0; i < steps.size(); ++i) {
    if (undone[i]) continue;
    (graph->merge_within(steps[i].u, steps[i].v, cap_) ? result.steps : refused)
        .push_back(steps[i]);
    shop_.meter->spend(graph->take_effort());
    if (shop_.meter->exhausted()) co_yield {};
  }
  Greedy greedy(std::move(graph), first_numbers(start.size()), style, cap_, shop_.random.next());
  while (greedy.advance(*shop_.meter) == Greedy::State::kRunning) co_yield {};
  result.steps.insert(result.steps.end(), greedy.steps().begin(), greedy.steps().end());
  result.left = greedy.graph().live_vertices();
  double red = 0;
  for (Vertex& v : result.left) red += greedy.graph().degrees(v).red, v = greedy.names()[v];
  result.distance = result.left.size() + 0.5 * red / (cap_ + 1);
  result.width = greedy.width();
}

Task Repair::work(Style style) {
  const Effort began = shop_.spent();
  style = with_care(style, kCare);
  style.behind = style.follow_up = false;
  style.patience = 0;
  style.share = 0.12;
  style.refresh = 0.25;
  style.shortlist = 4;
  style.noise = 1;
  if (!whole_) whole_ = contractible(shop_.graph, first_numbers(shop_.graph.size), style.reach);

  std::vector<char> undone(attempt_.steps.size());
  if (!attempt_.left.empty()) undone = ruin(*whole_, attempt_, 30, 2000, shop_);
  Checkpoint checkpoint;
  for (Task task = roll_back(undone, checkpoint); task.resume();) co_yield {};
  const Contractible& start = *checkpoint.graph;
  const Effort until = shop_.spent() + 10 * (shop_.spent() - began);

  Attempt current, candidate;
  undone.assign(checkpoint.after.size(), false);
  for (Task task = rebuild(start, checkpoint.after, undone, style, current); task.resume();)
    co_yield {};
  while (current.left.size() > 1 && shop_.spent() < until && cap_ < shop_.bounds.upper()) {
    undone = ruin(start, current, 1, std::min<int>(start.size(), 100), shop_);
    Style varied = repriced(repriced(style, shop_.random), shop_.random);
    for (Task task = rebuild(start, current.steps, undone, varied, candidate); task.resume();)
      co_yield {};
    if (candidate.left.size() == 1 || accepts(candidate, current)) std::swap(current, candidate);
  }

  if (current.left.size() == 1 || accepts(current, attempt_)) {
    for (auto [u, v] : current.steps)
      checkpoint.before.push_back({checkpoint.names[u], checkpoint.names[v]});
    for (Vertex& v : current.left) v = checkpoint.names[v];
    current.steps = std::move(checkpoint.before);
    attempt_ = std::move(current);
  }
  stalled_for_ += shop_.spent() - began;
  if (attempt_.distance < nearest_) {
    nearest_ = attempt_.distance;
    progressed_for_ += std::exchange(stalled_for_, 0);
  }
  if (attempt_.left.size() == 1)
    shop_.bounds.offer(std::max(checkpoint.width, attempt_.width), attempt_.steps);
}

}  // namespace tww::heuristic
