#include "lower/growth.hpp"

#include <cmath>
#include <cstdio>
#include <optional>

#include "core/threads.hpp"
#include "exact/decision.hpp"
#include "lower/sample.hpp"

namespace tww::lower {
namespace {

using exact::Decision;
using exact::Outcome;

double knob(const char* name, double otherwise) { auto* v = getenv(name); return v ? atof(v) : otherwise; }
const bool kTrace = knob("TRACE", 0);
const Effort kLeastBudget = knob("BUDGET", 1e6);
const int kSwaps = knob("SWAPS", 2), kFails = knob("FAILS", 4);
const double kBaseLow = knob("BLO", 1.5), kBaseHigh = knob("BHI", 4);

// 1, 1, 2, 1, 1, 2, 4, ...: the restart lengths of Luby, Sinclair and Zuckerman.
std::int64_t luby(std::uint64_t attempt) {
  while (!std::has_single_bit(attempt + 1)) attempt -= std::bit_floor(attempt) - 1;
  return (attempt + 1) / 2;
}

}  // namespace

class Growth::Grower {
 public:
  Grower(const Trigraph& graph, Bounds& bounds, Random random)
      : graph_(graph), bounds_(bounds), random_(random) {}

  void advance(Meter& meter) {
    while (!meter.exhausted() && !bounds_.closed()) {
      if (decision_) continue_test(meter);
      else if (!sample_) restart(meter);
      else if (sample_->size() < test_at_) grow(meter);
      else begin_test(meter);
    }
  }

 private:
  void restart(Meter& meter) {
    const auto& ends = graph_.black.targets;
    const Vertex seed = ends.empty() || random_.below(2) ? random_.below(graph_.size) : ends[random_.next() % ends.size()];
    const int pool_size = std::clamp(bounds_.floor() * 32, 128, 1024);
    auto pool = neighbourhood(graph_, {&seed, 1}, pool_size, random_, meter);
    meter.spend(1000 + 2 * pool.size() * pool.size());
    base_ = kBaseLow * std::pow(kBaseHigh / kBaseLow, random_.unit());
    sample_.emplace(graph_, std::move(pool), 1, base_);
    budget_ = kLeastBudget * luby(++attempts_);
    test_at_ = bounds_.floor() * 2 + 4;
    failures_ = 0;
  }

  void grow(Meter& meter) {
    if (!sample_->add(random_, meter)) { test_at_ = sample_->size(); return; }
    for (int swap = 0; swap < kSwaps && sample_->size() < sample_->pool_size() && sample_->size() > 4; ++swap) {
      sample_->drop(random_, meter);
      sample_->add(random_, meter);
      if (const int bound = sample_->cheapest_pair(); bound > bounds_.floor())
        bounds_.prove({bound, sample_->vertices(), "first-contraction"});
    }
  }

  void begin_test(Meter& meter) {
    tested_ = sample_->vertices();
    cap_ = bounds_.floor();
    left_ = budget_;
    decision_.emplace(graph_.induced(tested_), cap_, 1);
    meter.spend(5000 + 20 * tested_.size() * tested_.size());
  }

  void continue_test(Meter& meter) {
    const Effort spent = decision_->advance(meter.stop(), std::min<Effort>(left_, 2'000'000));
    meter.spend(spent + 1);
    left_ -= spent;
    const Outcome outcome = decision_->outcome();
    if (outcome == Outcome::kOpen && left_ > 0 && cap_ == bounds_.floor()) return;
    decision_.reset();
    if (kTrace && (outcome != Outcome::kSolved || budget_ - left_ > 1e6)) fprintf(stderr, "a%ld base %.1f cap %d n %d cheapest %d outcome %d spent %.1f\n", attempts_, base_, cap_, sample_->size(), sample_->cheapest_pair(), (int)outcome, (budget_ - left_) / 1e6);
    if (outcome == Outcome::kRefuted) bounds_.prove({cap_ + 1, tested_, "search"});
    if (cap_ != bounds_.floor()) { failures_ = 0; return; }
    if (outcome != Outcome::kSolved) ++failures_;
    if (failures_ >= kFails || sample_->size() == sample_->pool_size() || sample_->size() < test_at_ || stuck_ == sample_->size()) { sample_.reset(); stuck_ = 0; return; }
    stuck_ = sample_->size();
    test_at_ = sample_->size() + 1 + sample_->size() * failures_ / 10;
  }

  const Trigraph& graph_;
  Bounds& bounds_;
  Random random_;
  std::optional<Sample> sample_;
  std::optional<Decision> decision_;
  std::vector<Vertex> tested_;
  std::uint64_t attempts_ = 0;
  Effort budget_ = 0, left_ = 0;
  int test_at_ = 0, failures_ = 0, cap_ = 0, stuck_ = 0;
  float base_;
};

Growth::Growth(const Trigraph& graph, Bounds& bounds, int threads, std::uint64_t seed) {
  for (int index = 0; index < threads; ++index)
    growers_.push_back(std::make_unique<Grower>(graph, bounds, Random(seed, index)));
}

Growth::~Growth() = default;

Effort Growth::advance(Stop& stop, Effort allowance) {
  std::vector<Effort> spent(growers_.size());
  on_threads(growers_.size(), stop, [&](int index) {
    Meter meter(stop, allowance);
    growers_[index]->advance(meter);
    spent[index] = meter.spent();
  });
  return std::ranges::max(spent);
}

}  // namespace tww::lower
