// Twin-width never rises when a vertex is deleted, so whatever refutes a sample refutes the whole.
//
// An attempt grows a sample from a random vertex and tests it at each size. While the test finds a
// sequence, the sample is too small. Once tests run out of budget, a few larger sizes are tried, as
// more vertices can make more pairs costly; then the next attempt starts, with a budget of its own.
#include "lower/growth.hpp"

#include <cmath>
#include <optional>

#include "core/threads.hpp"
#include "exact/decision.hpp"
#include "lower/sample.hpp"

namespace tww::lower {
namespace {

using exact::Decision;
using exact::Outcome;

// A test gets about as much as growing its sample took, times the Luby factor of the attempt.
constexpr Effort kLeastBudget = 3'000'000;
constexpr int kMostUndecided = 4;
// Sparse graphs do best with steep potentials and dense ones with flat ones, so attempts vary.
constexpr double kLeastBase = 2.5, kMostBase = 16;
constexpr int kLeastPool = 128, kMostPool = 1024, kPoolPerWidth = 32;
// Exchanges of a vertex after each addition: fewer on large samples, where each costs more.
constexpr int kMostExchanges = 12, kExchangesTimesSize = 600;
// A sample with a pair this far under the cap has too many moves to be refuted.
constexpr int kHopelessSlack = 5;
// An attempt ends when its sample has doubled, and grown this much more, with no costlier pairs.
constexpr int kPatience = 80;

// 1, 1, 2, 1, 1, 2, 4, ...: the restart lengths of Luby, Sinclair and Zuckerman.
std::int64_t luby(std::uint64_t attempt) {
  while (!std::has_single_bit(attempt + 1)) attempt -= std::bit_floor(attempt) - 1;
  return (attempt + 1) / 2;
}

}  // namespace

class alignas(128) Growth::Grower {
 public:
  Grower(const Trigraph& graph, Bounds& bounds, Random random)
      : graph_(graph), bounds_(bounds), random_(random) {}

  void advance(Meter& meter, Effort allowance) {
    while (!meter.exhausted() && !bounds_.closed()) {
      if (test_)
        continue_test(meter, allowance - meter.spent());
      else if (!attempt_)
        begin_attempt(meter);
      else if (attempt_->sample.size() < attempt_->test_at && !attempt_->full)
        grow(meter);
      else
        begin_test(meter);
    }
  }

 private:
  struct Attempt {
    Sample sample;
    Effort budget;
    int test_at;
    int undecided = 0, best_cheapest = 0, size_at_best = 0;
    bool full = false;
  };

  struct Test {
    Test(const Trigraph& graph, std::vector<Vertex> chosen, int cap, Effort budget)
        : vertices(std::move(chosen)),
          cap(cap),
          left(budget),
          decision(graph.induced(vertices), cap, 1) {}

    std::vector<Vertex> vertices;
    int cap;
    Effort left;
    Decision decision;
  };

  // Half of the time in proportion to degree: hard parts tend to be dense.
  Vertex random_vertex() {
    const auto& ends = graph_.black.targets;
    return ends.empty() || random_.below(2) ? random_.below(graph_.size)
                                            : ends[random_.next() % ends.size()];
  }

  void begin_attempt(Meter& meter) {
    const int floor = std::min(bounds_.floor(), kMostPool);
    const int pool_size =
        std::min(std::max(floor * kPoolPerWidth, kLeastPool) << random_.below(3), kMostPool);
    auto pool = neighbourhood(graph_, random_vertex(), pool_size, random_, meter);
    meter.spend(1000 + 200 * pool.size() + pool.size() * pool.size() / 2);
    const float base = kLeastBase * std::pow(kMostBase / kLeastBase, random_.unit());
    attempt_.emplace(Sample(graph_, std::move(pool), base), kLeastBudget * luby(++attempts_),
                     2 * floor + 4);
  }

  void grow(Meter& meter) {
    Sample& sample = attempt_->sample;
    attempt_->full = !sample.add(random_, meter);
    // The first attempt is quick, since most bounds are easy.
    const int exchanges =
        attempts_ == 1 ? 1 : std::clamp(kExchangesTimesSize / sample.size(), 1, kMostExchanges);
    for (int i = 0; i < exchanges && !attempt_->full && sample.size() > 4; ++i) {
      sample.drop(random_, meter);
      sample.add(random_, meter);
    }
    const int cheapest = sample.cheapest_pair();
    if (cheapest > bounds_.floor())
      bounds_.prove({cheapest, sample.vertices(), "first-contraction"});
    if (cheapest > attempt_->best_cheapest)
      attempt_->best_cheapest = cheapest, attempt_->size_at_best = sample.size();
    attempt_->full |= sample.size() > 2 * attempt_->size_at_best + kPatience;
  }

  void begin_test(Meter& meter) {
    const Sample& sample = attempt_->sample;
    const int cap = bounds_.floor();
    if (sample.cheapest_pair() + kHopelessSlack <= cap) return move_on();
    test_.emplace(graph_, sample.vertices(), cap, attempt_->budget);
    meter.spend(10'000 + 30 * sample.size() * sample.size());
  }

  void continue_test(Meter& meter, Effort allowance) {
    const Effort spent = test_->decision.advance(meter.stop(), std::min(test_->left, allowance));
    meter.spend(spent + 1000);
    test_->left -= spent;
    const Outcome outcome = test_->decision.outcome();
    if (outcome == Outcome::kRefuted) bounds_.prove({test_->cap + 1, test_->vertices, "search"});
    if (test_->cap != bounds_.floor()) {  // the same sample goes on to the next width
      attempt_->undecided = 0;
      test_.reset();
    } else if (outcome != Outcome::kOpen || test_->left <= 0) {
      attempt_->undecided += outcome != Outcome::kSolved;
      test_.reset();
      move_on();
    }
  }

  void move_on() {
    const int size = attempt_->sample.size();
    attempt_->test_at = size + 1 + size * attempt_->undecided / 10;
    if (attempt_->full || attempt_->undecided >= kMostUndecided) attempt_.reset();
  }

  const Trigraph& graph_;
  Bounds& bounds_;
  Random random_;
  std::uint64_t attempts_ = 0;
  std::optional<Attempt> attempt_;
  std::optional<Test> test_;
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
    growers_[index]->advance(meter, allowance);
    spent[index] = meter.spent();
  });
  return std::ranges::max(spent);
}

}  // namespace tww::lower
