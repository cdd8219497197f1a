#include "heuristic/explorer.hpp"

#include <chrono>

#include "heuristic/beam.hpp"
#include "heuristic/greedy.hpp"
#include "heuristic/repair.hpp"

namespace tww::heuristic {
namespace {

// A repair that gets nowhere for this long starts again from another sequence.
constexpr Effort kPatience = 300'000'000;
// Annealing mends some thousand spots at most, and a larger graph has more.
constexpr Vertex kLargestAnnealed = 200'000;
// Its time, against 1 for all else, is this over the number of bags that pass the cap.
constexpr double kFaultsAtEvenShare = 60, kLeastAnnealingShare = 0.1, kMostAnnealingShare = 4;
// It is this many times as much for the last step, which passes and repairs seldom take late.
constexpr double kLastStepBoost = 3;
// A beam gets as much as all else on a trigraph of this size, and more on a smaller one.
constexpr double kSizeAtEvenShare = 150, kMostBeamShare = 2;
constexpr double kBeamGrowth = 0.25;  // each search gets this share of all earlier ones

class Explorer final : public Lane {
 public:
  Explorer(const Trigraph& graph, Bounds& bounds, Recipes& recipes, Race& race,
           Strategies strategies, Random random)
      : Lane(graph, bounds, random),
        recipes_(recipes),
        race_(race),
        on_(strategies),
        repair_(shop_) {}

 private:
  Task work() override;
  double repair_share() const;
  Task complete(Greedy& greedy, Vertex& left);
  Task pass(Recipe recipe);
  Task repair_for(Effort allowance);
  Task plant(Sequence steps, int cap);
  Task anneal_beside(Effort others);
  Task beam_beside(Effort others);

  Recipes& recipes_;
  Race& race_;
  Strategies on_;
  Repair repair_;
  // The best pass since the repair last began anew.
  Sequence fresh_;
  double fresh_width_ = INFINITY;
  Sequence latest_;    // of a pass, for the annealing to begin anew from
  int fruitless_ = 0;  // passes since the last that found something
  std::optional<Annealing> annealing_;
  int leads_seen_ = 0;
  Effort repair_credit_ = 0, annealing_credit_ = 0, beam_credit_ = 0, beam_spent_ = 0;
};

Task Explorer::work() {
  while (true) {
    const Effort began = shop_.spent();
    const int best = shop_.bounds.upper();
    std::optional<Recipe> recipe;
    if (on_.varied_passes || recipes_.in_opening())
      recipe = recipes_.next(shop_.meter->stop().seconds_left(), best, shop_.random);
    if (recipe) {
      for (Task task = pass(*recipe); task.resume();) co_yield {};
      if (recipes_.in_opening() && best > kNarrow) continue;
    }
    fruitless_ = shop_.bounds.upper() < best ? 0 : fruitless_ + 1;
    const Effort allowance = repair_share() * (shop_.spent() - began);
    if (!recipe) repair_credit_ = std::max<Effort>(repair_credit_, 0);
    if (on_.repair)
      for (Task task = repair_for(allowance); task.resume();) co_yield {};
    const Effort unannealed = shop_.spent() - began;
    const bool may_anneal =
        on_.annealing && shop_.graph.size <= kLargestAnnealed && !shop_.graph.has_types();
    if (best <= kNarrow && may_anneal && !recipes_.in_opening())
      for (Task task = anneal_beside(unannealed); task.resume();) co_yield {};
    // The beam does not match the time of an annealing that is closing in.
    const Effort others = race_.closes_in(best - 1) ? unannealed : shop_.spent() - began;
    if (on_.beam && suits_beam(shop_.graph))
      for (Task task = beam_beside(others); task.resume();) co_yield {};
    if (shop_.is_exhausted_by(1)) co_yield {};
  }
}

// Repairs get more time the longer passes have failed, and the fewer vertices they leave.
double Explorer::repair_share() const {
  const int best = shop_.bounds.upper();
  if (recipes_.in_opening()) return 0.25;
  const bool within_reach = best <= kNarrow && repair_.left() < 40 * best;
  return std::min(0.25 + fruitless_ / 20.0, 1.5) * (within_reach ? 4 : 1);
}

// Raises the cap as often as needed, and notes how many vertices were left the last time.
Task Explorer::complete(Greedy& greedy, Vertex& left) {
  for (Greedy::State state; (state = greedy.advance(*shop_.meter)) != Greedy::State::kDone;) {
    if (state == Greedy::State::kRunning) {
      co_yield {};
      continue;
    }
    left = greedy.graph().live();
    const int useful = shop_.bounds.upper() - 1;
    greedy.raise_cap(greedy.cap() < useful ? useful : INT_MAX);
  }
}

Task Explorer::pass(Recipe recipe) {
  const auto began = std::chrono::steady_clock::now();
  std::vector<Vertex> order = arrange(shop_.graph, recipe.order, shop_.random, *shop_.meter);
  if (shop_.meter->exhausted()) co_yield {};
  auto copy = contractible(shop_.graph, order, recipe.style.reach);
  const auto cap = static_cast<int>(recipe.start * (shop_.bounds.upper() - 1));
  Greedy greedy(std::move(copy), std::move(order), recipe.style, cap, shop_.random.next(),
                shop_.team);
  Vertex left = 0;
  for (Task task = complete(greedy, left); task.resume();) co_yield {};
  // The fewer vertices were left under the last cap that failed, the nearer it came.
  const double width = greedy.width() - (left ? 1 - left / (left + 10.0 * greedy.width()) : 0.5);
  const std::chrono::duration<double> seconds = std::chrono::steady_clock::now() - began;
  recipes_.record({recipe, width, seconds.count(), left > 0});
  if (annealing_) latest_ = greedy.steps();
  if (greedy.width() < shop_.bounds.upper()) {
    shop_.offer(greedy.width(), std::move(greedy.steps()));
  } else if (width < fresh_width_) {
    fresh_width_ = width, fresh_ = std::move(greedy.steps());
  }
}

Task Explorer::repair_for(Effort allowance) {
  // A turn that ran over is taken out of the next ones, so one may be skipped. On a narrow graph
  // a success is worth any pass, and is not charged.
  repair_credit_ += allowance;
  while (repair_credit_ >= 0) {
    const Effort began = shop_.spent();
    if (repair_.cap() != shop_.bounds.upper() - 1) {
      repair_.restart(shop_.bounds.sequence());
    } else if (repair_.stalled_for() > kPatience + 2 * repair_.progressed_for() &&
               !fresh_.empty()) {
      repair_.restart(std::exchange(fresh_, {}));
      fresh_width_ = INFINITY;
    }
    for (Task task = repair_.work(recipes_.best_style()); task.resume();) co_yield {};
    if (shop_.meter->exhausted() || shop_.bounds.closed()) co_yield {};
    const bool has_won = repair_.has_won() && repair_.cap() < kNarrow;
    if (!has_won) repair_credit_ -= shop_.spent() - began;
  }
}

Task Explorer::plant(Sequence steps, int cap) {
  annealing_.reset();
  const std::unique_ptr<Contractible> graph = whole(shop_).clone();
  MergeTree tree(*graph);
  // The tree needs one root. A last merge of the two sides has no red edge, and never moves.
  if (const auto left = survivors(graph->size(), steps); left.size() == 2)
    steps.push_back({left[0], left[1]});
  for (auto [u, v] : steps) {
    graph->merge(u, v);
    tree.add_merge(*graph, u, v);
    shop_.meter->spend(graph->take_effort() + tree.take_effort());
    if (shop_.meter->exhausted()) co_yield {};
  }
  annealing_.emplace(std::move(tree), cap, Random(shop_.random.next()));
}

Task Explorer::anneal_beside(Effort others) {
  auto share = [&] {
    const double faults = annealing_ ? std::max(annealing_->fewest_faults(), 1) : INFINITY;
    const double boost = shop_.bounds.upper() == shop_.bounds.enough() + 1 ? kLastStepBoost : 1;
    return std::clamp(boost * kFaultsAtEvenShare / faults, kLeastAnnealingShare,
                      boost * kMostAnnealingShare);
  };
  annealing_credit_ += others;
  const int least = shop_.graph.max_red_degree();
  while (annealing_credit_ > 0 && shop_.bounds.upper() > least) {
    const Effort began = shop_.spent();
    const int cap = std::max(shop_.bounds.upper() - 1, least);
    if (!annealing_ || annealing_->cap() != cap) {
      for (Task task = plant(shop_.bounds.sequence(), cap); task.resume();) co_yield {};
    } else if (annealing_->has_stalled() && !latest_.empty()) {
      for (Task task = plant(std::exchange(latest_, {}), cap); task.resume();) co_yield {};
    }
    annealing_->advance(*shop_.meter);
    annealing_credit_ -= 1 + (shop_.spent() - began) / share();
    race_.compare(*annealing_, shop_.spent() - began, leads_seen_, shop_.random);
    if (annealing_->faults() == 0) {
      const int width = annealing_->tree().width();
      shop_.offer(width, annealing_->tree().sequence());
      annealing_->set_cap(std::max(width - 1, least));
    }
    co_yield {};
  }
}

Task Explorer::beam_beside(Effort others) {
  beam_credit_ += others * std::min(kSizeAtEvenShare / shop_.graph.size, kMostBeamShare);
  while (beam_credit_ > 0 && shop_.bounds.upper() > shop_.graph.max_red_degree()) {
    const Effort began = shop_.spent();
    const int cap = std::max(shop_.bounds.upper() - 1, shop_.graph.max_red_degree());
    for (Task task = beam_search(shop_, cap, kBeamGrowth * beam_spent_); task.resume();)
      co_yield {};
    beam_credit_ -= shop_.spent() - began, beam_spent_ += shop_.spent() - began;
    if (shop_.bounds.closed()) co_yield {};
  }
}

}  // namespace

std::unique_ptr<Lane> explorer(const Trigraph& graph, Bounds& bounds, Recipes& recipes, Race& race,
                               Strategies strategies, Random random) {
  return std::make_unique<Explorer>(graph, bounds, recipes, race, strategies, random);
}

}  // namespace tww::heuristic
