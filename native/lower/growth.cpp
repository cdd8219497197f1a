// Twin-width never rises when a vertex is deleted, so whatever refutes a sample refutes the whole.
//
// An attempt grows a sample from a random vertex and tests it at each size. While the test finds a
// sequence, the sample is too small. Once tests run out of budget, a few larger sizes are tried, as
// more vertices can make more pairs costly. Each undecided sample becomes a lead. Half of the time
// goes to the lead whose search promises to end soonest; then its sample is grown or shrunk anew.
#include "lower/growth.hpp"

#include <cmath>
#include <map>
#include <optional>
#include <unordered_set>

#include "core/threads.hpp"
#include "lower/sample.hpp"
#include "lower/trial.hpp"

namespace tww::lower {
namespace {

using exact::Outcome;

// A first test gets about as much as growing its sample took, and each later one of it far more.
constexpr Effort kFirstBudget = 3'000'000;
// Fresh attempts go first at each width. The earliest leads are often needlessly large, and growing
// them anew would crowd out the attempt that finds a small sample at once.
constexpr Effort kHeadStart = 10 * kFirstBudget;
// At large widths a single fresh attempt outlasts the head start, and bounds rise faster by leads.
constexpr int kHeadStartBelowWidth = 32;
constexpr int kBudgetGrowth = 4;
// A longer test should use all threads, and not start again.
constexpr Effort kLastBudget = 1'000'000'000;
constexpr std::size_t kMostLeads = 1000;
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

}  // namespace

class alignas(128) Growth::Grower {
 public:
  Grower(const Trigraph& graph, Bounds& bounds, Random random)
      : graph_(graph), bounds_(bounds), random_(random) {}

  void advance(Meter& meter, Effort allowance) {
    while (!meter.exhausted() && !bounds_.closed()) {
      if (cap_ != bounds_.floor()) change_cap();
      const Effort before = meter.spent();
      const bool on_lead = test_ && test_->budget > kFirstBudget;
      if (test_)
        continue_test(meter, allowance - meter.spent());
      else if (!attempt_ && !leads_.empty() && owed_to_leads_ > 0)
        follow_lead();
      else if (!attempt_)
        begin_attempt({random_vertex()}, meter);
      else if (attempt_->sample.size() < attempt_->test_at && !attempt_->full)
        grow(meter);
      else
        test_sample(meter);
      owed_to_leads_ += on_lead ? before - meter.spent() : meter.spent() - before;
    }
  }

  std::vector<HandedLead> take_leads() {
    if (cap_ != bounds_.floor()) handed_.clear();
    return std::exchange(handed_, {});
  }

 private:
  struct Attempt {
    Sample sample;
    int test_at;
    int exchanges = 1;
    int undecided = 0, best_cheapest = 0, size_at_best = 0;
    bool full = false;
  };

  struct Lead {
    std::vector<Vertex> vertices;
    Effort budget;
  };

  struct Test : Lead {
    Test(const Trigraph& graph, Lead lead, int cap, Random& random)
        : Lead(std::move(lead)), trial(graph.induced(vertices), cap, random.next()) {}

    Trial trial;
  };

  // The sample at hand goes on to the next width; what was known of the others is outdated.
  void change_cap() {
    cap_ = bounds_.floor();
    test_.reset();
    leads_.clear(), handed_.clear();
    tested_.clear();
    owed_to_leads_ = cap_ < kHeadStartBelowWidth ? -kHeadStart : 0;
    if (attempt_) attempt_->undecided = 0;
  }

  // Half of the time in proportion to degree: hard parts tend to be dense.
  Vertex random_vertex() {
    const auto& ends = graph_.black.targets;
    return ends.empty() || random_.below(2) ? random_.below(graph_.size)
                                            : ends[random_.next() % ends.size()];
  }

  void begin_attempt(const std::vector<Vertex>& seeds, Meter& meter) {
    const int size = static_cast<int>(seeds.size()), width = std::min(cap_, kMostPool);
    const int wanted = std::max({width * kPoolPerWidth, kLeastPool, 2 * size}) << random_.below(3);
    // In a mesh of high degree, the nearest vertices are nearly twins. A thinner pool reaches
    // further.
    const int spare =
        size > 1 || graph_.size < kMostPool ? 0 : graph_.degree(seeds[0]) / (cap_ + 2);
    const int thinning = spare > 1 && random_.below(2) ? std::pow(spare + 1, random_.unit()) : 1;
    auto pool = neighbourhood(graph_, seeds, std::min(wanted, kMostPool), thinning, random_, meter);
    meter.spend(1000 + 200 * pool.size() + pool.size() * (pool.size() + size * size) / 2);
    const float base = kLeastBase * std::pow(kMostBase / kLeastBase, random_.unit());
    attempt_.emplace(Sample(graph_, std::move(pool), size, base),
                     std::max(2 * width + 4, size + 1));
    attempt_->size_at_best = size;
    // Exchanges lead to the same few samples, so some attempts make almost none. So does the
    // first, since most bounds are easy.
    if (attempts_++ % 3 != 0) attempt_->exchanges = kMostExchanges;
  }

  // A lead that stays undecided may have a smaller relative that is just as wide.
  void shrink(Meter& meter) {
    Sample& sample = attempt_->sample;
    for (int drops = 1 + random_.below(sample.size() / 4); drops > 0; --drops)
      sample.drop(random_, meter);
    attempt_->test_at = sample.size();
  }

  void grow(Meter& meter) {
    Sample& sample = attempt_->sample;
    attempt_->full = !sample.add(random_, meter);
    const int exchanges = std::clamp(kExchangesTimesSize / sample.size(), 1, attempt_->exchanges);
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

  void test_sample(Meter& meter) {
    const Sample& sample = attempt_->sample;
    std::vector<Vertex> vertices = sample.vertices();
    std::uint64_t fingerprint = 0;
    for (Vertex v : vertices) fingerprint = mix(fingerprint + v + 1);
    meter.spend(1000 + sample.size() * sample.size());
    if (sample.cheapest_pair() + kHopelessSlack <= cap_ || !tested_.insert(fingerprint).second)
      return move_on();
    test_.emplace(graph_, Lead{std::move(vertices), kFirstBudget}, cap_, random_);
    meter.spend(10'000 + 30 * sample.size() * sample.size());
  }

  void follow_lead() {
    test_.emplace(graph_, std::move(leads_.begin()->second), cap_, random_);
    leads_.erase(leads_.begin());
  }

  void continue_test(Meter& meter, Effort allowance) {
    Test& test = *test_;
    meter.spend(1000 + test.trial.advance(meter.stop(),
                                          std::min(test.budget - test.trial.spent(), allowance)));
    const Outcome outcome = test.trial.outcome();
    if (outcome == Outcome::kOpen && test.trial.spent() < test.budget) return;
    if (outcome == Outcome::kRefuted) bounds_.prove({cap_ + 1, test.vertices, "search"});
    if (outcome == Outcome::kOpen) {
      // Guesses can be far too low, so a lead also falls behind as its budget grows.
      const Effort budget = kBudgetGrowth * test.budget;
      const double effort = test.trial.refutation_effort() + budget;
      if (test.budget == kFirstBudget) handed_.push_back({test.vertices, 0});
      if (budget > kLastBudget)
        handed_.push_back({test.vertices, effort});
      else
        leads_.emplace(effort, Lead{test.vertices, budget});
      if (leads_.size() > kMostLeads) leads_.erase(std::prev(leads_.end()));
    }
    if (!attempt_) {
      begin_attempt(test.vertices, meter);
      if (outcome == Outcome::kOpen) shrink(meter);
    } else if (outcome != Outcome::kRefuted) {
      attempt_->undecided += outcome != Outcome::kSolved;
      move_on();
    }
    test_.reset();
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
  int cap_ = 0;
  std::multimap<double, Lead> leads_;  // by the effort that their search is guessed to need
  std::unordered_set<std::uint64_t> tested_;
  std::vector<HandedLead> handed_;
  Effort owed_to_leads_ = 0;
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

std::vector<HandedLead> Growth::take_leads() {
  std::vector<HandedLead> leads;
  for (const auto& grower : growers_)
    for (HandedLead& lead : grower->take_leads()) leads.push_back(std::move(lead));
  return leads;
}

}  // namespace tww::lower
