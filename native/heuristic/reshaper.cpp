#include "heuristic/reshaper.hpp"

#include "heuristic/level.hpp"
#include "heuristic/recipes.hpp"
#include "heuristic/reshaping.hpp"

namespace tww::heuristic {
namespace {

// The numbers of bags of the stages: the coarsest in widths, and at most; the finest at first.
constexpr double kFirstCoarsest = 2, kLeastCoarsest = 1.3, kMostCoarsest = 6,
                 kMostCoarseBags = 2048;
constexpr double kFirstFinestInWidths = 5, kLeastFirstFinest = 2000;
constexpr double kLevelRatio = 3.3, kLeastBagSize = 3;
constexpr int kMostLevels = 4;
// How often small bags move in place of single vertices, and how often gathering comes first.
constexpr double kInUnits = 0.3, kGathers = 0.25;
constexpr double kFirstLeastGain = 0.015;
// A result that is this much wider than the best is worked on a few times: its other stages may be
// better.
constexpr double kTolerance = 1.05;
constexpr int kFailuresPerRestart = 4;
// Steps that come within this share of the width are made anew, even if they only make units.
constexpr double kKeptShare = 0.9;
constexpr int kLeastWidth = 10;

class Reshaper final : public Lane {
 public:
  Reshaper(const Trigraph& graph, Bounds& bounds, bool is_first, Random random)
      : Lane(graph, bounds, random), round_(!is_first) {}

 private:
  Task work() override;
  std::vector<Vertex> bag_counts(int width);
  Reshaping next_plan(int width);
  void move_stages(const Reshaped& result);
  double between(double least, double most) {
    return least * std::pow(most / least, shop_.random.unit());
  }

  double coarsest_ = kFirstCoarsest;  // bags, over the width
  double finest_ = 0;                 // bags
  Style style_;                       // of the last success
  int round_;                         // further lanes skip the opening round of the first
  int failures_ = 0;
};

Task Reshaper::work() {
  Reshaped current{{}, INT_MAX};
  for (;; ++round_) {
    const int best = shop_.bounds.upper();
    if (current.width > kTolerance * best || (failures_ + 1) % kFailuresPerRestart == 0)
      current = {shop_.bounds.sequence(), best};
    const Reshaping plan = next_plan(current.width);
    const int cap = std::max<int>(kKeptShare * current.width, shop_.graph.max_red_degree());
    Reshaped result;
    for (Task task = reshape(shop_, current.steps, cap, plan, result); task.resume();) co_yield {};
    move_stages(result);
    failures_ = result.width < shop_.bounds.upper() ? 0 : failures_ + 1;
    if (result.width < current.width) style_ = plan.below;
    shop_.offer(result.width, result.steps);
    if (result.width <= kTolerance * shop_.bounds.upper()) current = std::move(result);
    co_yield {};
  }
}

std::vector<Vertex> Reshaper::bag_counts(int width) {
  const double most = std::min<double>(Level::kMostBags, shop_.graph.size / kLeastBagSize);
  if (finest_ == 0)
    finest_ = std::max(kFirstFinestInWidths * width, kLeastFirstFinest);
  else if (finest_ > 1.5 * most)  // finer stages would be needed, and there are none
    finest_ = between(coarsest_ * width, most);
  finest_ = std::min(std::max(finest_, kLeastCoarsest * width), most);
  const double coarsest = std::min({coarsest_ * width, finest_, kMostCoarseBags}),
               span = finest_ / coarsest;
  const int steps =
      std::min<int>(std::lround(std::log(span) / std::log(kLevelRatio)), kMostLevels - 1);
  std::vector<Vertex> counts;
  for (int i = 0; i <= steps; ++i)
    counts.push_back(coarsest * std::pow(span, steps ? 1.0 * i / steps : 0.5));
  return counts;
}

// The first rounds are hasty, as they gain most in any case.
Reshaping Reshaper::next_plan(int width) {
  Random& random = shop_.random;
  const bool is_early = round_ < 2;
  Reshaping plan;
  plan.bag_counts = bag_counts(width);
  const double units = !is_early && random.unit() < kInUnits ? finest_ * between(4, 30) : INFINITY;
  plan.units = 2 * units < shop_.graph.size ? units : shop_.graph.size;
  plan.gathers = round_ == 0 || random.unit() < kGathers;
  plan.least_gain = kFirstLeastGain / (1 + round_);
  plan.below = with_care(is_early ? style_ : repriced(style_, random), round_ < 4 ? 2 : 3);
  plan.below.patience *= 0.3f;  // a vertex has few partners in its group
  plan.above = with_care(plan.below, std::min(2 + round_, 4));
  plan.tries_freedom = !is_early;
  return plan;
}

// They go towards the new peak.
void Reshaper::move_stages(const Reshaped& result) {
  const bool is_below = result.width_below == result.width;
  finest_ *= is_below ? between(1.2, 2.5) : between(0.5, 1);
  coarsest_ *= is_below ? between(0.9, 1.5) : between(0.6, 1.1);
  coarsest_ = std::clamp(coarsest_, kLeastCoarsest, kMostCoarsest);
}

}  // namespace

bool suits_reshaping(const Trigraph& graph, int width) {
  return width >= kLeastWidth && graph.size >= 3 * kLeastBagSize * width;
}

std::unique_ptr<Lane> reshaper(const Trigraph& graph, Bounds& bounds, bool is_first,
                               Random random) {
  return std::make_unique<Reshaper>(graph, bounds, is_first, random);
}

}  // namespace tww::heuristic
