#include "heuristic/search.hpp"

#include "core/threads.hpp"
#include "heuristic/explorer.hpp"
#include "heuristic/reshaper.hpp"

namespace tww::heuristic {
namespace {

// Each lane holds its own copies of the graph. Further threads are left idle rather than pass this.
constexpr std::int64_t kMemory = 3LL << 30;
constexpr std::int64_t kBytesPerVertex = 120, kBytesPerEdge = 70;
// How often a thread looks whether the slice is over.
constexpr Effort kStep = 500'000;
// Each kind of lane keeps a share of the time, and is credited with a small gain to come.
constexpr double kLeastShare = 0.1, kHopedGain = 0.01;
// Reshaping has nothing to show before its first round ends, and that can take long. On a narrow
// graph, one of the first passes often finds the sweep that suits it.
constexpr double kFirstShareIfWide = 0.7, kFirstShareIfNarrow = 0.25;

}  // namespace

Search::Search(const Trigraph& graph, Bounds& bounds, int threads, std::uint64_t seed,
               Strategies strategies)
    : graph_(graph), bounds_(bounds), may_reshape_(strategies.reshaping), recipes_(graph) {
  // No sequence is narrower than the red edges that the trigraph starts with.
  least_ = graph.max_red_degree();
  const std::int64_t bytes = 1 + kBytesPerVertex * graph.size + kBytesPerEdge * graph.edge_count();
  const int kinds = 1 + suits_reshaping(graph, bounds.upper());
  threads_ = std::clamp<std::int64_t>(kMemory / (kinds * bytes), 1, threads);
  for (int i = 0; i < threads_; ++i) {
    exploring_.lanes.push_back(explorer(graph, bounds, recipes_, strategies, Random(seed, i)));
    reshaping_.lanes.push_back(reshaper(graph, bounds, i == 0, Random(~seed, i)));
  }
}

Search::~Search() = default;

bool Search::finished() const { return bounds_.closed() || bounds_.upper() <= least_; }

double Search::share_of_reshaping() const {
  if (!may_reshape_ || !suits_reshaping(graph_, bounds_.upper())) return 0;
  if (!reshaping_.lanes[0]->has_offered())
    return bounds_.upper() > kNarrow ? kFirstShareIfWide : kFirstShareIfNarrow;
  auto rate = [&](const Kind& kind) {
    return (kind.gain + kHopedGain) / (kind.effort + kLeastShare * spent_ + 1);
  };
  return std::clamp(rate(reshaping_) / (rate(reshaping_) + rate(exploring_)), kLeastShare,
                    1 - kLeastShare);
}

Effort Search::advance(Stop& stop, Effort allowance) {
  // The first lanes of a kind go first, so that its time is not spread over unfinished work.
  owed_ += share_of_reshaping() * threads_;
  const int reshaping = std::clamp<int>(owed_, 0, threads_);
  owed_ -= reshaping;
  auto kind_of = [&](int index) -> Kind& { return index < reshaping ? reshaping_ : exploring_; };
  auto lane_of = [&](int index) -> Lane& {
    return *kind_of(index).lanes[index < reshaping ? index : index - reshaping];
  };

  // The first thread counts the effort, and the others work until it is done, so none of them
  // waits.
  std::atomic<Effort> spent = 0;
  on_threads(threads_, stop, [&](int index) {
    while (spent < allowance && !finished() && !stop.poll()) {
      const Effort effort = lane_of(index).advance(stop, std::min(kStep, allowance));
      if (index == 0) spent += effort;
    }
  });
  // What was gained when half as much had been spent counts a quarter.
  const double kept = std::pow((spent_ + 1) / (spent_ + 1 + spent), 2);
  spent_ += spent;
  for (Kind* kind : {&exploring_, &reshaping_}) kind->gain *= kept, kind->effort *= kept;
  for (int index = 0; index < threads_; ++index)
    kind_of(index).gain += lane_of(index).take_gain(), kind_of(index).effort += spent;
  return spent;
}

}  // namespace tww::heuristic
