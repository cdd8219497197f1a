#include "heuristic/recipes.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <utility>

namespace tww::heuristic {
namespace {

struct Care {
  int reach, shortlist;
  float share, patience, raise;
};
constexpr std::array<Care, 7> kCare{{{3, 1, 0.95f, 0.6f, 0.3f},
                                     {8, 2, 0.7f, 0.3f, 0.12f},
                                     {16, 4, 0.45f, 0.1f, 0.05f},
                                     {40, 8, 0.25f, 0.03f, 0.03f},
                                     {100, 12, 0.12f, 0.01f, 0.02f},
                                     {300, 16, 0.06f, 0, 0.01f},
                                     {2000, 32, 0.03f, 0, 0.004f}}};
static_assert(kCare.size() == kMostCare + 1);
// Guesses, until a pass on this graph has been timed.
constexpr double kSlowdownPerCare = 1.7, kSecondsPerBulk = 0.35e-6;
constexpr double kSlowdownOfFollowUp = 2.5;

constexpr std::size_t kKept = 8;
// The first cap, as a share of a best width that may be far too large.
constexpr float kLeap = 0.4f;

struct Opening {
  int care;
  Order order;
  bool follow_up, behind;
};
constexpr std::array<Opening, 6> kNarrowOpening{{{2, Order::kBreadthFirst, true, false},
                                                 {2, Order::kInput, false, true},
                                                 {2, Order::kBreadthFirst, false, true},
                                                 {3, Order::kInput, true, false},
                                                 {3, Order::kSeparators, false, true},
                                                 {5, Order::kInput, false, false}}};
constexpr std::array<Opening, 6> kWideOpening{{{2, Order::kBreadthFirst, false, false},
                                               {3, Order::kInput, false, false},
                                               {5, Order::kBreadthFirst, false, false},
                                               {4, Order::kInput, true, false},
                                               {6, Order::kInput, false, false},
                                               {3, Order::kInput, false, true}}};

double relative_time(int care, const Style& style) {
  return std::pow(kSlowdownPerCare, care) * (style.follow_up ? kSlowdownOfFollowUp : 1);
}

template <class T>
T one_of(std::initializer_list<T> values, Random& random) {
  return values.begin()[random.below(values.size())];
}

}  // namespace

Style with_care(Style style, int care) {
  const Care& row = kCare[care];
  style.reach = row.reach, style.shortlist = row.shortlist;
  style.share = row.share, style.patience = row.patience, style.raise = row.raise;
  style.chain = care > 1;
  style.refresh = care > 2 ? 0.25f : 0.35f;
  return style;
}

Style first_style(const Trigraph& graph) {
  constexpr double kAboutASecond = 1.5e6;
  return with_care({}, bulk(graph) < kAboutASecond);
}

Style repriced(Style style, Random& random) {
  switch (random.below(7)) {
    case 0:
      style.own = one_of({0.f, 0.25f, 0.5f, 1.f, 2.f, 4.f}, random);
      break;
    case 1:
      style.steep = one_of({0.f, 1.f, 2.f, 4.f, 8.f, 20.f}, random);
      break;
    case 2:
      style.power = one_of({1, 2, 4, 8}, random);
      break;
    case 3:
      style.self = one_of({0.f, 0.3f, 1.f, 1.f}, random);
      break;
    case 4:
      style.black = one_of({0.f, 0.125f, 0.25f, 0.5f, 1.f}, random);
      break;
    case 5:
      style.balance = one_of({-0.5f, 0.f, 0.f, 0.5f, 1.f, 3.f}, random);
      break;
    default:
      style.noise = one_of({0.f, 0.1f, 1.f, 3.f}, random);
  }
  return style;
}

Recipes::Recipes(const Trigraph& graph, Strategies strategies)
    : on_(strategies), unit_seconds_(kSecondsPerBulk * bulk(graph)) {
  for (Vertex v = 0; v < graph.size; ++v) max_degree_ = std::max(max_degree_, graph.degree(v));
}

Recipe Recipes::varied(Random& random) const {
  const auto kept = static_cast<std::uint32_t>(best_.size());
  Recipe recipe = kept ? best_[random.below(1 + random.below(kept))].recipe : Recipe{};
  do {
    switch (random.below(10)) {
      case 0:
        recipe.care = std::clamp(recipe.care + one_of({-1, 1, 1}, random), 2, kMostCare);
        break;
      case 1:
        recipe.order = static_cast<Order>(random.below(3));
        break;
      case 2:
        recipe.style.follow_up ^= true;
        break;
      case 3:
        recipe.style.behind ^= true;
        break;
      case 4:
        recipe.start = one_of({kLeap, 0.6f, 0.75f, 0.85f, 0.93f, 1.f}, random);
        break;
      default:
        recipe.style = repriced(recipe.style, random);
    }
  } while (random.below(3) > 0);
  return recipe;
}

std::optional<Recipe> Recipes::next(double seconds_left, int best_width, Random& random) {
  std::lock_guard lock(mutex_);
  Recipe recipe;
  const bool narrow = best_width <= kNarrow;
  const bool has_hubs = max_degree_ > 10 * best_width;
  // Hubs can make the first pass many times too wide.
  const bool groping = has_hubs && !narrow && opened_ == 0;
  if (too_loose_) {
    recipe = *std::exchange(too_loose_, std::nullopt);
    recipe.start = kLeap;
  } else if (opened_ < kNarrowOpening.size()) {
    const Opening& opening = (narrow ? kNarrowOpening : kWideOpening)[opened_];
    recipe.care = opening.care, recipe.order = opening.order;
    recipe.style.follow_up = opening.follow_up, recipe.style.behind = opening.behind;
    // A cap that starts too high is used up, and one that starts too low takes long to rise.
    recipe.start = best_.empty() ? 0.5f : opening.behind ? 0.9f : narrow ? 0.7f : 0.85f;
    // A front keeps its red edges to a hub few, where scattered merges each add one.
    if (has_hubs && !narrow && opened_ == 1)
      recipe.care = 2, recipe.style.follow_up = true, recipe.start = kLeap;
    ++opened_;
  } else {
    recipe = varied(random);
  }
  recipe.style.follow_up &= on_.fronts, recipe.style.behind &= on_.behind;
  if (!(recipe.order == Order::kSeparators ? on_.separators : on_.breadth_first))
    recipe.order = Order::kInput;
  auto fits = [&] {
    return unit_seconds_ * relative_time(recipe.care, recipe.style) < 0.8 * seconds_left;
  };
  while (recipe.care > 1 && !fits()) --recipe.care;
  if (!fits()) recipe.style.follow_up = false;
  if (!best_.empty() && (!fits() || recipe.care < best_[0].recipe.care - 2)) return std::nullopt;
  recipe.style = with_care(recipe.style, recipe.care);
  if (has_hubs && recipe.style.follow_up) recipe.style.patience /= 10;  // few fronts are enough
  if (groping) recipe.start = 0.05f, recipe.style.raise = kCare[0].raise;
  return recipe;
}

void Recipes::record(const Trial& trial) {
  std::lock_guard lock(mutex_);
  if (!trial.recipe.style.behind)
    unit_seconds_ = trial.seconds / relative_time(trial.recipe.care, trial.recipe.style);
  const bool is_best = best_.empty() || trial.width < best_[0].width;
  if (is_best && !trial.was_stuck) too_loose_ = trial.recipe;
  best_.insert(std::ranges::lower_bound(best_, trial.width, {}, &Trial::width), trial);
  if (best_.size() > kKept) best_.pop_back();
}

bool Recipes::in_opening() const {
  std::lock_guard lock(mutex_);
  return too_loose_ || opened_ < kNarrowOpening.size();
}

bool Recipes::has_trials() const {
  std::lock_guard lock(mutex_);
  return !best_.empty();
}

Style Recipes::best_style() const {
  std::lock_guard lock(mutex_);
  return best_.empty() ? Style{} : best_[0].recipe.style;
}

}  // namespace tww::heuristic
