#include "heuristic/recipes.hpp"

#include <algorithm>
#include <array>
#include <cmath>

namespace tww::heuristic {
namespace {

struct Care {
  int reach, shortlist;
  float share, patience, raise;
};
constexpr std::array<Care, 7> kCare{{{3, 1, 0.95f, 0.7f, 0.3f},
                                     {8, 2, 0.7f, 0.3f, 0.15f},
                                     {20, 3, 0.45f, 0.1f, 0.08f},
                                     {48, 5, 0.25f, 0.03f, 0.04f},
                                     {128, 8, 0.12f, 0.01f, 0.02f},
                                     {384, 12, 0.06f, 0, 0.01f},
                                     {2048, 24, 0.03f, 0, 0.004f}}};
constexpr int kMostCare = kCare.size() - 1;
constexpr double kSlowdownPerCare = 1.9;

// Above this width a graph is far from any mesh: fronts do not help, and care does.
constexpr int kMeshWidth = 60;
constexpr std::size_t kKept = 8;

struct Opening {
  int care;
  Order order;
  bool follow_up, behind;
};
constexpr Opening kOpening[] = {
    {1, Order::kBreadthFirst, false, false}, {2, Order::kInput, true, false},
    {3, Order::kBreadthFirst, false, false}, {3, Order::kBreadthFirst, false, true},
    {3, Order::kInput, false, true},         {3, Order::kSeparators, false, true},
    {4, Order::kInput, true, false},         {5, Order::kInput, false, false}};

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
  return style;
}

Style first_style(std::int64_t bulk) {
  constexpr std::int64_t kAboutASecond = 2'000'000;
  return with_care({}, bulk < kAboutASecond);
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

Recipes::Recipes(const Trigraph& graph) : seconds_(kCare.size()) {
  for (Vertex v = 0; v < graph.size; ++v) bulk_ += bulk_of(graph.degree(v));
}

double Recipes::expected_seconds(int care) const {
  for (int known = care; known >= 0; --known)
    if (seconds_[known] > 0) return seconds_[known] * std::pow(kSlowdownPerCare, care - known);
  return 0;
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
        recipe.start = one_of({0.3f, 0.6f, 0.75f, 0.9f, 1.f, 1.f}, random);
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
  while (opened_ < std::size(kOpening) && kOpening[opened_].behind && best_width > kMeshWidth)
    ++opened_;
  if (opened_ < std::size(kOpening)) {
    const Opening& opening = kOpening[opened_++];
    recipe.care = opening.care, recipe.order = opening.order;
    recipe.style.follow_up = opening.follow_up, recipe.style.behind = opening.behind;
    // The first pass may be far too wide to say where to start.
    recipe.start = best_.empty() ? 0 : opening.behind ? 0.9f : 0.6f;
  } else {
    recipe = varied(random);
  }
  while (recipe.care > 0 && expected_seconds(recipe.care) > seconds_left) --recipe.care;
  if (!best_.empty() && recipe.care < std::max(1, best_[0].recipe.care - 1)) return std::nullopt;
  recipe.style = with_care(recipe.style, recipe.care);
  return recipe;
}

void Recipes::record(const Trial& trial) {
  std::lock_guard lock(mutex_);
  seconds_[trial.recipe.care] = trial.seconds;
  best_.insert(std::ranges::lower_bound(best_, trial.width, {}, &Trial::width), trial);
  if (best_.size() > kKept) best_.pop_back();
}

bool Recipes::in_opening() const {
  std::lock_guard lock(mutex_);
  return opened_ < std::size(kOpening);
}

Style Recipes::best_style() const {
  std::lock_guard lock(mutex_);
  return best_.empty() ? Style{} : best_[0].recipe.style;
}

}  // namespace tww::heuristic
