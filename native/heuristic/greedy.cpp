#include "heuristic/greedy.hpp"

#include <numeric>

#include "core/prefetch.hpp"

namespace tww::heuristic {
namespace {

// Enough to estimate a quantile of the costs.
constexpr Vertex kSample = 128;
constexpr Vertex kFailuresPerCheck = 16 * kSample;
constexpr double kCompactAt = 0.6;  // the share of the vertices that is left
// The neighbours of a merge that a confined pass tries, on average.
constexpr int kWokenAround = 3;
// Following up around a vertex of higher degree costs more than it finds.
constexpr int kFollowUpDegree = 48;

template <class T>
T quantile(std::vector<T>& values, float share) {
  const auto at = values.begin() + static_cast<std::size_t>(share * (values.size() - 1));
  std::nth_element(values.begin(), at, values.end());
  return *at;
}

}  // namespace

Greedy::Greedy(std::unique_ptr<Contractible> graph, std::vector<Vertex> names, const Style& style,
               int cap, std::uint64_t seed, Team& team)
    : graph_(std::move(graph)),
      names_(std::move(names)),
      pricing_(style, std::max(cap, graph_->width())),
      random_(seed),
      team_(team),
      goal_(graph_->origins().input->final_count()),
      plans_(graph_->size()),
      cursor_(graph_->size()),
      behind_(style.behind) {
  steps_.reserve(graph_->live());
  for (Vertex v = 0; v < graph_->size(); ++v)
    if (!graph_->alive(v)) plans_[v].key = INFINITY;
}

void Greedy::start_from(std::span<const Vertex> vertices) {
  confined_ = true;
  threshold_ = kAnyLegal;
  plans_.assign(graph_->size(), {INFINITY, -1});
  for (Vertex v : vertices) wake(v);
}

void Greedy::keep_within(std::span<const Vertex> groups) {
  group_by_name_ = groups;
  find_groups();
  for (Vertex v = 0; v < graph_->size(); ++v)
    if (graph_->alive(v)) plans_[v] = {};
  cursor_ = graph_->size(), live_when_fresh_ = 0;
}

void Greedy::find_groups() {
  groups_.clear();
  goal_ = graph_->origins().input->final_count(), finished_ = 0;
  if (group_by_name_.empty()) return;
  groups_.resize(group_by_name_[names_.back()] + 1);
  for (Vertex v = 0; v < graph_->size(); ++v) {
    if (!graph_->alive(v)) continue;
    Group& group = groups_[group_by_name_[names_[v]]];
    if (group.live++ == 0) group.range.first = v;
    group.range.end = v + 1;
  }
  goal_ = 0;
  for (const Group& group : groups_) goal_ += group.live > 0, finished_ += group.live == 1;
}

bool Greedy::wake_around_touched() {
  for (Vertex u : touched_) {
    if (!graph_->alive(u)) continue;
    graph_->neighbours(u, arcs_);
    for (Arc arc : arcs_)
      if (random_.below(arcs_.size()) < kWokenAround) wake(arc.to());
  }
  touched_.clear();
  return !woken_.empty();
}

Greedy::State Greedy::advance(Meter& meter) {
  hire_scouts();
  while (merges_left() > 0) {
    spend(meter);
    if (meter.exhausted()) return State::kRunning;
    if (questions_.size() >= batch_length_) {
      answer_questions();
      continue;
    }
    if (!woken_.empty()) {
      const auto [negated_key, v] = woken_.top();
      woken_.pop();
      if (graph_->alive(v) && plans_[v].key == -negated_key) visit(v);
      continue;
    }
    if (confined_) {
      if (wake_around_touched()) continue;
      return State::kStuck;
    }
    while (cursor_ < graph_->size() && plans_[cursor_].key > threshold_) ++cursor_;
    if (failures_ > kFailuresPerCheck && pricing_.style().patience > 0 && !behind_) {
      // Hubs fill up in the middle of a round, and the rest of it would be wasted.
      if (!sample(meter)) return State::kStuck;
      failures_ = 0;
    } else if (cursor_ < graph_->size()) {
      if (batch_length_ == 1) scouts_[0]->prefetch_after(cursor_);
      visit(cursor_++);
    } else if (!questions_.empty()) {
      answer_questions();
    } else if (!start_round(meter)) {
      spend(meter);
      return State::kStuck;
    }
  }
  return State::kDone;
}

// The team may have changed since the last slice.
void Greedy::hire_scouts() {
  graph_->prepare_for(pricing_);
  while (std::ssize(scouts_) < team_.size) scouts_.push_back(graph_->scout(Random(random_.next())));
  // Each merge of a front depends on the last.
  const bool has_fronts = pricing_.style().follow_up || behind_ || confined_;
  batch_length_ = has_fronts ? 1 : team_.batch_length(search_effort_, graph_->live() - finished_);
}

void Greedy::raise_cap(int most) {
  const Style style = pricing_.style();
  const int raised = std::max(cap() + 1 + static_cast<int>(style.raise * cap()), needed_);
  pricing_ = Pricing(style, std::min({raised, most, std::max(cap(), graph_->live())}));
}

bool Greedy::start_round(Meter& meter) {
  const Style& style = pricing_.style();
  if (threshold_ == kAnyLegal) behind_ = false, live_when_fresh_ = 0;
  meter.spend(50 + 2 * Effort{graph_->size()});
  keys_.clear();
  if (graph_->live() > (1 - style.refresh) * live_when_fresh_ && live_when_fresh_ > 0) {
    for (const Plan& plan : plans_)
      if (plan.key < INFINITY) keys_.push_back(plan.key);
    if (keys_.size() <= style.patience * (graph_->live() - finished_)) keys_.clear();
    meter.spend(6 * keys_.size());
  }
  if (keys_.empty() && !start_afresh(meter)) return false;
  threshold_ = behind_ ? kAnyLegal : quantile(keys_, style.share);
  cursor_ = failures_ = 0;
  hire_scouts();
  return true;
}

// Forgets the plans and samples new ones. Returns false if too few of those are legal.
bool Greedy::start_afresh(Meter& meter) {
  if (graph_->live() <= graph_->size() * kCompactAt && graph_->size() > kSample) compact();
  // A vertex of far higher degree than those now merging is dear to search and unlikely to be due,
  // so it mostly keeps its old key.
  const double usual = 1.5 * merging_degree_ + 16;
  for (Vertex v = 0; v < graph_->size(); ++v) {
    const double ratio = usual / graph_->degrees(v).all;
    if (graph_->alive(v) && (ratio >= 1 || random_.unit() < ratio * ratio)) plans_[v] = {};
  }
  cursor_ = graph_->size();
  live_when_fresh_ = sample(meter) ? graph_->live() : 0;
  return live_when_fresh_ > 0;
}

// Collects the keys of some legal merges. Returns false if there are too few.
bool Greedy::sample(Meter& meter) {
  const Vertex live = graph_->live() - finished_;
  const float patience = cap() < graph_->live() ? pricing_.style().patience : 0;
  // A stride that is prime to the size visits every vertex once.
  const Vertex size = graph_->size();
  Vertex v = random_.below(size), stride = 1 + size * 0.618;
  while (std::gcd(stride, size) > 1) ++stride;
  keys_.clear(), widths_.clear();
  // With no patience, one legal merge is enough, so the sample grows until it holds one.
  const Vertex wanted = std::min(live, patience > 0 ? std::min(kSample, 16 + live / 16) : kSample);
  const Effort began = meter.spent();
  while (std::ssize(widths_) < (keys_.empty() && patience == 0 ? live : wanted)) {
    v = static_cast<Vertex>((std::int64_t{v} + stride) % size);
    if (!graph_->alive(v) || is_finished(v)) continue;
    const Move move = search(v);
    if (move.legal()) keys_.push_back(key_of(move));
    widths_.push_back(move.width);
    spend(meter);
    if (meter.stopped()) break;
  }
  search_effort_ = 1 + 1.0 * (meter.spent() - began) / widths_.size();
  if (keys_.size() > patience * widths_.size()) return true;
  needed_ = quantile(widths_, patience);
  return false;
}

void Greedy::compact() {
  std::vector<Vertex> vertices = graph_->live_vertices();
  earlier_width_ = width();
  scouts_.clear();
  graph_ = contractible(*graph_, vertices, pricing_.style().reach);
  for (Vertex i = 0; i < graph_->size(); ++i) {
    plans_[i] = {plans_[vertices[i]].key, -1};
    vertices[i] = names_[vertices[i]];
  }
  plans_.resize(graph_->size());
  names_ = std::move(vertices);
  waiting_[0] = waiting_[1] = -1;
  find_groups();
  hire_scouts();
}

float Greedy::key_of(const Move& move) const {
  return move.cost + pricing_.style().balance * move.width;
}

Move Greedy::look(Vertex u, Scout& scout) const {
  if (groups_.empty()) {
    if (graph_->degrees(u).all == 0) return {};
    return scout.best_move(u, {0, behind_ ? cursor_ : graph_->size()}, pricing_);
  }
  if (is_finished(u)) return {};
  const Range range = group_of(u).range;
  const Move move = scout.best_move(u, range, pricing_);
  if (move.partner >= 0) return move;
  // The others of a group need not be near.
  Vertex v = u;
  do v = v + 1 < range.end ? v + 1 : range.first;
  while (!graph_->alive(v));
  return scout.appraise(u, v, pricing_);
}

// Makes a plan of what a scout has found.
Move Greedy::settle(Vertex u, Move move) {
  // What is left of a component, a vertex or an edge between the sides, waits for the next one.
  auto is_rest = [&](Vertex v) {
    return graph_->alive(v) && graph_->degrees(v).all <= graph_->has_sides();
  };
  if (move.partner < 0 && groups_.empty() && is_rest(u)) {
    Vertex& waiting = waiting_[graph_->side(u)];
    if (waiting >= 0 && waiting != u && is_rest(waiting))
      move = scouts_[0]->appraise(u, waiting, pricing_);
    else
      waiting = u;
  }
  plans_[u] = {key_of(move), move.legal() ? move.partner : -1};
  return move;
}

void Greedy::answer_questions() {
  std::erase_if(questions_, [&](Vertex u) { return !graph_->alive(u); });
  answers_.resize(questions_.size());
  team_.share(questions_.size(),
              [&](int member, int i) { answers_[i] = look(questions_[i], *scouts_[member]); });
  for (std::size_t i = 0; i < questions_.size(); ++i) {
    const Move move = settle(questions_[i], answers_[i]);
    failures_ += !move.legal();
    if (is_due(move)) woken_.emplace(-key_of(move), questions_[i]);
  }
  questions_.clear();
}

void Greedy::visit(Vertex u) {
  Move move;
  const Plan plan = plans_[u];
  if (plan.partner >= 0 && graph_->alive(plan.partner))
    move = scouts_[0]->appraise(u, plan.partner, pricing_);
  if (!is_due(move)) {
    if (batch_length_ > 1) {
      plans_[u] = {INFINITY, -1};
      return questions_.push_back(u);
    }
    move = search(u);
  }
  failures_ += !move.legal();
  if (!is_due(move)) return;
  const float key = key_of(move);
  if (woken_.empty() || key <= -woken_.top().first || move.cost <= Pricing::kFree)
    return merge(u, move.partner);
  plans_[u].key = key;
  woken_.emplace(-key, u);
}

void Greedy::merge(Vertex u, Vertex v) {
  if (graph_->degrees(u).all < graph_->degrees(v).all) std::swap(u, v);
  merging_degree_ += (graph_->degrees(u).all - merging_degree_) / 64;
  prefetch(&names_[u]), prefetch(&names_[v]);
  graph_->merge(u, v);
  steps_.push_back({names_[u], names_[v]});
  if (confined_) touched_.push_back(u);
  if (!groups_.empty()) finished_ += --groups_[group_by_name_[names_[u]]].live == 1;
  plans_[v].key = INFINITY;
  plans_[u] = Plan{};
  if (pricing_.style().chain) wake(u);
  if (!pricing_.style().follow_up || graph_->degrees(u).all > kFollowUpDegree) return;
  graph_->neighbours(u, arcs_);
  for (Arc arc : arcs_) {
    if (behind_ && arc.to() >= cursor_) continue;
    if (graph_->degrees(arc.to()).all <= kFollowUpDegree) wake(arc.to());
  }
}

void Greedy::wake(Vertex v) {
  plans_[v] = Plan{};
  woken_.emplace(-kUnknown, v);
}

}  // namespace tww::heuristic
