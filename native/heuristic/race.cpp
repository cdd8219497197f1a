#include "heuristic/race.hpp"

namespace tww::heuristic {
namespace {

// An annealing takes the lead with this share of the last leader's faults. A rival that is less
// than half as far behind keeps its own sequence.
constexpr double kNotableFall = 0.8, kNearLead = 0.9;
// With more faults all annealings gain steadily, and a copy would be wasted.
constexpr int kMostFaultsToCopy = 100;
// There is hope until the race has lasted this many times as long as it had at the last lead.
constexpr double kHopeFor = 4;

}  // namespace

void Race::compare(Annealing& annealing, Effort effort, int& seen, Random& random) {
  const std::lock_guard lock(mutex_);
  if (annealing.cap() > cap_) return;
  if (annealing.cap() < cap_) cap_ = annealing.cap(), faults_ = INT_MAX, spent_ = 0;
  spent_ += effort;
  const int faults = annealing.fewest_faults();
  if (faults <= kNotableFall * faults_) {
    faults_ = faults, spent_at_lead_ = spent_, ++leads_;
    leader_.reset();
    if (has_rivals_ && faults <= kMostFaultsToCopy) leader_ = annealing;
  } else if (leader_ && seen < leads_ && faults_ < kNearLead * faults) {
    annealing = *leader_;
    annealing.reseed(Random(random.next()));
  }
  seen = leads_;
}

bool Race::closes_in(int cap) const {
  const std::lock_guard lock(mutex_);
  return cap == cap_ && spent_ < kHopeFor * spent_at_lead_;
}

}  // namespace tww::heuristic
