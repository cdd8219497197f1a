#include "exact/decision.hpp"

#include <stdexcept>

#include "exact/crew.hpp"
#include "replay/replay.hpp"

namespace tww::exact {
namespace {

// The whole is the same part in every tree. No crew has an even number.
constexpr std::uint64_t kAnyTree = 2;

// With sides, each component ends as an edge, and merging two of those takes width 2.
std::vector<std::vector<Vertex>> components(const Trigraph& graph, int cap) {
  if (graph.has_sides() && cap < 2) return {survivors(graph.size, {})};
  std::vector<std::vector<Vertex>> found;
  std::vector<bool> seen(graph.size);
  for (Vertex start = 0; start < graph.size; ++start) {
    if (seen[start]) continue;
    seen[start] = true;
    auto& part = found.emplace_back(1, start);
    for (std::size_t next = 0; next < part.size(); ++next)
      for (const Adjacency* edges : {&graph.black, &graph.red})
        for (Vertex w : (*edges)[part[next]])
          if (!seen[w]) seen[w] = true, part.push_back(w);
    std::sort(part.begin(), part.end());
  }
  std::ranges::stable_sort(found, std::greater{}, [](const auto& part) { return part.size(); });
  return found;
}

}  // namespace

Decision::Decision(const Trigraph& graph, int cap, int threads, Prunings prunings)
    : graph_(graph),
      cap_(cap),
      threads_(threads),
      prunings_(prunings),
      waiting_(components(graph, cap)) {
  if (graph.max_red_degree() > cap) outcome_ = Outcome::kRefuted;
  settle();
}

Decision::~Decision() = default;

double Decision::share_done() const { return current_ ? current_->share_done() : 0; }

Effort Decision::advance(Stop& stop, Effort allowance) {
  Meter meter(stop, allowance);
  while (outcome_ == Outcome::kOpen && !meter.exhausted() && (current_ || !is_confined_)) {
    current().advance(meter, allowance - meter.spent());
    if (current_->outcome() == Outcome::kOpen) break;
    settle();
  }
  return meter.spent();
}

Crew& Decision::current() {
  const std::vector<Vertex>& vertices = waiting_.back();
  if (!current_)
    current_ = std::make_unique<Crew>(
        std::ssize(vertices) == graph_.size ? graph_ : graph_.induced(vertices), cap_, threads_,
        prunings_);
  return *current_;
}

Crew& Decision::widened() {
  Stop never(1e9);  // the search for symmetries is short, and must end alike everywhere
  Meter meter(never);
  current().widen(meter);
  return *current_;
}

std::size_t Decision::steps_of(std::span<const Vertex> component) const {
  return component.size() - std::min<std::size_t>(component.size(), graph_.final_count());
}

// Draws the conclusions from the current component's outcome.
void Decision::settle() {
  if (current_ && current_->outcome() == Outcome::kSolved) {
    finish_component(current_->sequence());
  } else if (current_ && current_->outcome() != Outcome::kOpen) {
    outcome_ = current_->outcome();
    current_.reset();
  }
  if (outcome_ != Outcome::kOpen) return;
  // So each component that is searched has a step, and the number of steps tells which it is.
  while (!waiting_.empty() && steps_of(waiting_.back()) == 0) finish_component({});
  if (waiting_.empty()) {
    merge_by_sides(graph_, survivors_, sequence_);
    outcome_ = Outcome::kSolved;
  } else if (waiting_.back().size() > kLargestSearch) {
    outcome_ = Outcome::kTooLarge;
  }
}

void Decision::finish_component(std::span<const Pair> steps) {
  const std::vector<Vertex>& vertices = waiting_.back();
  for (Pair step : steps) sequence_.push_back({vertices[step.u], vertices[step.v]});
  for (Vertex v : survivors(vertices.size(), steps)) survivors_.push_back(vertices[v]);
  waiting_.pop_back();
  current_.reset();
}

Progress Decision::progress() const {
  if (outcome_ == Outcome::kRefuted) return {sequence_, kAnyTree, {Part{}}};
  if (!current_) return {sequence_, 0, {}};
  return {sequence_, current_->tree(), current_->record().parts()};
}

void Decision::absorb(const Progress& progress) {
  Stop never(1e9);
  while (outcome_ == Outcome::kOpen) {
    const std::vector<Vertex>& vertices = waiting_.back();
    const std::size_t begin = sequence_.size(), end = begin + steps_of(vertices);
    if (progress.steps.size() < end) break;
    Sequence steps;
    auto place = [&](Vertex v) -> Vertex {
      const auto found = std::ranges::lower_bound(vertices, v);
      return (found != vertices.end() && *found == v ? found : vertices.end()) - vertices.begin();
    };
    for (std::size_t i = begin; i < end; ++i)
      steps.push_back({place(progress.steps[i].u), place(progress.steps[i].v)});
    const std::vector<int> widths = replay(graph_.induced(vertices), steps, never);
    if (widths.size() != steps.size() + 1 || std::ranges::max(widths) > cap_)
      throw std::invalid_argument("the steps do not contract a component within the width");
    finish_component(steps);
    settle();
  }
  if (outcome_ != Outcome::kOpen || progress.steps.size() != sequence_.size()) return;
  if (progress.tree == widened().tree() || progress.tree == kAnyTree)
    current_->add_finished(progress.finished);
  settle();
}

std::vector<Part> Decision::open_parts(int pieces) {
  if (outcome_ != Outcome::kOpen || (is_confined_ && !current_)) return {};
  return widened().open_parts(pieces);
}

bool Decision::confine(const Progress& progress, Part part) {
  absorb({progress.steps, 0, {}});
  is_confined_ = true;
  if (outcome_ != Outcome::kOpen) return true;
  // If it has solved that component meanwhile, its progress is all the answer.
  const bool is_ahead = progress.steps.size() < sequence_.size();
  if (is_ahead || progress.tree != current_->tree()) {
    current_.reset();
    return is_ahead;
  }
  current_->confine(std::move(part));
  return true;
}

}  // namespace tww::exact
