#include "lower/trial.hpp"

#include <cmath>

#include "heuristic/first_pass.hpp"

namespace tww::lower {
namespace {

// Most samples are settled in the first turn of the search.
constexpr Effort kTurn = 300'000;
// The heuristic gets as much as the search up to this, and then ever less: a sample that has
// withstood it for long is likely to have no sequence.
constexpr double kEvenUntil = 20'000'000;

}  // namespace

Trial::Trial(Trigraph sample, int cap, std::uint64_t seed)
    : sample_(std::move(sample)), seed_(seed), decision_(sample_, cap, 1) {
  bounds_.raise_floor(cap);
}

exact::Outcome Trial::outcome() const {
  return bounds_.closed() ? exact::Outcome::kSolved : decision_.outcome();
}

Effort Trial::advance(Stop& stop, Effort allowance) {
  const Effort before = spent();
  while (spent() - before < allowance && outcome() == exact::Outcome::kOpen && !stop.poll()) {
    if (by_heuristic_ < std::min<double>(by_search_, std::sqrt(kEvenUntil * by_search_)))
      run_heuristic(stop, kTurn);
    else
      by_search_ += 1 + decision_.advance(stop, kTurn);
  }
  return spent() - before;
}

void Trial::run_heuristic(Stop& stop, Effort allowance) {
  if (heuristic_) {
    by_heuristic_ += 1 + heuristic_->advance(stop, allowance);
    return;
  }
  Meter meter(stop);
  Sequence sequence;
  const int width = heuristic::first_pass(sample_, 0, sample_.size, seed_, 1, meter, sequence);
  bounds_.offer(width, std::move(sequence));
  heuristic_.emplace(sample_, bounds_, 1, seed_);
  by_heuristic_ += meter.spent();
}

}  // namespace tww::lower
